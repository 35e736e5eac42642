using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using ShipDynamics.Notebooks;

namespace Course;

/// <summary>
/// The child process: a kernel that takes a <see cref="KernelRequest"/> a line on stdin, and answers in
/// <see cref="KernelMessage"/>s.
/// </summary>
internal sealed partial class KernelHost : IDisposable
{
    public const string Argument = "--kernel";
    public const int OutOfMemoryExit = 86;

    private static readonly Stream Answers = Console.OpenStandardOutput();

    private readonly ScriptKernel csharp;
    private readonly CompositeKernel kernel;
    private readonly SourceMap map = new();
    private Interruption? interruption;
    private CancellationToken interrupt;

    private KernelHost(ScriptKernel csharp)
    {
        (this.csharp, kernel) = (csharp, Magics.Around(csharp));
        csharp.Prepare = piece => map.Prepare(piece) is var (code, file) && interruption is null ? (code, file) : (Polls.Into(code), file);
        csharp.AddMiddleware(RunPieceAsync);
        CourseKernel.RegisterFormatters(Output.Plotly);
        CourseKernel.WhereThrown = map.InAnswer;
    }

    public static async Task<int> ServeAsync(long memoryLimit, bool interruptible)
    {
        Console.SetOut(TextWriter.Null);
        Console.SetIn(TextReader.Null);
        using var cells = new BlockingCollection<(KernelRequest, CancellationToken)>();
        new Thread(() => Listen(cells)) { IsBackground = true }.Start();
        if (memoryLimit > 0) new Thread(() => WatchMemory(memoryLimit)) { IsBackground = true }.Start();

        using var host = new KernelHost(await ScriptKernel.StartAsync(
            Directory.GetFiles(CourseFolder.Library, "*.dll").Select(file => Path.GetFileNameWithoutExtension(file))));
        if (interruptible) host.interruption = await Interruption.InstallAsync(host.kernel, host.csharp);
        using IDisposable subscription = host.kernel.KernelEvents.Subscribe(host.Report);
        var checkpoints = new Checkpoints(host.csharp);
        foreach (var (cell, interrupt) in cells.GetConsumingEnumerable())
            Send(checkpoints.Obey(cell.Code!) ? new KernelMessage() : await host.RunAsync(cell, interrupt));
        return ExitCode.Done;
    }

    /// <summary>This process already holds the library, so of the set-up file it needs only the usings, on one line.</summary>
    public static string Usings() =>
        string.Join(' ', Resources.Text(CourseFolder.SetUpFile).Split('\n', StringSplitOptions.TrimEntries)
            .Where(line => line.StartsWith("using ", StringComparison.Ordinal)));

    public void Dispose() => kernel.Dispose();

    private async Task<KernelMessage> RunAsync(KernelRequest cell, CancellationToken cellsInterrupt)
    {
        string code = SetUpLine().Replace(cell.Code!, _ => Usings());
        interrupt = cellsInterrupt;
        map.Begin(cell, code);
        csharp.Ran = cell.Diagnosis == Diagnosis.Warnings ? Warn : null;
        csharp.Optimises = cell.Diagnosis == Diagnosis.Cells;
        KernelCommandResult result = await kernel.SendAsync(new SubmitCode(code), CancellationToken.None);
        CommandFailed? failed = result.Events.OfType<CommandFailed>().LastOrDefault();
        if (interrupt.IsCancellationRequested)
        {
            string? place = failed?.Exception is { } stop ? map.Place(stop) : null;
            Send(Output.Failure(Interruption.ErrorName, $"The cell was stopped{(place is null ? "" : $" at {place}")}. "
                + "The variables of the cells that ran before it are kept."));
        }
        else if (failed is not null)
        {
            Send(Explanation.Of(failed, cell, map));
        }

        bool listsUses = failed?.Exception is not CodeSubmissionCompilationErrorException
            && code.EndsWith(LibraryUses.Request, StringComparison.Ordinal);
        return new KernelMessage
        {
            DataFiles = [.. DataLog.Files],
            Uses = listsUses ? LibraryUses.In(csharp.State.Script.GetCompilation()) : null,
        };
    }

    // A piece is the C# between magic commands: most often, the whole cell.
    private Task RunPieceAsync(KernelCommand command, KernelInvocationContext context, KernelPipelineContinuation next) =>
        command is SubmitCode && interruption is not null
            ? interruption.RunAsync(() => next(command, context), interrupt) : next(command, context);

    private static void Listen(BlockingCollection<(KernelRequest, CancellationToken)> cells)
    {
        using var input = new StreamReader(Console.OpenStandardInput());
        CancellationTokenSource? latest = null;
        while (input.ReadLine() is { } line)
        {
            if (JsonSerializer.Deserialize(line, KernelJson.Default.KernelRequest) is { Code: not null } cell)
                cells.Add((cell, (latest = new()).Token));
            else latest?.Cancel();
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

    private void Warn(Microsoft.CodeAnalysis.Compilation compilation)
    {
        if (!interrupt.IsCancellationRequested && Explanation.Warnings(compilation) is not "" and var warnings)
            Send(Output.Of(OutputKind.Stderr, warnings));
    }

    private void Report(KernelEvent happened)
    {
        // A check would take the interrupt for a fault in the answer.
        if (interrupt.IsCancellationRequested) return;
        if (happened is not DisplayEvent shown || shown is ReturnValueProduced { Value: DisplayedValue }) return;
        OutputKind kind = shown switch
        {
            StandardOutputValueProduced => OutputKind.Stdout,
            StandardErrorValueProduced or ErrorProduced => OutputKind.Stderr,
            ReturnValueProduced => OutputKind.Result,
            _ => OutputKind.Display,
        };
        Send(new KernelMessage(kind, shown.FormattedValues.DistinctBy(value => value.MimeType)
            .ToDictionary(value => value.MimeType, value => value.Value), DisplayIds.Of(shown)));
    }

    private static void Send(Output output) => Send(new KernelMessage(output.Kind, new(output.Data), ErrorName: output.ErrorName));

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

    [GeneratedRegex("""^[ \t]*#!import\s+"?(?:[^"\n]*[/\\])?ship-dynamics\.dib"?[ \t]*$""", RegexOptions.Multiline)]
    public static partial Regex SetUpLine();
}
