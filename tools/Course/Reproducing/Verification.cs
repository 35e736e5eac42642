namespace Course;

/// <summary>Whether the outputs saved in a notebook follow from its code, when that is run from the top.</summary>
internal sealed record Verification(bool HasOutputs, string[] Findings, string? Hint)
{
    public bool Reproduces => HasOutputs && Findings.Length == 0;

    /// <summary>One word or three, for a gradebook.</summary>
    public string Summary => !HasOutputs ? "no saved outputs" : Reproduces ? "yes" : "no";

    public static Verification NothingSaved { get; } = new(false, [], null);

    public static bool CanVerify(Notebook saved) => saved.Cells.Any(cell => OutputComparer.ShowsSomething(cell.Outputs));

    public static Verification Of(Notebook saved, Notebook fresh, OutputComparer comparer)
    {
        List<string> findings = [];
        foreach (var (index, (before, now)) in saved.Cells.Zip(fresh.Cells).Index())
        {
            Output? error = now.Outputs.FirstOrDefault(output => output.Kind == OutputKind.Error);
            bool wasRun = now.ExecutionCount is not null || !now.IsCode || string.IsNullOrWhiteSpace(now.Source);
            if (!wasRun) break;
            string? finding = error is not null ? $"it fails in a fresh kernel: {error.Text.Split('\n')[0]}"
                : before.Outputs.Any(output => output.Kind == OutputKind.Error) ? "an error was saved, but the code now runs"
                : comparer.Difference(before.Outputs, now.Outputs);
            if (finding is not null) findings.Add($"{NotebookRun.Place(index, before)}: {finding}");
        }
        return new(true, [.. findings], findings.Count == 0 ? null : Cause(saved));
    }

    private static string Cause(Notebook saved)
    {
        (int Index, Cell Item)[] run = [.. saved.Cells.Index().Where(cell => cell.Item.ExecutionCount is not null)];
        var (early, late) = run.Zip(run.Skip(1)).FirstOrDefault(pair => pair.First.Item.ExecutionCount > pair.Second.Item.ExecutionCount);
        return (early.Item is null ? "An output was edited, or is stale: the code or its data changed after it was run."
                : $"The cells were run out of order: {NotebookRun.Place(early.Index, early.Item)} was run after cell {late.Index + 1}.")
            + " Restart the kernel, run all cells, and save.";
    }
}
