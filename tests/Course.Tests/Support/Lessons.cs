namespace Course.Tests;

/// <summary>The lessons, each run once for all the tests that look at it.</summary>
public static class Lessons
{
    private static readonly Dictionary<string, Lazy<Task<NotebookRun>>> Runs = CourseFolder.Lessons.ToDictionary(
        path => Path.GetFileName(path)[..2], path =>
            new Lazy<Task<NotebookRun>>(() => RunAsync(NotebookFile.Read(path), CancellationToken.None)));

    public static TheoryData<string> Numbers => [.. Runs.Keys];

    internal static Master Master(string number) => new(CourseFolder.Find(number));

    internal static Task<NotebookRun> RunAsync(string number) => Runs[number].Value;

    internal static async Task<NotebookRun> RunAsync(Notebook notebook, CancellationToken cancellation) =>
        await NotebookRun.ExecuteAsync(notebook, await OptionsAsync(), cancellation);

    internal static IEnumerable<string> FailedClaims(NotebookRun run) =>
        run.Notebook.Outputs.Where(output => output.Fact is { IsFailedClaim: true }).Warnings();

    internal static async Task<KernelOptions> OptionsAsync()
    {
        await BuildAsync();
        return new(CourseFolder.Notebooks);
    }
}
