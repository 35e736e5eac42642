using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Course;

/// <summary>The names that a cell declares, changes and needs, as far as its text shows.</summary>
internal sealed partial class CellUses
{
    /// <param name="text">The cell as it is written.</param>
    /// <param name="code">The same, with the files that it loads.</param>
    public CellUses(string text, string code)
    {
        Text = text;
        CompilationUnitSyntax root = Script.Parse(code);
        Declaration[] declarations = [.. root.Members.Select(member => new Declaration(member, cell: 0))];

        Checks = [.. declarations.Select(declaration => declaration.Checks).OfType<string>()];
        Declares = [.. declarations.SelectMany(declaration => declaration.Handles), .. Checks.Select(VerdictOf)];
        Functions = declarations.Where(declaration => declaration.Syntax is MethodDeclarationSyntax)
            .ToLookup(function => function.Names[0], function => function.Changes);
        Changes = [.. declarations.Where(declaration => declaration.Acts).SelectMany(declaration => declaration.Changes).Except(Declares)];
        IEnumerable<string> verdicts = declarations.SelectMany(declaration => declaration.AsksFor).Select(VerdictOf);
        Needs = [.. declarations.SelectMany(declaration => declaration.Needs).Concat(verdicts).Except(Declares)];

        SetsUp = SetUpLine().IsMatch(text);
        IEnumerable<string> setUp = SetUpLine().Matches(text).Select(line => line.Value.Trim());
        Meaning = string.Join(' ', setUp.Concat(root.DescendantTokens().Select(token => token.Text)));
    }

    public string Text { get; }

    /// <summary>Its code without comments or layout, which change no output.</summary>
    public string Meaning { get; }

    public HashSet<string> Declares { get; }

    /// <summary>The functions among those, each with the variables that a call may change.</summary>
    public ILookup<string, string[]> Functions { get; }

    /// <summary>The variables of other cells that it may change.</summary>
    public HashSet<string> Changes { get; }

    public HashSet<string> Needs { get; }

    /// <summary>The exercises that it checks.</summary>
    public string[] Checks { get; }

    /// <summary>Whether it brings in names that its text does not show, by a using, a reference or a magic command.</summary>
    public bool SetsUp { get; }

    // What Check.Yours gives depends on the verdict, so that counts as a name which the check declares.
    private static string VerdictOf(string exercise) => $"the verdict on {exercise}";

    [GeneratedRegex(@"^[ \t]*(#!(import|set|share|value)\b|#r\b|using [\w.]+( [\w.]+)?( ?=.*)?;).*", RegexOptions.Multiline)]
    private static partial Regex SetUpLine();
}
