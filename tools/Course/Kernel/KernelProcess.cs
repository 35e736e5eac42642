using System.Buffers;
using System.Diagnostics;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Course;

/// <summary>What came of a request. A kernel that dies leaves an error among the outputs, and an empty reply.</summary>
internal sealed record Exchange(IReadOnlyList<Output> Outputs, Reply Reply)
{
    public Output? Error => Outputs is [.., { Kind: OutputKind.Error } last] ? last : null;
}

/// <summary>A fresh kernel in a process of its own. A cell that breaks a limit is stopped by killing the process.</summary>
internal sealed partial class KernelProcess : IDisposable
{
    // Starting up is not the first cell's fault.
    private static readonly TimeSpan StartAllowance = TimeSpan.FromSeconds(60);

    private readonly KernelOptions options;
    private readonly Process process;
    private readonly PipeReader answers;
    private readonly Task<string> lastWords;
    private bool started;

    public KernelProcess(KernelOptions options)
    {
        this.options = options;
        process = Process.Start(options.StartInfo()) ?? throw new IOException("The kernel's process could not be started.");
        answers = PipeReader.Create(process.StandardOutput.BaseStream, new(bufferSize: 1 << 16));
        lastWords = FirstOfAsync(process.StandardError);
    }

    /// <summary>False once a cell has broken a limit or ended the process.</summary>
    public bool IsAlive { get; private set; } = true;

    /// <summary>Runs a cell. If it fails in any way, its last output is an error.</summary>
    public async Task<IReadOnlyList<Output>> RunAsync(string code, CancellationToken cancellation) =>
        (await AskAsync(new CellRequest(code), cancellation)).Outputs;

    public Task<Exchange> AskAsync(Request request, CancellationToken cancellation) =>
        AskAsync(request, null, CancellationToken.None, cancellation);

    /// <param name="request">What to do.</param>
    /// <param name="show">Hears of each output as it comes: see <see cref="CellOutputs"/>.</param>
    /// <param name="interrupt">Stops a cell and keeps the kernel, if that is <see cref="KernelOptions.IsInteractive"/>.</param>
    /// <param name="cancellation">Gives up the kernel.</param>
    public async Task<Exchange> AskAsync(
        Request request, Action<int, Output>? show, CancellationToken interrupt, CancellationToken cancellation)
    {
        if (!started)
        {
            started = true;
            Exchange greeting = await ExchangeAsync(new CellRequest(""), new(), StartAllowance, CancellationToken.None, cancellation);
            if (!IsAlive) throw new IOException($"The kernel did not start. {greeting.Error?.Text}");
        }
        return await ExchangeAsync(request, new(show), options.TimeLimit, interrupt, cancellation);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    private async Task<Exchange> ExchangeAsync(
        Request request, CellOutputs outputs, TimeSpan timeLimit, CancellationToken interrupt, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(timeLimit);
        Output failure;
        try
        {
            await process.StandardInput.WriteLineAsync(Line(request).AsMemory(), deadline.Token).WaitAsync(deadline.Token);
            using (interrupt.Register(Interrupt))
            {
                long allowance = (long)options.OutputMegabytes << 20;
                if (await ReadReplyAsync(outputs, allowance, deadline.Token) is { } reply) return new(outputs.ToList(), reply);
            }

            failure = Output.Failure("OutputLimit", $"The cell wrote more than {options.OutputMegabytes} MB of output, and was stopped.");
            if (options.IsInteractive)
            {
                Interrupt();
                Reply? stopped = await ReadReplyAsync(new CellOutputs(), long.MaxValue, deadline.Token);
                outputs.Add(failure);
                return new(outputs.ToList(), stopped!);
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            failure = Output.Failure("TimeLimit",
                $"The cell was still running after {timeLimit.TotalSeconds:G4} s, and was stopped. Does a loop never end?");
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            failure = !interrupt.IsCancellationRequested ? await ExplainDeathAsync()
                : Output.Failure("KernelDied", "The cell was deep in other code, and could be stopped only by ending its kernel.");
            // Ctrl+C reaches the kernel too, and is not the cell's fault.
            await Task.Delay(100, cancellation);
        }
        IsAlive = false;
        process.Kill(entireProcessTree: true);
        outputs.Add(failure);
        return new(outputs.ToList(), new());
    }

    private static string Line(Request request) => JsonSerializer.Serialize(request, KernelJson.Default.Request);

    private void Interrupt()
    {
        try
        {
            process.StandardInput.WriteLine("null");
        }
        catch (IOException)
        {
            // The kernel has just died, and the reader of its answers will say why.
        }
    }

    // Null if the outputs use up their allowance first.
    private async Task<Reply?> ReadReplyAsync(CellOutputs outputs, long allowance, CancellationToken deadline)
    {
        long searched = 0;
        while (true)
        {
            ReadResult read = await answers.ReadAsync(deadline).AsTask().WaitAsync(deadline);
            if (read.Buffer.Slice(searched).PositionOf((byte)'\n') is not { } end)
            {
                if (read.IsCompleted) throw new EndOfStreamException();
                searched = read.Buffer.Length;
                answers.AdvanceTo(read.Buffer.Start, read.Buffer.End);
                if (searched > allowance) return null;
                continue;
            }
            byte[] line = read.Buffer.Slice(0, end).ToArray();
            answers.AdvanceTo(read.Buffer.GetPosition(1, end));
            searched = 0;

            KernelMessage message = JsonSerializer.Deserialize(line, KernelJson.Default.KernelMessage) ?? throw new JsonException();
            if (message.Reply is { } reply) return reply;
            if ((allowance -= line.Length + 1) < 0) return null;
            outputs.Add(message.Output is { Data: not null } output ? output : throw new JsonException());
        }
    }

    private async Task<Output> ExplainDeathAsync()
    {
        if (!process.WaitForExit(TimeSpan.FromSeconds(5)))
            return Output.Failure("KernelDied", "The cell broke the connection to the kernel.");
        string words = await Task.WhenAny(lastWords, Task.Delay(1000)) == lastWords ? await lastWords : "";
        return Output.Failure("KernelDied",
            words.Contains("Stack overflow", StringComparison.Ordinal)
                ? $"The stack overflowed. Does {(CellFunction().Match(words) is { Success: true } name ? name.Groups[1] : "a function")} "
                    + "call itself without end?"
            : process.ExitCode == KernelHost.OutOfMemoryExit || words.Contains("Out of memory", StringComparison.Ordinal)
                ? "The cell used up the memory that it is allowed."
            : $"The kernel's process ended with exit code {process.ExitCode}. "
                + $"{(words == "" ? "Does the code call Environment.Exit?" : words.Split('\n')[0])}");
    }

    // Keeps reading, so that the child never blocks on a full pipe.
    private static async Task<string> FirstOfAsync(StreamReader reader)
    {
        var kept = new StringBuilder();
        char[] buffer = new char[4096];
        while (await reader.ReadAsync(buffer) is > 0 and var count)
            if (kept.Length < buffer.Length) kept.Append(buffer, 0, count);
        return kept.ToString().Trim();
    }

    [GeneratedRegex(@"at Submission#\d+\.(\w+)\(")]
    private static partial Regex CellFunction();
}
