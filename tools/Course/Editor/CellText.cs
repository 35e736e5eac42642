using System.Text.RegularExpressions;

namespace Course;

/// <summary>Makes plain C# of cells that are not going to be run. Positions stay as they are.</summary>
internal static partial class CellText
{
    /// <summary>Whether a cell brings in names that only running it would reveal.</summary>
    public static bool HidesNames(string cell) => Importing().IsMatch(Script.SetUpLine().Replace(cell, ""));

    /// <summary>The usings, each cell of code above this one, and this one.</summary>
    public static string[] DownTo(CellRequest cell, Func<string, string> prepareAbove)
    {
        IEnumerable<string> above = cell.Cells[..cell.Index].Where(code => code != "").Select(prepareAbove);
        return [Script.StockUsings + Script.LibraryUsings, .. above.Append(cell.Code).Select(code => NotCSharp().Replace(code, Blank))];
    }

    private static string Blank(Match text) => string.Concat(text.Value.Select(letter => letter is '\n' or '\r' ? letter : ' '));

    [GeneratedRegex(@"^[ \t]*(?:#!(?:html|markdown|value)\b(?s:.*?)(?=^#!(?:csharp|[cC]#)|\z)|#(?:!|r ).*)", RegexOptions.Multiline)]
    private static partial Regex NotCSharp();

    [GeneratedRegex(@"^[ \t]*#(?:r|!import|!set|!share) ", RegexOptions.Multiline)]
    private static partial Regex Importing();
}
