namespace Course;

/// <summary>How a cell ended.</summary>
/// <param name="Count">Its number among the cells that this kernel has run.</param>
/// <param name="Error">The name of its error, if it failed.</param>
/// <param name="Lost">Why the kernel died, if it did.</param>
/// <param name="Stamp">What its outputs came from.</param>
internal sealed record CellEnd(int Count, string? Error, string? Lost, string? Stamp);

/// <summary>One notebook's kernel in an editor. It has no time limit, since the student can interrupt it.</summary>
internal sealed class EditorKernel : IDisposable
{
    // A little of what every lesson does, so that the runtime has compiled it by the time of the first Run.
    private static readonly Request[] WarmUp =
    [
        new SaveCheckpoint("fresh"),
        new CellRequest($"#!import {CourseFolder.SetUpFile}"),
        new CellRequest("""
        double Half(double x) => x / 2;
        double[] xs = [.. Enumerable.Range(0, 3).Select(i => Half(i))];
        foreach (double x in xs) Console.WriteLine($"{x:F1}");
        Plot.Figure("", "", "").Line(xs, xs, "").Points(xs, xs, "").Describe("")
        """),
        new RestoreCheckpoint("fresh"),
    ];

    private readonly KernelProcess process;
    private readonly CancellationTokenSource closed = new();

    // The variables may be asked for while a cell runs, and the kernel answers one request at a time.
    private Task latest = Task.CompletedTask;
    private CancellationTokenSource? interrupt;
    private int count;

    public EditorKernel(string folder, bool warmUp)
    {
        Folder = folder;
        process = new(new KernelOptions(folder)
        {
            IsInteractive = true,
            TimeLimit = Timeout.InfiniteTimeSpan,
            // A list that grows without end must not take the editor down with it.
            MemoryMegabytes = (int)(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 21),
        });
        Ready = StartAsync(warmUp ? WarmUp : [new CellRequest("")]);
    }

    public string Folder { get; }

    public Task Ready { get; }

    public bool IsAlive => process.IsAlive && !Ready.IsFaulted;

    /// <summary>Runs one cell at a time, and shows its outputs as they come.</summary>
    public async Task<CellEnd> RunAsync(CellRequest cell, Action<int, Output> show)
    {
        CancellationToken interrupted = (interrupt = new()).Token, closing = closed.Token;
        try
        {
            Exchange ran = await InTurnAsync(cell, show, interrupted);
            return new(++count, ran.Error?.ErrorName, process.IsAlive ? null : ran.Error?.Text, ran.Reply.Stamp);
        }
        catch (Exception error) when (error is OperationCanceledException || closing.IsCancellationRequested)
        {
            return new(0, Output.Interrupted, null, null);
        }
    }

    /// <summary>Asks something that runs no cell.</summary>
    public async Task<Reply> AskAsync(Request request) => (await InTurnAsync(request, null, CancellationToken.None)).Reply;

    public void Interrupt() => interrupt?.Cancel();

    public void Dispose()
    {
        closed.Cancel();
        process.Dispose();
        closed.Dispose();
        interrupt?.Dispose();
    }

    private Task<Exchange> InTurnAsync(Request request, Action<int, Output>? show, CancellationToken interrupted)
    {
        Task before = latest;
        CancellationToken closing = closed.Token;
        async Task<Exchange> AskAsync()
        {
            await before.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await Ready.WaitAsync(interrupted);
            return await process.AskAsync(request, show, interrupted, closing);
        }

        Task<Exchange> asked = AskAsync();
        latest = asked;
        return asked;
    }

    private async Task StartAsync(Request[] requests)
    {
        CancellationToken closing = closed.Token;
        foreach (Request request in requests) await process.AskAsync(request, closing);
    }
}
