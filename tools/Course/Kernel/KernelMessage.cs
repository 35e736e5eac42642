using System.Text.Json.Serialization;

namespace Course;

/// <summary>A line to the kernel's process: a cell to run or, with no code, an interrupt.</summary>
/// <param name="Code">The cell's text.</param>
/// <param name="Label">What messages call the cell, such as "cell 7".</param>
internal sealed record KernelRequest(string? Code, string? Label = null)
{
    /// <summary>The code of each cell of the notebook, or "" for text. Advice uses it to say where a missing name is defined.</summary>
    public string[] Cells { get; init; } = [];

    /// <summary>This cell's place among <see cref="Cells"/>.</summary>
    public int Index { get; init; }

    public Diagnosis Diagnosis { get; init; }

    public static KernelRequest For(string[] cells, int index) => new(cells[index], LabelOf(index)) { Cells = cells, Index = index };

    public static string LabelOf(int index) => $"cell {index + 1}";
}

/// <summary>
/// A line from the kernel's process: an output (replacing an earlier one with its id), or, with none, the end of the cell.
/// </summary>
internal sealed record KernelMessage(OutputKind Kind = default,
    Dictionary<string, string>? Data = null, string? DisplayId = null, string? ErrorName = null)
{
    public string[]? DataFiles { get; init; }

    /// <summary>For a cell that ends with <see cref="LibraryUses.Request"/>, the library members that it names.</summary>
    public string[]? Uses { get; init; }
}

[JsonSerializable(typeof(KernelMessage))]
[JsonSerializable(typeof(KernelRequest))]
internal sealed partial class KernelJson : JsonSerializerContext;
