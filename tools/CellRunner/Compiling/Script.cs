using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Course;

/// <summary>The language of a cell: C# as a script, with the usings of the stock kernel and the course's set-up line.</summary>
internal static partial class Script
{
    /// <summary>What a cell of the stock kernel can use without asking.</summary>
    public const string StockUsings = "using System; using System.Text; using System.Collections; using System.Collections.Generic; "
        + "using System.Threading.Tasks; using System.Linq; using static Microsoft.DotNet.Interactive.Kernel;";

    public static CSharpParseOptions Options { get; } = new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    /// <summary>The usings of the set-up file, on one line.</summary>
    public static string LibraryUsings { get; } = ReadLibraryUsings();

    /// <summary>Positions match the source. Magic commands such as #!import are read as comments.</summary>
    public static CompilationUnitSyntax Parse(string source) =>
        SyntaxFactory.ParseCompilationUnit(Magic().Replace(source, "//"), options: Options);

    /// <summary>A runner holds the library already, so of the set-up file it needs only the usings. No line moves.</summary>
    public static string WithLibraryUsings(string cell) => SetUpLine().Replace(cell, _ => LibraryUsings);

    [GeneratedRegex("""^[ \t]*#!import\s+"?(?:[^"\n]*[/\\])?ship-dynamics\.dib"?[ \t]*(?=\r?$)""", RegexOptions.Multiline)]
    public static partial Regex SetUpLine();

    private static string ReadLibraryUsings()
    {
        using var setUp = new StreamReader(typeof(Script).Assembly.GetManifestResourceStream("ship-dynamics.dib")!);
        string[] lines = setUp.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries);
        return string.Join(' ', lines.Where(line => line.StartsWith("using ", StringComparison.Ordinal)));
    }

    [GeneratedRegex(@"^#!", RegexOptions.Multiline)]
    private static partial Regex Magic();
}
