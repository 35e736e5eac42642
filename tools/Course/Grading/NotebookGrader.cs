using System.Text.Json;

namespace Course;

/// <summary>
/// Grades copies of one master. Each result is saved under a hash of all that it depends on, so a second run skips what is done.
/// </summary>
internal sealed class NotebookGrader
{
    private const int TimeLimitsPerNotebook = 10;

    private readonly KernelOptions limits;
    private readonly string[] supportFiles;
    private readonly string savedResults, fingerprint;
    private ResultGrader? results;
    private bool everyCell;

    public NotebookGrader(Master master, KernelOptions limits, string savedResults)
    {
        (Master, this.limits, this.savedResults, supportFiles) = (master, limits, savedResults, SupportFiles.Of(master));
        fingerprint = string.Join('\n', [
            .. new[] { Resources.Tool, typeof(ShipDynamics.State).Assembly, typeof(ShipDynamics.Notebooks.Check).Assembly }.Select(
                code => $"{code.ManifestModule.ModuleVersionId}"),
            $"{limits.TimeLimit} {limits.MemoryMegabytes} {Sandbox.IsAvailable}", master.Notebook.SourceHash(),
            .. supportFiles.Select(file => Files.HashOfFile(Path.Combine(Path.GetDirectoryName(master.Path)!, file)))]);
    }

    public Master Master { get; }

    /// <summary>Makes sure that the master's solutions earn every point, and that an untouched copy earns none.</summary>
    public async Task PrepareAsync(CancellationToken cancellation)
    {
        everyCell = await RememberAsync("master", async () =>
        {
            async Task<KeyValuePair<string, ExerciseResult>[]> Where(bool passed, Notebook answers, bool all)
            {
                using var stage = new Stage(Master, supportFiles, [], "");
                using var grader = new AnswerGrader(Master.Notebook, new(answers), all, stage.Options(limits), cancellation);
                return [.. (await grader.GradeAsync(Master.Exercises)).Where(result => result.Value.Outcome == Outcome.Passed == passed)];
            }

            bool all = (await Where(passed: false, Master.Notebook, all: false)).Length > 0;
            if (all && await Where(passed: false, Master.Notebook, all) is [var (id, failure), ..])
            {
                throw new InputException(
                    $"{Master.Name}: the master's own solution to '{id}' earns no points ({failure.Outcome.InWords()}). {failure.Message}");
            }

            if (await Where(passed: true, Master.WholeCopy, all) is [var (free, _), ..])
            {
                throw new InputException(
                    $"{Master.Name}: the check of '{free}' passes with no answer at all. Make it test the student's code.");
            }

            return all;
        });
        results = new(Master, MastersResultsAsync);
        await results.PrepareAsync(cancellation);
    }

