using System.Text.RegularExpressions;
using ShipDynamics.Notebooks;

namespace Course;

/// <summary>
/// Runs one student's answers against the master's checks. When an answer takes the kernel down, the next gets a new one.
/// </summary>
internal sealed partial class AnswerGrader(Notebook master, StudentCode student, KernelOptions options, CancellationToken cancellation)
    : IDisposable
{
    private const int LongestMessage = 1500;
    private const string HiddenFailure =
        "Your answer passes the check that you can see, but not with other inputs. Does it hold in general, or only for those examples?";

    private static readonly (Outcome, string) Untouched = (Outcome.Unanswered, "The code still throws NotImplementedException.");

    private readonly HashSet<string> loaded = [];
    private KernelProcess? kernel;

    public async Task<Dictionary<string, ExerciseResult>> GradeAsync(bool everyCell, IReadOnlyList<Exercise> exercises)
    {
        CheckPlan[] plans = [.. exercises.Select(exercise => CheckPlan.For(master, exercise, everyCell))];
        bool reuse = plans.All(plan => plan.StandsAlone);
        Dictionary<string, ExerciseResult> results = [];
        List<(CheckPlan Plan, string Code)> promising = [];
        foreach (CheckPlan plan in plans)
        {
            Answer answer = student.Find(plan.Exercise.Marker.Id, plan.Asked, plan.Required);
            var (outcome, message) = answer.Code is null ? (Outcome.Unanswered, "")
                : await TryAsync(plan, answer.Code, plan.VisibleCheck, reuse);
            results[plan.Exercise.Marker.Id] = new(outcome, Tidy($"{message} {answer.Remark}", LongestMessage),
                Tidy(answer.Code ?? "", 10 * LongestMessage));
            if (outcome == Outcome.Passed && plan.FullCheck != plan.VisibleCheck) promising.Add((plan, answer.Code!));
        }

        // Hidden tests come after every message has been taken, so that no answer can smuggle their inputs into one.
        foreach (var (plan, code) in promising)
        {
            string id = plan.Exercise.Marker.Id;
            if ((await TryAsync(plan, code, plan.FullCheck, reuse)).Outcome != Outcome.Passed)
                results[id] = results[id] with { Outcome = Outcome.FailsHiddenTests, Message = HiddenFailure };
        }
        return results;
    }

    public void Dispose() => kernel?.Dispose();

    private static string Tidy(string text, int longest) =>
        StudentCode.OriginalNames(text.Length > longest ? text[..longest] + "…" : text).Replace(LibraryUses.Given + "\n", "").Trim();

    private static Output? Error(IReadOnlyList<Output> outputs) => outputs is [.., { Kind: OutputKind.Error } error] ? error : null;

    private async Task<(Outcome Outcome, string Message)> TryAsync(CheckPlan plan, string answer, string check, bool reuse)
    {
        if (kernel is not { IsAlive: true })
        {
            kernel?.Dispose();
            kernel = new KernelProcess(options);
            loaded.Clear();
        }

        foreach (string cell in plan.Before)
        {
            if (await LoadAsync(cell, reuse) is { } fault)
                return (Outcome.Stopped, $"A cell of the assignment failed before your answer could be tried: {fault.ErrorName}.");
        }
        if (await LoadAnswerAsync(plan, answer, reuse) is { } refusal) return refusal;
        foreach (string cell in plan.After)
        {
            if (await LoadAsync(cell, reuse: false) is { } fault) return Failure(fault);
        }

        IReadOnlyList<Output> outputs = await kernel.RunAsync(check, cancellation);
        if (Error(outputs) is { } error)
        {
            return error.ErrorName != "CompilationError" ? Failure(error)
                : (Outcome.DoesNotCompile, "The check cannot call your code. Keep the name, "
                    + $"the arguments and the result type that the exercise gives.\n{Failure(error).Message}");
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

    private async Task<(Outcome, string)?> LoadAnswerAsync(CheckPlan plan, string answer, bool reuse)
    {
        string[] forbidden = master.Cells[plan.Exercise.Cell].Forbidden();
        string cell = forbidden.Length > 0 ? LibraryUses.Request + answer : answer;
        if (reuse && loaded.Contains(cell)) return null;

        Output? error = await LoadAsync(cell, reuse);
        if (error?.ErrorName == "CompilationError" && student.Usings.Count > 0)
        {
            // Only now, since a using directive stays in force for the master's cells too.
            foreach (string directive in student.Usings) await LoadAsync(directive, reuse: true);
            error = await LoadAsync(cell, reuse);
        }
        if (error is not null) return Failure(error);
        return kernel!.Uses.FirstOrDefault(use => forbidden.Contains(use) || forbidden.Contains(use.Split('.')[0])) is { } used
            ? (Outcome.CallsLibrary,
                $"Your answer uses {used}, which does the work that this exercise asks you to write out yourself.") : null;
    }

    private async Task<Output?> LoadAsync(string cell, bool reuse)
    {
        if (reuse && loaded.Contains(cell)) return null;
        Output? error = Error(await kernel!.RunAsync(cell, cancellation));
        if (error is null) loaded.Add(cell);
        return error;
    }

    // Line numbers would be those of the gathered answer, not of the student's cell.
    private static (Outcome Outcome, string Message) Failure(Output error) => error.ErrorName switch
    {
        "CompilationError" =>
            (Outcome.DoesNotCompile, string.Join('\n', Position().Replace(error.Text, "").Split('\n').Distinct().Take(4))),
        nameof(NotImplementedException) => Untouched,
        _ => (Outcome.Stopped, error.Text),
    };

    [GeneratedRegex(@"^\(\d+,\d+\): ", RegexOptions.Multiline)]
    private static partial Regex Position();
}
