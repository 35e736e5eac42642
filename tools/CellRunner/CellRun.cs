using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using ShipDynamics.Notebooks;

namespace Course;

/// <summary>One run of one cell, from its text to its outputs.</summary>
internal sealed partial class CellRun(Session session, CellRequest cell, Action<Output> sink, CancellationToken interrupt)
{
    private readonly Lock showing = new();
    private readonly List<string> uses = [];
    private string? stamp;

    /// <summary>The variables, for the magic commands that read and set them.</summary>
    public Declared Declared => session.Declared;

    public async Task<Reply> RunAsync()
    {
        NotebookState.Current = session.Library;
        if (!session.IsInteractive)
        {
            await ExecuteAsync();
            return Conclude();
        }

        var edits = new Edits(session, cell);
        stamp = edits.Stamp;
        edits.WithdrawOldPasses();
        if (edits.WhyNotToCheck() is { } reason)
        {
            Send(Output.Failure(Output.NothingToCheck, reason));
            return Conclude();
        }

        if (edits.WarningOfStoppedCells() is { } warning) Send(Output.Of(OutputKind.Stderr, warning));
        Exception? failure = await ExecuteAsync();
        edits.Record(compiled: failure is not CompilationFailure, stopped: interrupt.IsCancellationRequested);
        return Conclude();
    }

    /// <summary>Compiles and runs the cell's C#, or a piece of it between magic commands.</summary>
    /// <returns>Why it failed, or null.</returns>
    public async Task<Exception?> RunCSharpAsync(string piece)
    {
        var (code, file) = session.Lines.Prepare(piece);
        string toRun = session.IsInteractive ? Polls.Into(code) : code;
        bool optimise = session.Diagnosis == Diagnosis.Cells;
        CSharpCompilation compilation = session.Compiler.Compile(toRun, file, session.Declared.Latest, optimise);
        try
        {
            // The names count from here on, so a cell that throws or is stopped still declares them.
            session.Declared = session.Declared.Load(compilation);
        }
        catch (CompilationFailure failure)
        {
            return failure;
        }

        if (cell.ListsUses) uses.AddRange(LibraryUses.In(compilation));
        try
        {
            await session.Host.GuardAsync(() => RunAndShowAsync(compilation, code), interrupt);
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }

    /// <summary>Passes on what the cell has printed or displayed.</summary>
    public void Show(KernelEvent happened)
    {
        // A check would take the interrupt for a fault in the answer.
        if (interrupt.IsCancellationRequested || happened is not DisplayEvent shown) return;
        Send(Displays.ToOutput(shown) with { DisplayId = IdOf(shown) });
    }

    private async Task<Exception?> ExecuteAsync()
    {
        string code = Script.WithLibraryUsings(cell.Code);
        session.Lines.Begin(cell, code);
        session.SetInterrupted(false);
        using CancellationTokenRegistration watching = interrupt.Register(() => session.SetInterrupted(true));

        Exception? failure = NeedsKernel().IsMatch(code) ? await session.Host.ObeyMagicAsync(code, this) : await RunPlainAsync(code);

        if (interrupt.IsCancellationRequested) Send(Explanation.OfInterrupt(failure, session.Lines));
        else if (failure is not null) Send(Explanation.Of(failure, cell, session.Lines));
        return failure;
    }

    // A context is all that Console and Display() need. A kernel would block a host that has only one thread.
    private async Task<Exception?> RunPlainAsync(string code)
    {
        using var context = KernelInvocationContext.GetOrCreateAmbientContext(new SubmitCode(code));
        using IDisposable listening = context.KernelEvents.Subscribe(Show);
        return await RunCSharpAsync(code);
    }

    // Showing a value can run the cell's code too, as it does for a sequence.
    private async Task RunAndShowAsync(CSharpCompilation compilation, string written)
    {
        object? value;
        try
        {
            value = await session.Declared.RunLatestAsync();
        }
        finally
        {
            Warn(compilation);
        }

        bool hasValue = value is not null || CellCompiler.EndsInAValue(compilation, written);
        if (hasValue && value is not DisplayedValue && !interrupt.IsCancellationRequested) Send(Displays.OfResult(value));
    }

    private void Warn(CSharpCompilation compilation)
    {
        if (session.Diagnosis != Diagnosis.Warnings || interrupt.IsCancellationRequested) return;
        string warnings = Explanation.Warnings(compilation);
        if (warnings != "") Send(Output.Of(OutputKind.Stderr, warnings));
    }

    // The handle that value.Display() returns has another id than its output. Jupyter drops its updates, and other front ends show them.
    private string? IdOf(DisplayEvent shown)
    {
        if (shown.ValueId is not { } id) return null;
        lock (showing)
        {
            if (shown is not DisplayedValueUpdated) session.Displays = session.Displays.Add(id);
            return session.Displays.Contains(id) ? id : Output.StrayUpdate + id;
        }
    }

    private void Send(Output output) => sink(output with { Stamp = stamp });

    private Reply Conclude() => new() { DataFiles = [.. session.Library.Memory.DataFiles], Uses = [.. uses], Stamp = stamp };

    [GeneratedRegex(@"^[ \t]*#!|\bKernel\.(Current|Root|Javascript|CSS)\b", RegexOptions.Multiline)]
    private static partial Regex NeedsKernel();
}
