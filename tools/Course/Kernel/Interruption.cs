using System.Runtime;
using Microsoft.DotNet.Interactive;

namespace Course;

/// <summary>
/// Stops a cell in an editor, as gently as will do. The cell's own code watches a flag (<see cref="Polls"/>), on whatever
/// thread it runs. Other code is aborted a moment later. If even that fails, the process ends.
/// </summary>
internal sealed class Interruption
{
    public const string ErrorName = "Interrupted";

    // An abort can leave a library half initialised, or crash the runtime, so ordinary work gets time to end by itself.
    private static readonly TimeSpan BeforeAbort = TimeSpan.FromSeconds(0.8), BeforeExit = TimeSpan.FromSeconds(4);

    private readonly Action<bool> setFlag;
    private volatile TaskCompletionSource? compiled;
    private volatile Thread? runner;

    private Interruption(Action<bool> setFlag)
    {
        this.setFlag = setFlag;
        // The compiler must never be aborted. It has finished when the cell's assembly, which has no file, is loaded.
        AppDomain.CurrentDomain.AssemblyLoad += (_, loaded) =>
        {
            if (loaded.LoadedAssembly is { IsDynamic: false, Location: "" }) compiled?.TrySetResult();
        };
    }

    public static async Task<Interruption> InstallAsync(Kernel kernel, ScriptKernel csharp)
    {
        await kernel.SubmitCodeAsync(Polls.Flag);
        return new((Action<bool>)csharp.State.ReturnValue);
    }

    /// <summary>Compiles and runs a piece of a cell, until it ends or is interrupted.</summary>
    public async Task RunAsync(Func<Task> piece, CancellationToken interrupt)
    {
        // Code that a cell submits itself is covered already.
        if (compiled is not null)
        {
            await piece();
            return;
        }
        using CancellationTokenSource abort = new(), ended = new();
        compiled = new(TaskCreationOptions.RunContinuationsAsynchronously);
        runner = Thread.CurrentThread;
        setFlag(false);
        Task escalation = Task.CompletedTask, running = Task.CompletedTask;
        try
        {
            using CancellationTokenRegistration watching = interrupt.Register(() =>
            {
                setFlag(true);
                escalation = EscalateAsync(compiled.Task, abort, ended.Token);
            });
#pragma warning disable SYSLIB0046 // The risk that it warns of is smaller than the sure loss of every variable.
            ControlledExecution.Run(() => running = piece(), abort.Token);
#pragma warning restore SYSLIB0046
            runner = null;
            await running;
        }
        finally
        {
            (compiled, runner) = (null, null);
            ended.Cancel();
            await escalation.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task EscalateAsync(Task compilation, CancellationTokenSource abort, CancellationToken ended)
    {
        await compilation.WaitAsync(ended);
        // A thread of its own, because a parallel loop may hold all of the pool's.
        await Task.Factory.StartNew(() =>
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
}
