using System.Runtime;

namespace Course;

/// <summary>
/// Stops a cell that does not heed its interrupt. The cell's own code watches a flag (<see cref="Polls"/>). Other code is aborted a
/// moment later, and if even that fails, the process ends.
/// </summary>
internal sealed class LastResort
{
    // An abort can leave a library half initialised, or crash the runtime, so ordinary work gets time to end by itself.
    private static readonly TimeSpan BeforeAbort = TimeSpan.FromSeconds(0.8), BeforeExit = TimeSpan.FromSeconds(4);

    // Null once the cell awaits, and so has left the thread that could be aborted.
    private volatile Thread? runner = Thread.CurrentThread;

    /// <summary>Runs a cell's compiled code, until it ends or is interrupted.</summary>
    public static async Task GuardAsync(Func<Task> code, CancellationToken interrupt)
    {
        using CancellationTokenSource abort = new(), ended = new();
        var guard = new LastResort();
        Task escalation = Task.CompletedTask, running = Task.CompletedTask;
        try
        {
            using CancellationTokenRegistration watching = interrupt.Register(() => escalation = guard.EscalateAsync(abort, ended.Token));
#pragma warning disable SYSLIB0046 // The risk that it warns of is smaller than the sure loss of every variable.
            ControlledExecution.Run(() => running = code(), abort.Token);
#pragma warning restore SYSLIB0046
            guard.runner = null;
            await running;
        }
        finally
        {
            guard.runner = null;
            ended.Cancel();
            await escalation.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // It takes a thread of its own, because a parallel loop may hold all of the pool's.
    private Task EscalateAsync(CancellationTokenSource abort, CancellationToken ended) => Task.Factory.StartNew(() =>
    {
        if (ended.WaitHandle.WaitOne(BeforeAbort)) return;
        // An abort does not wake a thread that sleeps.
        if (runner is { } thread && thread.ThreadState.HasFlag(ThreadState.WaitSleepJoin)) thread.Interrupt();
        if (ended.WaitHandle.WaitOne(100)) return;
        var aborting = new Thread(abort.Cancel) { IsBackground = true };
        aborting.Start();
        if (!ended.WaitHandle.WaitOne(BeforeExit)) Environment.Exit(ExitCode.Interrupted);
        aborting.Join();
    }, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
