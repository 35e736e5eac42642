using System.Text.Json.Serialization;

namespace Course;

/// <summary>Something that a host asks of a <see cref="CellRunner"/>.</summary>
[JsonDerivedType(typeof(CellRequest), "run")]
[JsonDerivedType(typeof(SaveCheckpoint), "save")]
[JsonDerivedType(typeof(RestoreCheckpoint), "restore")]
[JsonDerivedType(typeof(ListVariables), "variables")]
[JsonDerivedType(typeof(PlanRefresh), "plan")]
internal abstract record Request;

/// <summary>Runs a cell.</summary>
/// <param name="Code">The cell's text.</param>
/// <param name="Label">What messages call the cell, such as "cell 7".</param>
internal sealed record CellRequest(string Code, string? Label = null) : Request
{
    /// <summary>The code of each cell of the notebook, or "" for text. Advice uses it to say where a missing name is defined.</summary>
    public string[] Cells { get; init; } = [];

    /// <summary>This cell's place among <see cref="Cells"/>.</summary>
    public int Index { get; init; }

    /// <summary>Whether the reply is to have <see cref="Reply.Uses"/>.</summary>
    public bool ListsUses { get; init; }

    public static CellRequest For(string[] cells, int index) => new(cells[index], LabelOf(index)) { Cells = cells, Index = index };

    public static string LabelOf(int index) => $"cell {index + 1}";
}

/// <summary>Remembers all that has been declared and checked so far, under a name.</summary>
internal sealed record SaveCheckpoint(string Name) : Request;

/// <summary>Forgets what has been declared and checked since a checkpoint. The variables that remain keep their new values.</summary>
internal sealed record RestoreCheckpoint(string Name) : Request;

/// <summary>Asks for <see cref="Reply.Variables"/>.</summary>
internal sealed record ListVariables : Request;

/// <summary>Asks for the <see cref="Reply.Plan"/> that brings some cells up to date.</summary>
/// <param name="Cells">The code of each cell of the notebook, or "" for text.</param>
/// <param name="Wanted">The places of the cells to bring up to date.</param>
internal sealed record PlanRefresh(string[] Cells, int[] Wanted) : Request;

/// <summary>How a request ended. A cell's outputs, its error among them, have gone to the sink before.</summary>
internal sealed record Reply
{
    /// <summary>The data files that the notebook has read so far.</summary>
    public string[]? DataFiles { get; init; }

    /// <summary>The library members that the cell names: see <see cref="LibraryUses"/>.</summary>
    public string[]? Uses { get; init; }

    /// <summary>What the cell's outputs came from: see <see cref="CellChain"/>. Only a runner that is interactive tells.</summary>
    public string? Stamp { get; init; }

    public Variable[]? Variables { get; init; }

    /// <summary>The places of the cells to run, from the top down.</summary>
    public int[]? Plan { get; init; }
}
