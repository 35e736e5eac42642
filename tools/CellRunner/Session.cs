using System.Collections.Immutable;
using ShipDynamics.Notebooks;

namespace Course;

/// <summary>Everything in a <see cref="Session"/> that a cell can add to.</summary>
internal sealed record Checkpoint(
    Declared Declared, CellChain History, NotebookMemory Library, ImmutableHashSet<string> Displays, ImmutableHashSet<string> Broken);

/// <summary>The state of one notebook between its cells.</summary>
internal sealed class Session
{
    public Session(ICellHost host, Diagnosis diagnosis, bool isInteractive)
    {
        (Host, Diagnosis, IsInteractive) = (host, diagnosis, isInteractive);
        Compiler = new(host.References);
        Reader = new(host.References.SourceFinder);
        Library = new() { WhereThrown = Lines.InAnswer };
    }

    public ICellHost Host { get; }

    public Diagnosis Diagnosis { get; }

    public bool IsInteractive { get; }

    public CellCompiler Compiler { get; }

    public CellReader Reader { get; }

    public SourceMap Lines { get; } = new();

    /// <summary>What the library remembers: the verdicts, the stand-ins and the files that it has read.</summary>
    public NotebookState Library { get; }

    public Declared Declared { get; set; } = Declared.Nothing;

    /// <summary>The cells that have run, in the order in which they did. Only an interactive session keeps it.</summary>
    public CellChain History { get; set; } = CellChain.Empty;

    /// <summary>The ids of the displays that have been shown, and so can be updated.</summary>
    public ImmutableHashSet<string> Displays { get; set; } = [];

    /// <summary>The text of each cell that did not compile when it was last run.</summary>
    public ImmutableHashSet<string> Broken { get; set; } = [];

    /// <summary>Sets the flag that the cells' loops watch: see <see cref="Polls"/>.</summary>
    public Action<bool> SetInterrupted { get; private set; } = _ => { };

    /// <summary>Runs what every notebook starts from.</summary>
    public async Task OpenAsync()
    {
        string code = IsInteractive ? $"{Script.StockUsings}\n{Polls.Flag}" : Script.StockUsings;
        Declared = Declared.Load(Compiler.Compile(code, "", previous: null, optimise: true));
        if (await Declared.RunLatestAsync() is Action<bool> setFlag) SetInterrupted = setFlag;
    }

    public Checkpoint Save() => new(Declared, History, Library.Memory, Displays, Broken);

    public void Restore(Checkpoint checkpoint) => (Declared, History, Library.Memory, Displays, Broken) = checkpoint;
}
