namespace Course;

/// <summary>
/// Compares what a kernel has run with the notebook as it now stands, before a cell runs. The kernel keeps a function after its cell
/// has been changed or broken, and that old function must earn no credit.
/// </summary>
internal sealed class Edits
{
    private readonly Session session;
    private readonly CellRequest request;
    private readonly CellUses[] notebook;
    private readonly HashSet<string> present;
    private readonly Link link;

    public Edits(Session session, CellRequest request)
    {
        (this.session, this.request) = (session, request);
        notebook = session.Reader.Read(request.Cells);
        present = [.. notebook.Select(cell => cell.Meaning)];
        link = session.History.Next(session.Reader.Read(request.Code));
    }

    /// <summary>What the cell's outputs come from.</summary>
    public string Stamp => link.Stamp;

    /// <summary>Takes the pass from each answer that has been edited since, so that the cells below no longer run on it.</summary>
    public void WithdrawOldPasses()
    {
        Dictionary<string, Link> latestChecks = [];
        foreach (Link check in session.History.Links)
        {
            foreach (string exercise in check.Cell.Checks) latestChecks[exercise] = check;
        }

        foreach (var (exercise, check) in latestChecks)
        {
            bool isEdited = Edited(check).Any(source => source.Declarer.Cell.Functions.Contains(source.Name));
            session.Library[exercise] = session.Library[exercise] with { IsWithdrawn = isEdited };
        }
    }

    /// <summary>Null unless the cell is a check of code that the notebook no longer holds, or that did not compile.</summary>
    public string? WhyNotToCheck()
    {
        if (link.Cell.Checks.Length == 0) return null;
        string? edited = Edited(link).FirstOrDefault()?.Name;

        for (int index = request.Index - 1; index >= 0; index--)
        {
            CellUses above = notebook[index];
            if (!session.Broken.Contains(above.Text)) continue;
            if (IsTheAnswer(above) || (edited is not null && above.Declares.Contains(edited)))
                return $"Your answer in {CellRequest.LabelOf(index)} did not compile. Mend it, run it, and then run this check again.";
        }

        return edited is null ? null
            : $"The cell that declared {edited} has changed since it last ran without an error. Run it, and then this check again.";
    }

    /// <summary>A line for stderr, if the cell uses a variable that a stopped cell may not have reached.</summary>
    public string? WarningOfStoppedCells()
    {
        string[] names = [.. link.NamedSources.Where(source => source.Declarer.WasStopped).Select(source => $"'{source.Name}'")];
        return names.Length == 0 ? null
            : $"line 1: warning SD0004: The cell that declares {string.Join(" and ", names)} was stopped before its end. "
                + "A variable is as the cell left it, which is 0 or null if it was not reached.\n";
    }

    public void Record(bool compiled, bool stopped)
    {
        session.Broken = compiled ? session.Broken.Remove(request.Code) : session.Broken.Add(request.Code);
        if (compiled) session.History = session.History.Add(stopped ? CellChain.Stopped(link) : link);
    }

    // Broken code may not show what it declares, so the marker counts too.
    private bool IsTheAnswer(CellUses cell)
    {
        string[] words = cell.Text.Split();
        bool isMarked = words.Zip(words.Skip(1)).Any(pair => pair.First == "EXERCISE" && link.Cell.Checks.Contains(pair.Second));
        IEnumerable<string> missing = link.Cell.Needs.Except(link.Sources.Select(source => source.Name));
        return isMarked || cell.Declares.Overlaps(missing);
    }

    // What a cell gets from code that the notebook no longer holds.
    private IEnumerable<Source> Edited(Link user) => user.NamedSources.Where(source => !present.Contains(source.Declarer.Cell.Meaning));
}
