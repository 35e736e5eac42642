using System.Collections.Concurrent;
using System.Text.Json;

namespace Course;

/// <summary>
/// The child process: a <see cref="CellRunner"/> that takes a request a line on stdin, and answers in <see cref="KernelMessage"/>s.
/// </summary>
internal sealed class KernelHost(bool isInteractive) : ICellHost
{
    public const string Argument = "--kernel";
    public const int OutOfMemoryExit = 86;

    private static readonly Stream Answers = Console.OpenStandardOutput();

    // Most notebooks have no magic command but the set-up line, which the runner knows.
    private readonly Lazy<Magics> magics = new();

    public CellReferences References { get; } = MappedReferences.ForCells(Environment.CurrentDirectory);

    public static int Serve(long memoryLimit, Diagnosis diagnosis, bool isInteractive)
    {
        Console.SetOut(TextWriter.Null);
        Console.SetIn(TextReader.Null);
        using var requests = new BlockingCollection<(Request, CancellationToken)>();
        new Thread(() => Listen(requests)) { IsBackground = true }.Start();
        if (memoryLimit > 0) new Thread(() => WatchMemory(memoryLimit)) { IsBackground = true }.Start();

        MappedReferences.LoadOnDemand();
        CellRunner runner = CellRunner.StartAsync(new KernelHost(isInteractive), diagnosis, isInteractive).GetAwaiter().GetResult();
        foreach (var (request, interrupt) in requests.GetConsumingEnumerable())
        {
            // Every cell starts on this thread. An await here would move the later ones to a thread of the pool.
            Reply reply = runner.AnswerAsync(request, output => Send(new(output)), interrupt).GetAwaiter().GetResult();
            Send(new(Reply: reply));
        }
        return ExitCode.Done;
    }

    public Task GuardAsync(Func<Task> code, CancellationToken interrupt) => isInteractive ? LastResort.GuardAsync(code, interrupt) : code();

    public Task<Exception?> ObeyMagicAsync(string cell, CellRun run) => magics.Value.ObeyAsync(cell, run);

    private static void Listen(BlockingCollection<(Request, CancellationToken)> requests)
    {
        using var input = new StreamReader(Console.OpenStandardInput());
        CancellationTokenSource? latest = null;
        while (input.ReadLine() is { } line)
        {
            if (JsonSerializer.Deserialize(line, KernelJson.Default.Request) is { } request)
            {
                latest = new();
                requests.Add((request, latest.Token));
            }
            else
            {
                latest?.Cancel();
            }
        }
        // The parent has gone, so even a cell in an endless loop must end.
        Environment.Exit(ExitCode.Done);
    }

    // The collector's own limit does not count native memory.
    private static void WatchMemory(long limit)
    {
        while (Environment.WorkingSet < 1.5 * limit) Thread.Sleep(100);
        Environment.Exit(OutOfMemoryExit);
    }

    private static void Send(KernelMessage message)
    {
        byte[] line = [.. JsonSerializer.SerializeToUtf8Bytes(message, KernelJson.Default.KernelMessage), (byte)'\n'];
        try
        {
            // An abort waits for a finally block, and so cannot leave half a line.
        }
        finally
        {
            lock (Answers) Answers.Write(line);
        }
    }
}