    /// <param name="file">The student's notebook.</param>
    /// <param name="files">What the student handed in beside it.</param>
    /// <param name="values">The student's personal parameters.</param>
    /// <param name="cancellation">Stops the work, and saves nothing of it.</param>
    public Task<NotebookResult> GradeAsync(SubmittedFile file, IReadOnlyList<SubmittedFile> files,
        Dictionary<string, string> values, CancellationToken cancellation)
    {
        IEnumerable<string> inputs = files.Prepend(file).Select(other => $"{other.Name} {Files.HashOfFile(other.Path)}");
        return RememberAsync(string.Join('\n', [.. inputs, .. values.Select(value => $"{value}")]), async () =>
        {
            Notebook saved = NotebookFile.Read(file.Path);
            Dictionary<string, string> changed = PersonalValues.Differing(values, file.Parameters);
            string[] remarks = values.Keys.Except(file.Parameters.Select(p => p.Name)).Any() ? ["the assigned parameters were removed"]
                : changed.Count == 0 ? []
                : [$"not the assigned parameters (which are {string.Join(", ", changed.Select(p => $"{p.Key} = {p.Value}"))})"
                    + (file.GivenId is { } id ? $"; the hand-out was given the id {id}" : "")];
            Notebook? fresh = await RunAsync(Master.Supplied.Relink(saved).With(changed), files, file.Name, cancellation);
            Notebook notebook = Master.Supplied.Restore(saved).With(changed);

            // Marks come from the assignment's own data, so a student's file may add to it but not replace it.
            string[] protectedNames = [.. supportFiles.Select(name => Path.GetFileName(name))];
            Stage NewStage() =>
                new(Master, supportFiles, files.Where(own => !protectedNames.Contains(Path.GetFileName(own.Name))), file.Name);
            using Stage stage = NewStage();
            using var answers = new AnswerGrader(Master.Notebook.With(values), new(stage.WithLocalPaths(notebook), fresh),
                everyCell, stage.Options(limits), cancellation);
            Dictionary<string, ExerciseResult> exercises = await answers.GradeAsync(Master.Exercises);
            Dictionary<string, ExerciseResult> named = await results!.GradeAsync(notebook, values, async copy =>
            {
                using Stage own = NewStage();
                return await ResultRun.ExecuteAsync(own.WithLocalPaths(copy), own.Options(limits), cancellation);
            }, cancellation);
            return new NotebookResult(exercises.Concat(named).ToDictionary(), Verify(saved, fresh), remarks);
        });
    }

    private static Verification Verify(Notebook saved, Notebook? fresh)
    {
        if (!Verification.CanVerify(saved)) return Verification.NothingSaved;
        if (fresh is null) return new(true, [], null) { Unchecked = "The notebook as a whole ran for too long, and was stopped." };
        var verification = Verification.Of(saved, fresh, new OutputComparer());
        return verification with { Findings = [.. verification.Findings.Take(20).Select(finding => string.Concat(finding.Take(500)))] };
    }

    // Null if it takes too long.
    private async Task<Notebook?> RunAsync(Notebook notebook, IReadOnlyList<SubmittedFile> files, string name,
        CancellationToken cancellation)
    {
        using var stage = new Stage(Master, supportFiles, files, name);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(limits.TimeLimit * TimeLimitsPerNotebook + TimeSpan.FromMinutes(1));
        try
        {
            KernelOptions options = stage.Options(limits, Diagnosis.Cells);
            return (await NotebookRun.ExecuteAsync(stage.WithLocalPaths(notebook), options, deadline.Token, goOn: true)).Notebook;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    private Task<Dictionary<string, double?>> MastersResultsAsync(Dictionary<string, string> values, CancellationToken cancellation) =>
        RememberAsync($"results {string.Join(' ', values)}", async () =>
        {
            using var stage = new Stage(Master, supportFiles, [], "");
            ResultRun run = await ResultRun.ExecuteAsync(Master.Notebook.With(values), stage.Options(limits), cancellation);
            foreach (ResultMarker result in Master.Results)
            {
                if (ResultGrader.Judge(result, run, run.Value(result.Marker.Id)) is { Outcome: not Outcome.Passed } verdict)
                {
                    throw new InputException($"{Master.Name}: the master's own '{result.Marker.Id}' earns no points"
                        + $"{string.Concat(values.Select(value => $", {value.Key} = {value.Value}"))}. {verdict.Message}");
                }
            }
            return Master.Results.ToDictionary(result => result.Marker.Id, result => run.Value(result.Marker.Id));
        });

    private async Task<T> RememberAsync<T>(string inputs, Func<Task<T>> compute)
    {
        string path = Path.Combine(savedResults, Files.Hash($"{fingerprint}\n{inputs}")[..32] + ".json");
        try
        {
            if (File.Exists(path) && JsonSerializer.Deserialize<T>(File.ReadAllText(path)) is { } saved) return saved;
        }
        catch (JsonException)
        {
            // A damaged result is worked out again.
        }
        T result = await compute();
        Files.Write(path, JsonSerializer.Serialize(result));
        return result;
    }
}
