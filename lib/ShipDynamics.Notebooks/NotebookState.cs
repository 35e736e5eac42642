using System.Collections.Immutable;

namespace ShipDynamics.Notebooks;

/// <summary>What the library remembers of a notebook. It never changes, so a runner can keep one and come back to it.</summary>
/// <param name="Exercises">By their ids.</param>
/// <param name="DataFiles">The files that were read, so that a report can state their hashes.</param>
internal sealed record NotebookMemory(ImmutableDictionary<string, ExerciseState> Exercises, ImmutableList<string> DataFiles);

/// <summary>The library's side of one running notebook. A runner has one for each notebook, and the stock kernel has just one.</summary>
internal sealed class NotebookState
{
    private static readonly NotebookState OfTheProcess = new();
    private static readonly AsyncLocal<NotebookState> OfTheCell = new();

    private readonly Lock changing = new();

    /// <summary>That of the cell which is running.</summary>
    public static NotebookState Current
    {
        get => OfTheCell.Value ?? OfTheProcess;
        set => OfTheCell.Value = value;
    }

    public NotebookMemory Memory { get; set; } = new([], []);

    /// <summary>The exercise whose check is running.</summary>
    public string? BeingJudged { get; set; }

    /// <summary>A sentence on the line where an exception arose. Only a runner knows the lines of a cell.</summary>
    public Func<Exception, string> WhereThrown { get; init; } = _ => "";

    public ExerciseState this[string id]
    {
        get => Memory.Exercises.GetValueOrDefault(id, ExerciseState.Unchecked);
        set
        {
            lock (changing) Memory = Memory with { Exercises = Memory.Exercises.SetItem(id, value) };
        }
    }

    public void NoteDataFile(string path)
    {
        string full = Path.GetFullPath(path);
        lock (changing)
        {
            if (!Memory.DataFiles.Contains(full)) Memory = Memory with { DataFiles = Memory.DataFiles.Add(full) };
        }
    }
}
