using ShipDynamics.Notebooks;

namespace Course;

/// <summary>A notebook with the outputs of one run from the top in a fresh kernel, and the data files that it read.</summary>
internal sealed record NotebookRun(Notebook Notebook, IReadOnlyList<string> DataFiles)
{
    public Output? Error => Notebook.Outputs.FirstOrDefault(output => output.Kind == OutputKind.Error);

    /// <summary>For each cell, the library members that it names, if they were asked for.</summary>
    public IReadOnlyList<string[]> Uses { get; init; } = [];

    /// <summary>Stops at the first cell that fails, or, with <paramref name="goOn"/>, only when the kernel is lost.</summary>
    public static async Task<NotebookRun> ExecuteAsync(Notebook notebook,
        KernelOptions options, CancellationToken cancellation, bool goOn = false, bool listsUses = false)
    {
        using var kernel = new KernelProcess(options);
        return await ExecuteAsync(notebook, kernel, cancellation, goOn, listsUses);
    }

    /// <summary>The same, in a kernel that has started already.</summary>
    public static async Task<NotebookRun> ExecuteAsync(Notebook notebook,
        KernelProcess kernel, CancellationToken cancellation, bool goOn = false, bool listsUses = false)
    {
        Cell[] cells = [.. notebook.WithoutOutputs().Cells];
        string[] codes = [.. cells.Select(cell => cell.IsCode ? CellLanguage.Runnable(cell) ?? "" : "")];
        string[][] uses = [.. cells.Select(_ => Array.Empty<string>())];
        string[] dataFiles = [];
        int count = 0;
        for (int i = 0; i < cells.Length && kernel.IsAlive; i++)
        {
            if (string.IsNullOrWhiteSpace(codes[i])) continue;
            Exchange ran = await kernel.AskAsync(CellRequest.For(codes, i) with { ListsUses = listsUses }, cancellation);
            cells[i] = cells[i] with { Outputs = ran.Outputs, ExecutionCount = ++count };
            uses[i] = ran.Reply.Uses ?? [];
            dataFiles = ran.Reply.DataFiles ?? dataFiles;
            UpdateEarlierDisplays(cells, i);
            if (!goOn && ran.Error is not null) break;
        }
        return new(notebook with { Cells = cells }, dataFiles) { Uses = uses };
    }

    /// <summary>A message for each cell that failed and each check that found a wrong answer.</summary>
    public IEnumerable<string> Faults(string name)
    {
        foreach (var (index, cell) in Notebook.Cells.Index())
        {
            string place = $"{name}, {Place(index, cell)}";
            foreach (CheckReport check in cell.Outputs.Checks().Where(check => check.Status == CheckStatus.Failed))
                yield return $"{place}: the check '{check.Id}' failed.\n  {check.Message}";
            foreach (Output error in cell.Outputs.Where(output => output.Kind == OutputKind.Error))
                yield return $"{place}: {error.ErrorName}\n  {error.Text.ReplaceLineEndings("\n  ")}";
        }
    }

    /// <summary>Few editors show cell numbers, so the first line helps to find the cell.</summary>
    public static string Place(int index, Cell cell)
    {
        string line = cell.Source.Trim().Split('\n')[0];
        return $"cell {index + 1} ({(line.Length > 50 ? line[..50] + "…" : line)})";
    }

    // A display stays under the cell that first showed it.
    private static void UpdateEarlierDisplays(Cell[] cells, int last)
    {
        foreach (Output update in cells[last].Outputs.Where(output => output.DisplayId is not null))
        {
            int home = Array.FindIndex(cells, cell => cell.Outputs.Any(output => output.DisplayId == update.DisplayId));
            if (home == last) continue;
            cells[home] =
                cells[home] with { Outputs = [.. cells[home].Outputs.Select(old => old.DisplayId == update.DisplayId ? update : old)] };
            cells[last] = cells[last] with { Outputs = [.. cells[last].Outputs.Where(output => output.DisplayId != update.DisplayId)] };
        }
    }
}
