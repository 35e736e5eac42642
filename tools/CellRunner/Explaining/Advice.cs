using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Course;

/// <summary>A line of advice for the compiler errors that beginners meet most.</summary>
internal static partial class Advice
{
    private const string Power = "C# has no operator for a power. Write x * x, or Pow(x, 3).";

    /// <summary>
    /// True for the warnings that a library was built for an older .NET, about which a student can do nothing, and for that of a negative
    /// index, which <see cref="Pitfalls"/> words better.
    /// </summary>
    public static bool IsNoise(string id) => id is "CS1701" or "CS1702" or "CS0251";

    /// <param name="error">What the compiler found.</param>
    /// <param name="cell">The cell that it is in.</param>
    public static string? For(Diagnostic error, CellRequest cell)
    {
        string[] quoted = [.. Quoted().Matches(error.GetMessage(CultureInfo.InvariantCulture)).Select(match => match.Groups[1].Value)];
        SyntaxNode? node = error.Location.SourceTree?.GetRoot().FindNode(error.Location.SourceSpan, getInnermostNodeForTie: true);
        if (error.Severity == DiagnosticSeverity.Error && PythonHabits.InLineOf(error) is { } habit) return habit;
        return (error.Id, quoted) switch
        {
            ("CS1504", [var file, ..]) when Explanation.SuppliedFile().IsMatch(file) =>
                "Keep the notebook in work/, beside the folders checks/ and support/. If those are gone, unzip the hand-out again "
                    + "or, in the course's own folder, run ./course start.",
            ("CS0103", [var name, ..]) when IsAssignedTo(node) && !IsKnown(name, cell) =>
                $"A new variable needs a type before its name, as in: double {name} = 1.5;",
            ("CS0019", ["^" or "^=", ..]) => Power,
            ("CS0193", _) when node?.Parent?.ToString().Contains("**", StringComparison.Ordinal) == true => Power,
            ("CS0161" or "CS1643", _) => "The function can reach its end without giving a result. End every path with: return value;",
            ("CS0201", _) when node?.Ancestors().Any(outer => outer is BlockSyntax) == true =>
                "This value is worked out and then thrown away. If it is the function's result, put return before it.",
            ("CS0201", _) => "To show a value, end the cell with it and leave out the semicolon.",
            ("CS1002", _) => "A semicolon is missing here, or an operator: a product needs its *, as in 2 * x.",
            ("CS0103" or "CS0246", [var name, ..]) => Missing(name, cell),
            ("CS0029" or "CS0030" or "CS0266" or "CS1503", [var given, var wanted]) => Mismatch(given, wanted),
            // A State may be multiplied by a number, so with * and / it is not known to be the fault.
            ("CS0019", [var sign, var left, var right]) when IsNumber(left) || IsNumber(right) =>
                sign is "*" or "/" && (IsState(left) || IsState(right)) ? null : NotANumber(IsNumber(left) ? right : left),
            ("CS0019", ["*" or "/", var left, var right]) when IsState(left) && IsState(right) => NotANumber(left),
            _ => null,
        };
    }

    private static string? Mismatch(string given, string wanted) =>
        (given, wanted) is ("double", "int") ? "An int holds only whole numbers. Use a double, or drop the decimals with (int)."
        : IsNumber(wanted) ? NotANumber(given)
        : IsState(wanted) && (IsNumber(given) || given.StartsWith('(')) ? "A State is written with square brackets, as in [theta, omega]."
        : null;

    private static string? NotANumber(string type) => type switch
    {
        _ when IsState(type) => "A State holds several numbers, and one is needed here. Pick it by its position, as in y[0].",
        ['(', .., ')'] => "A tuple holds several values, and one number is needed here. Pick it by name, as in p.X, or take the tuple "
            + "apart: var (x, y) = p; If you meant a decimal number, write it with a point, not a comma.",
        "double[]" => "An array holds many numbers, and one is needed here. Pick it, as in xs[0], or treat each with xs.Select(x => …).",
        "double?" => "This number may be missing (null). Ask first, and then take it out: if (x != null) … x.Value …",
        "method group" => "This is a function, and a number is needed here. Call it, with its arguments in brackets.",
        _ => null,
    };

    private static bool IsAssignedTo(SyntaxNode? name) =>
        name?.Parent is AssignmentExpressionSyntax { OperatorToken.Text: "=" } assignment && assignment.Left == name;

    // A name that differs only in its capitals is more likely a slip than a new variable.
    private static bool IsKnown(string name, CellRequest cell) =>
        cell.Cells.Append(cell.Code).SelectMany(Declared).Concat(Parameters(cell.Code)).Contains(name, StringComparer.OrdinalIgnoreCase);

    private static string Missing(string name, CellRequest cell)
    {
        string[][] declared = [.. cell.Cells.Select(Declared)];
        int[] homes = [.. Enumerable.Range(0, declared.Length).Where(index => index != cell.Index && declared[index].Contains(name))];
        if (homes.LastOrDefault(index => index < cell.Index, -1) is >= 0 and var above)
        {
            return $"'{name}' is defined above, in {CellRequest.LabelOf(above)}, which has not been run or did not compile. "
                + "Run the cells above first.";
        }

        if (homes is [var below, ..])
            return $"'{name}' is defined further down, in {CellRequest.LabelOf(below)}. A cell can use only what stands above it.";

        if (PythonHabits.ForName(name) is { } habit) return habit;

        string[] library = [.. LibraryNames()];
        if (library.Contains(name))
            return $"'{name}' comes with the course's library. Run the cells above first, from the one with #!import ship-dynamics.dib.";
        return Declared(cell.Code).Concat(Parameters(cell.Code)).Concat(declared.Take(cell.Index).SelectMany(names => names))
            .Concat(library).FirstOrDefault(other => other != name && other.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } meant
            ? $"Did you mean '{meant}'? Capital letters matter."
            : "Check the spelling. A new variable needs a type, as in: double x = 1; If a cell above defines it, run that cell first.";
    }

    private static string[] Declared(string code) => [.. Declaration.In(code, 0).SelectMany(declaration => declaration.Names)];

    private static IEnumerable<string> Parameters(string code) => Script.Parse(code).DescendantTokens()
        .Where(token => token.IsKind(SyntaxKind.IdentifierToken) && token.Parent is ParameterSyntax or VariableDeclaratorSyntax)
        .Select(token => token.ValueText);

    private static IEnumerable<string> LibraryNames() =>
        new[] { typeof(Math), typeof(ShipDynamics.Angles), typeof(ShipDynamics.Physics) }
            .SelectMany(type => type.GetMembers().Where(member => member.DeclaringType == type))
            .Concat(typeof(ShipDynamics.Physics).Assembly.GetExportedTypes())
            .Concat(typeof(ShipDynamics.Notebooks.Check).Assembly.GetExportedTypes()).Select(member => member.Name);

    private static bool IsNumber(string type) => type is "double" or "int" or "float" or "decimal";

    private static bool IsState(string type) => type is "State" or "ShipDynamics.State";

    [GeneratedRegex("'([^']+)'")]
    private static partial Regex Quoted();
}
