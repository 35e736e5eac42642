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
            async Task<KeyValuePair<string, ExerciseResult>[]> Where(bool passed, Notebook answers, bool all) =>
                [.. (await GradeAnswersAsync(answers, Master.Notebook, [], "", all, cancellation))
                    .Where(result => result.Value.Outcome == Outcome.Passed == passed)];

            bool all = (await Where(passed: false, Master.Notebook, all: false)).Length > 0;
            if (all && await Where(passed: false, Master.Notebook, all) is [var (id, failure), ..])
                throw new InputException(
                    $"{Master.Name}: the master's own solution to '{id}' earns no points ({failure.Outcome.InWords()}). {failure.Message}");
            if (await Where(passed: true, StudentCopy.Of(Master.Notebook), all) is [var (free, _), ..])
                throw new InputException(
                    $"{Master.Name}: the check of '{free}' passes with no answer at all. Make it test the student's code.");
            return all;
        });
    }

    /// <param name="file">The student's notebook.</param>
    /// <param name="files">All that the student handed in.</param>
    /// <param name="values">The student's personal parameters.</param>
    /// <param name="cancellation">Stops the work, and saves nothing of it.</param>
    public Task<NotebookResult> GradeAsync(SubmittedFile file, IReadOnlyList<SubmittedFile> files,
        Dictionary<string, string> values, CancellationToken cancellation)
    {
        IEnumerable<string> inputs = files.Where(other => other == file || other.Master is null)
            .Select(other => $"{other.Name} {Files.HashOfFile(other.Path)}");
        return RememberAsync(string.Join('\n', [.. inputs, .. values.Select(value => $"{value}")]), async () =>
        {
            Notebook notebook = NotebookFile.Read(file.Path);
            IReadOnlyList<Parameter> declared = Parameters.Of(notebook);
            Dictionary<string, string> changed = declared.DistinctBy(p => p.Name)
                .Where(p => values.TryGetValue(p.Name, out string? assigned)
                    && !(double.TryParse(p.Value, out double used) && used == double.Parse(assigned, provider: null)))
                .ToDictionary(p => p.Name, p => values[p.Name]);
            string[] remarks = changed.Count == 0 ? []
                : [$"not the assigned parameters (which are {string.Join(", ", changed.Select(p => $"{p.Key} = {p.Value}"))})"];
            if (values.Keys.Except(declared.Select(p => p.Name)).Any()) remarks = ["the assigned parameters were removed"];

            return new NotebookResult(
                await GradeAnswersAsync(notebook, Master.Notebook.With(values), files, file.Name, everyCell, cancellation),
                Master.Questions.ToDictionary(question => question.Marker.Id,
                    question => WrittenAnswers.Find(notebook, Master.Notebook, question.Cell)),
                await VerifyAsync(notebook, changed, files, file.Name, cancellation),
                remarks);
        });
    }

    private async Task<Dictionary<string, ExerciseResult>> GradeAnswersAsync(
        Notebook notebook, Notebook master, IReadOnlyList<SubmittedFile> files, string name, bool all, CancellationToken cancellation)
    {
        // Checks run on the assignment's own data, so a student's file may add to it but not replace it.
        string[] protectedNames = [.. supportFiles.Select(file => Path.GetFileName(file))];
        using var stage = new Stage(Master, supportFiles, files.Where(file => !protectedNames.Contains(Path.GetFileName(file.Name))), name);
        using var grader = new AnswerGrader(master,
            new StudentCode(stage.WithLocalPaths(notebook), master), stage.Options(limits), cancellation);
        return await grader.GradeAsync(all, Master.Exercises);
    }

    private async Task<Verification> VerifyAsync(
        Notebook saved, Dictionary<string, string> assigned,
        IReadOnlyList<SubmittedFile> files, string name, CancellationToken cancellation)
    {
        if (!Verification.CanVerify(saved)) return Verification.NothingSaved;
        using var stage = new Stage(Master, supportFiles, files, name);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(limits.TimeLimit * TimeLimitsPerNotebook + TimeSpan.FromMinutes(1));
        try
        {
            NotebookRun run = await NotebookRun.ExecuteAsync(stage.WithLocalPaths(saved.With(assigned)),
                stage.Options(limits), deadline.Token, goOn: true);
            var verification = Verification.Of(saved, run.Notebook, new OutputComparer());
            return verification with { Findings = [.. verification.Findings.Take(20).Select(finding => string.Concat(finding.Take(500)))] };
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new(true, ["The notebook as a whole ran for too long, and was stopped."], null);
        }
        catch (InputException error)
        {
            return new(true, [error.Message], null);
        }
    }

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
