using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;

namespace Course;

/// <summary>Keeps track of each cell's lines, and says in which cell, line and function an exception arose.</summary>
internal sealed partial class SourceMap
{
    private const string Happened = " This happened at ";

    private readonly Dictionary<string, CellRequest> files = [];
    private CellRequest current = new("");
    private string text = "";
    private int searched;

    /// <summary>
    /// A text without the sentence of <see cref="InAnswer"/>. The stock kernel knows no lines, so outputs are compared without it.
    /// </summary>
    public static string WithoutPlaces(string text) => PlaceSentence().Replace(text, "");

    public static bool IsCell(string path) => path.StartsWith("cell#", StringComparison.Ordinal);

    /// <summary>The compiler puts the notebook's folder before the name of a cell or a loaded file.</summary>
    public static string NameOf(string path) => path.Split('/', '\\')[^1];

    public void Begin(CellRequest cell, string submitted) => (current, text, searched) = (cell, submitted, 0);

    /// <summary>Magic commands cut a cell into pieces. This names the next piece's file, and moves it down to its own lines.</summary>
    public (string Code, string File) Prepare(string piece)
    {
        int start = text.IndexOf(piece, searched, StringComparison.Ordinal);
        if (start < 0) return (piece, "imported file");
        string file = $"cell#{files.Count}";
        (files[file], searched) = (current, start + piece.Length);
        return (new string('\n', text.AsSpan(0, start).Count('\n')) + piece, file);
    }

    /// <summary>Such as "line 3 of cell 4, in Period (called from line 1 of cell 9)". Null if no cell was involved.</summary>
    public string? Place(Exception error) => Frames(error) switch
    {
        [] => null,
        [var first, .., var last] when (first.Cell, first.Line) != (last.Cell, last.Line) && ReferenceEquals(last.Cell, current) =>
            $"{Describe(first)} (called from {Describe(last)})",
        [var first, ..] => Describe(first),
    };

    /// <summary>A sentence for a check to add, if the exception passed through code other than the check's own.</summary>
    public string InAnswer(Exception error) =>
        Frames(error).FirstOrDefault(frame => !ReferenceEquals(frame.Cell, current) || frame.Function is not null)
            is { } frame ? $"{Happened}{Describe(frame)}." : "";

    private Frame[] Frames(Exception? error) => error is null ? [] :
    [
        .. Frames(error.InnerException),
        .. from frame in new StackTrace(error, fNeedFileInfo: true).GetFrames()
           let cell = files.GetValueOrDefault(NameOf(frame.GetFileName() ?? ""))
           where cell is not null && frame.GetFileLineNumber() > 0
           select new Frame(cell, frame.GetFileLineNumber(), FunctionName(frame.GetMethod())),
    ];

    private string Describe(Frame frame) =>
        $"line {frame.Line}{(Label(frame.Cell) is { } label ? $" of {label}" : "")}{(frame.Function is { } name ? $", in {name}" : "")}";

    // In an editor, cells move and change after they were run.
    private string? Label(CellRequest cell) =>
        ReferenceEquals(cell, current) ? cell.Label
        : current.Cells.Length == 0 || current.Cells.ElementAtOrDefault(cell.Index) == cell.Code ? cell.Label ?? "an earlier cell"
        : Array.IndexOf(current.Cells, cell.Code) is >= 0 and var index ? CellRequest.LabelOf(index)
        : "a cell that has been changed since it was run";

    // The compiler calls a lambda in F "<F>b__0", and an iterator's type "<F>d__1". A cell's own statements are "<Initialize>".
    private static string? FunctionName(MethodBase? method) =>
        Function().Match((method?.Name == "MoveNext" ? method.DeclaringType?.Name : method?.Name) ?? "").Groups[1].Value
            is not ("" or "Initialize") and var name ? name : null;

    [GeneratedRegex(@"^<*(?:[gs]et_)?(\w+)")]
    private static partial Regex Function();

    [GeneratedRegex(Happened + @"line \d+[^.<]*\.")]
    private static partial Regex PlaceSentence();

    private sealed record Frame(CellRequest Cell, int Line, string? Function);
}
