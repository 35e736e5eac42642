using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Course;

/// <summary>Parses the code of a cell as the kernel does.</summary>
internal static partial class Script
{
    private static readonly CSharpParseOptions Options = new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    /// <summary>Positions match the source. Magic commands such as #!import are read as comments.</summary>
    public static CompilationUnitSyntax Parse(string source) =>
        SyntaxFactory.ParseCompilationUnit(Magic().Replace(source, "//"), options: Options);

    [GeneratedRegex(@"^#!", RegexOptions.Multiline)]
    private static partial Regex Magic();
}
