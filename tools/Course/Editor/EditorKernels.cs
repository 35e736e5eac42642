namespace Course;

/// <summary>The kernel of each notebook in a window, and one spare that warms up while the student reads.</summary>
internal sealed class EditorKernels : IDisposable
{
    private readonly Dictionary<string, EditorKernel> kernels = [];
    private EditorKernel? spare;

    public Task PrepareAsync(string notebook)
    {
        if (Live(notebook) is not null) return Task.CompletedTask;
        if (spare?.Folder != FolderOf(notebook) || !spare.IsAlive)
        {
            spare?.Dispose();
            spare = new(FolderOf(notebook), warmUp: true);
        }
        return spare.Ready;
    }

    public EditorKernel For(string notebook)
    {
        if (Live(notebook) is { } live) return live;
        Close(notebook);
        if (spare?.Folder != FolderOf(notebook) || !spare.IsAlive) return kernels[notebook] = new(FolderOf(notebook), warmUp: false);
        (kernels[notebook], spare) = (spare, null);
        return kernels[notebook];
    }

    public void Interrupt(string notebook) => Live(notebook)?.Interrupt();

    /// <summary>None, if the notebook has no kernel.</summary>
    public async Task<Variable[]> VariablesAsync(string notebook) =>
        Live(notebook) is { } kernel ? (await kernel.AskAsync(new ListVariables())).Variables ?? [] : [];

    /// <summary>Gives a notebook's kernel to its new name. A kernel works in one folder, so a move to another ends it.</summary>
    /// <returns>Whether variables were lost.</returns>
    public bool Rename(string notebook, string to)
    {
        if (Live(notebook) is not { } kernel) return false;
        if (kernel.Folder != FolderOf(to))
        {
            Close(notebook);
            return true;
        }

        kernels.Remove(notebook);
        Close(to);
        kernels[to] = kernel;
        return false;
    }

    public void Close(string notebook)
    {
        if (kernels.Remove(notebook, out EditorKernel? kernel)) kernel.Dispose();
    }

    public void Dispose()
    {
        foreach (EditorKernel kernel in kernels.Values) kernel.Dispose();
        spare?.Dispose();
    }

    private static string FolderOf(string notebook) => Path.GetDirectoryName(notebook)!;

    private EditorKernel? Live(string notebook) => kernels.GetValueOrDefault(notebook) is { IsAlive: true } kernel ? kernel : null;
}
