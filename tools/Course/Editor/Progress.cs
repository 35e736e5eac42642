using ShipDynamics.Notebooks;

namespace Course;

/// <summary>How far a student has come in a notebook.</summary>
/// <param name="Passed">How many checks show a pass that is up to date.</param>
/// <param name="Total">How many checks the notebook has.</param>
/// <param name="Next">The cell of the first check that does not.</param>
/// <param name="Stale">The cells whose outputs came from other code than the notebook now holds.</param>
/// <param name="Stamps">The stamp that each cell's outputs would have after a run from the top.</param>
internal sealed record Progress(int Passed, int Total, int? Next, int[] Stale, string[] Stamps)
{
    /// <param name="cells">The code of each cell, or "" for text.</param>
    /// <param name="shown">The HTML that each cell shows.</param>
    /// <param name="ranAs">The stamp of each cell's outputs, or null if it has none. An older extension sends none.</param>
    /// <param name="stamps">See <see cref="Stamps"/>.</param>
    public static Progress Of(string[] cells, string[][] shown, string?[] ranAs, string[] stamps)
    {
        List<int> stale = [], open = [];
        int total = 0;
        for (int index = 0; index < cells.Length; index++)
        {
            bool isStale = cells[index] != "" && ranAs.ElementAtOrDefault(index) is { } stamp && stamp != stamps[index];
            if (isStale) stale.Add(index);
            if (Cell.Code(cells[index]).CheckId() is not { } id) continue;

            total++;
            CheckReport? verdict = shown[index].Select(Display).Checks().LastOrDefault(check => check.Id == id);
            if (isStale || verdict?.Status != CheckStatus.Passed) open.Add(index);
        }
        return new(total - open.Count, total, open.Count > 0 ? open[0] : null, [.. stale], stamps);
    }

    private static Output Display(string html) =>
        SavedFacts.Display(OutputKind.Display, new Dictionary<string, string> { [Output.Html] = html });
}
