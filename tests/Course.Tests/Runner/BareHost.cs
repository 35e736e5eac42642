using System.Text;
using Microsoft.CodeAnalysis;

namespace Course.Tests;

/// <summary>The least that a host can be: no kernel, no abort, and files only in memory. A browser has no more.</summary>
internal sealed class BareHost(Dictionary<string, string> files) : SourceReferenceResolver, ICellHost
{
    private static readonly CellReferences Installed = MappedReferences.ForCells(AppContext.BaseDirectory);

    public CellReferences References => Installed with { SourceFinder = this };

    public Task GuardAsync(Func<Task> code, CancellationToken interrupt) => code();

    public Task<Exception> ObeyMagicAsync(string cell, CellRun run) =>
        Task.FromResult<Exception>(new CompilationFailure("There are no magic commands here.", []));

    public override string NormalizePath(string path, string baseFilePath) => path;

    public override string ResolveReference(string path, string baseFilePath) => files.ContainsKey(path) ? path : null;

    public override Stream OpenRead(string resolvedPath) => new MemoryStream(Encoding.UTF8.GetBytes(files[resolvedPath]));

    public override bool Equals(object other) => ReferenceEquals(this, other);

    public override int GetHashCode() => files.GetHashCode();
}

/// <summary>A notebook that is open in an editor, on a runner in this process.</summary>
internal sealed class OpenNotebook
{
    private readonly Dictionary<int, string> stamps = [];
    private readonly BareHost host;

    private OpenNotebook(CellRunner runner, BareHost host, string[] cells) => (Runner, this.host, Cells) = (runner, host, cells);

    public CellRunner Runner { get; private set; }

    public string[] Cells { get; }

    /// <summary>The cells whose outputs are out of date.</summary>
    public int[] Stale
    {
        get
        {
            var fromTheTop = CellChain.Of(new CellReader(host).Read(Cells));
            return [.. stamps.Keys.Order().Where(index => stamps[index] != fromTheTop.Links[index].Stamp)];
        }
    }

    /// <summary>Opens it with the set-up line as its cell 0, and runs nothing.</summary>
    public static async Task<OpenNotebook> OpenAsync(string[] cells, Dictionary<string, string> files = null)
    {
        var host = new BareHost(files ?? []);
        CellRunner runner = await CellRunner.StartAsync(host, Diagnosis.Warnings, isInteractive: true);
        return new(runner, host, ["#!import ship-dynamics.dib", .. cells]);
    }

    public async Task RestartAsync() => Runner = await CellRunner.StartAsync(host, Diagnosis.Warnings, isInteractive: true);

    /// <summary>Gives the outputs of the last of the cells.</summary>
    public async Task<List<Output>> RunAsync(params IEnumerable<int> places)
    {
        List<Output> outputs = [];
        foreach (int index in places)
        {
            outputs = [];
            stamps[index] = (await Runner.AnswerAsync(CellRequest.For([.. Cells], index), outputs.Add, Cancellation)).Stamp;
        }
        return outputs;
    }

    public Task<List<Output>> RunAllAsync() => RunAsync(Enumerable.Range(0, Cells.Length));

    public Task<Reply> AskAsync(Request request) => Runner.AnswerAsync(request, _ => { }, Cancellation);

    public async Task<int[]> PlanAsync() => (await AskAsync(new PlanRefresh(Cells, Stale))).Plan;
}
