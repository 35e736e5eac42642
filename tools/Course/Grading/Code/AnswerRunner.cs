using System.Text.RegularExpressions;
using ShipDynamics.Notebooks;

namespace Course;

/// <summary>
/// Runs answers against checks, each with nothing left over from the others. When one takes the kernel down, the next gets a new one.
/// </summary>
internal sealed partial class AnswerRunner(NotebookCode master, bool everyCell, KernelOptions options, CancellationToken cancellation)
    : IDisposable
{
    private const string SetUp = "set-up";
    private static readonly (Outcome, string) Untouched = (Outcome.Unanswered, "The code still throws NotImplementedException.");

    private readonly HashSet<string> checkpoints = [];
    private readonly Dictionary<Answer, string> loaded = new(ReferenceEqualityComparer.Instance);
    private KernelProcess? kernel;

    public async Task<(Outcome Outcome, string Message)> TryAsync(Exercise exercise, Answer answer, StudentCode student, string check)
    {
        await StartAsync();
        if (loaded.TryGetValue(answer, out string? ready))
        {
            await RestoreAsync(ready);
        }
        else
        {
            var plan = CheckPlan.For(master, exercise, everyCell, answer.Borrowed);
            string[] usings = [.. student.Usings(plan.Reserved)];
            // A using directive stays in force for the check too, so it is left out if the answer can do without.
            var refusal = await LoadAsync(exercise, plan, answer, answer.IsWhole ? usings : []);
            if (refusal is (Outcome.DoesNotCompile, _) && usings.Length > 0) refusal = await LoadAsync(exercise, plan, answer, usings);
            if (refusal is not null) return refusal.Value;
            loaded[answer] = $"answer {loaded.Count}";
            await SaveAsync(loaded[answer]);
        }

        IReadOnlyList<Output> outputs = await kernel!.RunAsync(check, cancellation);
        if (outputs is [.., { Kind: OutputKind.Error } error])
        {
            return error.ErrorName != Output.CompilationError ? Failure(error)
                : (Outcome.DoesNotCompile, "The check cannot call your code. Keep the name, "
                    + $"the arguments and the result type that the exercise gives.\n{Position().Replace(Failure(error).Message, "")}");
        }
        // The check speaks last, after anything that the answer has printed or shown.
        return outputs.Checks().LastOrDefault() switch
        {
            { Status: CheckStatus.Passed } => (Outcome.Passed, ""),
            { Status: CheckStatus.Untouched } => Untouched,
            { Message: var hint } => (Outcome.Wrong, hint),
            null => (Outcome.Stopped, "The check gave no verdict."),
        };
    }

    public void Dispose() => kernel?.Dispose();

    private static (Outcome Outcome, string Message) Failure(Output error) => error.ErrorName switch
    {
        Output.CompilationError => (Outcome.DoesNotCompile, string.Join('\n', error.Text.Split('\n').Distinct().Take(6))),
        nameof(NotImplementedException) => Untouched,
        _ => (Outcome.Stopped, error.Text),
    };

    private async Task StartAsync()
    {
        if (kernel is { IsAlive: true }) return;
        kernel?.Dispose();
        kernel = new KernelProcess(options);
        checkpoints.Clear();
        loaded.Clear();
        foreach (Cell cell in master.Notebook.Cells.Take(master.SetUpCells).Where(cell => cell.IsCSharp)) await RunAsync(cell.Source);
        await SaveAsync(SetUp);
    }

    private async Task<(Outcome, string)?> LoadAsync(Exercise exercise, CheckPlan plan, Answer answer, string[] usings)
    {
        if (await LoadMastersAsync(plan) is { } fault)
            return (Outcome.Stopped, $"A cell of the assignment failed before your answer could be tried: {fault.ErrorName}.");
        foreach (string directive in usings) await RunAsync(directive);

        string[] forbidden = master.Notebook.Cells[exercise.Cell].Forbidden();
        foreach (var (index, source) in answer.Cells)
        {
            bool watched = forbidden.Length > 0 && !source.StartsWith('#') && (index < 0 || answer.Own.Any(d => d.Cell == index));
            Exchange ran = await kernel!.AskAsync(new CellRequest(source) { ListsUses = watched }, cancellation);
            if (ran.Error is { } error && !(answer.IsWhole && kernel.IsAlive)) return Failure(error);
            bool IsOwn(int line) => index < 0 || answer.Own.Any(d => d.Cell == index && d.Covers(line));
            if (watched && LibraryUses.Forbidden(ran.Reply.Uses ?? [], forbidden, IsOwn) is { } used)
            {
                return (Outcome.CallsLibrary,
                    $"Your answer uses {used}, which does the work that this exercise asks you to write out yourself.");
            }
        }
        foreach (string cell in plan.After)
        {
            if (await RunAsync(cell) is { } error) return Failure(error);
        }
        return null;
    }

    // Checks that begin with the same cells share them.
    private async Task<Output?> LoadMastersAsync(CheckPlan plan)
    {
        string Name(int count) => count == 0 ? SetUp : Files.Hash(string.Join('\0', plan.Before[..count]));
        int done = plan.ChangesVariables ? 0
            : Enumerable.Range(1, plan.Before.Length).TakeWhile(count => checkpoints.Contains(Name(count))).Count();
        await RestoreAsync(Name(done));
        while (done < plan.Before.Length)
        {
            if (await RunAsync(plan.Before[done++]) is { } error) return error;
            if (!plan.ChangesVariables && checkpoints.Add(Name(done))) await SaveAsync(Name(done));
        }
        return null;
    }

    private async Task<Output?> RunAsync(string cell) => (await kernel!.AskAsync(new CellRequest(cell), cancellation)).Error;

    private Task<Exchange> SaveAsync(string name) => kernel!.AskAsync(new SaveCheckpoint(name), cancellation);

    private Task<Exchange> RestoreAsync(string name) => kernel!.AskAsync(new RestoreCheckpoint(name), cancellation);

    // These would be lines of the check, not of the student's cell.
    [GeneratedRegex(@"^(\(\d+,\d+\)|[Ll]ine \d+): ", RegexOptions.Multiline)]
    private static partial Regex Position();
}
