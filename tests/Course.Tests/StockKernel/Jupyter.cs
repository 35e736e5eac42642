namespace Course.Tests;

/// <summary>The stock kernel behind a real Jupyter client, in a student's folder away from the checkout.</summary>
internal static class Jupyter
{
    private static readonly Lazy<Task<string>> Python = new(async () =>
    {
        foreach (string python in new[] { "/usr/bin/python3", Files.FindProgram("python3"), Files.FindProgram("python") }.Where(
            File.Exists))
        {
            if ((await ExecuteAsync(".", [python, "-c", "import nbclient, nbformat"], CancellationToken.None)).Code == 0) return python;
        }
        return null;
    });

    private static readonly Lazy<Task<ScratchFolder>> Started = new(async () =>
    {
        var folder = new ScratchFolder();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Dispose();
        (await CourseAsync(folder, "start", "--out", "my course")).Expect(0);
        return folder;
    });

    private static int kernels;

    /// <summary>The work/ folder that <c>course start</c> has made.</summary>
    public static async Task<string> WorkAsync() => (await Started.Value)["my course/work"];

    public static async Task<Finished> PythonAsync(params string[] arguments)
    {
        Needs(await Python.Value is not null, "Python with nbclient");
        return await ExecuteAsync(".", [await Python.Value, .. arguments], Cancellation,
            ("JUPYTER_PATH", (await Started.Value)["jupyter"]), ("LC_ALL", "de_DE.UTF-8"));
    }

    public static async Task<Notebook> RunAsync(string path)
    {
        string result = Path.ChangeExtension(path, ".saved.ipynb");
        // The kernel finds a free port well before it binds it, so two that start together would take the same one.
        int port = 2048 + 20 * Interlocked.Increment(ref kernels);
        (await PythonAsync(Checkout.PathTo("tests/Course.Tests/StockKernel/run_notebook.py"), path, result,
            "--http-port-range", $"{port}-{port + 19}")).Expect(0);
        return NotebookFile.Read(result);
    }
}
