using System.Text.Json.Nodes;

namespace Course;

internal enum CellKind { Code, Markdown, Raw }

internal sealed record Notebook(IReadOnlyList<Cell> Cells)
{
    public JsonObject? Metadata { get; init; }

    /// <summary>The first top-level heading.</summary>
    public string? Title => Cells.Where(cell => cell.Kind == CellKind.Markdown).SelectMany(cell => cell.Source.Split('\n'))
        .FirstOrDefault(line => line.StartsWith("# ", StringComparison.Ordinal))?[2..].Trim();

    public IEnumerable<Output> Outputs => Cells.SelectMany(cell => cell.Outputs);

    public Notebook Select(Func<Cell, Cell> change) => this with { Cells = [.. Cells.Select(change)] };

    public Notebook WithoutOutputs() => Select(cell => cell with { Outputs = [], ExecutionCount = null });

    /// <summary>Identifies the text of the cells, whatever their outputs and metadata.</summary>
    public string SourceHash() => Files.Hash(string.Concat(Cells.Select(cell => $"{cell.Kind}\0{cell.Source}\0")));
}

internal sealed record Cell(CellKind Kind, string Source)
{
    public IReadOnlyList<Output> Outputs { get; init; } = [];

    public int? ExecutionCount { get; init; }

    public string? Id { get; init; }

    public JsonObject? Metadata { get; init; }

    /// <summary>Pictures pasted into a markdown cell.</summary>
    public JsonObject? Attachments { get; init; }

    public bool IsCode => Kind == CellKind.Code;

    /// <summary>A code cell that neither a magic command nor the editor has given to another language.</summary>
    public bool IsCSharp => IsCode && CellLanguage.Of(this) == CellLanguage.CSharp;

    public static Cell Code(string source) => new(CellKind.Code, source);

    public static Cell Markdown(string source) => new(CellKind.Markdown, source);
}
