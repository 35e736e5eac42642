namespace Course;

/// <summary>Finds the fewest cells to run so that some cells show what a run from the top would.</summary>
internal static class RefreshPlan
{
    /// <param name="cells">The notebook.</param>
    /// <param name="wanted">The places of the cells to bring up to date.</param>
    /// <param name="history">What the kernel has run.</param>
    /// <returns>Their places, and those of the cells that they need and that the kernel lacks, from the top down.</returns>
    public static int[] For(CellUses[] cells, IEnumerable<int> wanted, CellChain history)
    {
        var fromTheTop = CellChain.Of(cells);
        SortedSet<int> plan = [.. wanted];
        if (plan.Count == 0) return [];

        HashSet<string> ran = [.. history.Links.Select(link => link.Cell.Meaning)];
        plan.UnionWith(Enumerable.Range(0, plan.Max).Where(index => cells[index].SetsUp && !ran.Contains(cells[index].Meaning)));

        // A cell that is added may need others in its turn, or hide a name from one below.
        int size;
        do
        {
            size = plan.Count;
            plan.UnionWith(Lacking(plan, fromTheTop, history));
        }
        while (plan.Count > size);
        return [.. plan];
    }

    // Plays the plan through, and notes the sources that would differ from those in a run from the top.
    private static List<int> Lacking(SortedSet<int> plan, CellChain fromTheTop, CellChain history)
    {
        List<int> lacking = [];
        foreach (int index in plan)
        {
            Link right = fromTheTop.Links[index];
            Link played = history.Next(right.Cell);
            HashSet<string> has = [.. played.Sources.Select(source => source.Summary)];
            HashSet<string> shouldHave = [.. right.Sources.Select(source => source.Summary)];

            foreach (Source missing in right.Sources.Where(source => !has.Contains(source.Summary)))
                lacking.AddRange(missing.Changers.Prepend(missing.Declarer).Select(link => link.Index));

            // Only declaring a variable afresh undoes a change that a run from the top would not have made.
            foreach (Source stray in played.Sources.Where(source => !shouldHave.Contains(source.Summary)))
                lacking.AddRange(right.Reaches.Where(binding => binding.Name == stray.Name).Select(binding => binding.Declarer));

            // A function goes on seeing the old variable until it is declared afresh too.
            if (!has.SetEquals(shouldHave))
            {
                IEnumerable<Link> callers = right.Sources.SelectMany(source => source.Changers).Append(right);
                lacking.AddRange(callers.SelectMany(caller => Between(caller, fromTheTop, plan)));
            }
            history = history.Add(played);
        }
        return lacking;
    }

    // The cells through which a link reaches a variable that the plan declares.
    private static IEnumerable<int> Between(Link link, CellChain fromTheTop, SortedSet<int> plan) => link.Reaches
        .Select(binding => binding.Declarer)
        .Where(declarer => fromTheTop.Links[declarer].Reaches.Any(further => plan.Contains(further.Declarer)));
}
