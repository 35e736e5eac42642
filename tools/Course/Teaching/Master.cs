namespace Course;

/// <param name="Marker">Its name and points.</param>
/// <param name="Cell">The index of the cell that holds the solution.</param>
/// <param name="CheckCell">The index of the cell that checks it.</param>
internal sealed record Exercise(Marker Marker, int Cell, int CheckCell);

/// <summary>A worked notebook whose markers are sound: the source of hand-outs, and the standard that answers are graded against.</summary>
internal sealed class Master
{
    /// <param name="path">Where the notebook is, or was when it was handed out: its data is found from there.</param>
    /// <param name="keptAt">Where it is now, for an earlier edition.</param>
    public Master(string path, string? keptAt = null)
    {
        (Path, Notebook) = (path, NotebookFile.Read(keptAt ?? path));
        (int Index, Cell Item)[] cells = [.. Notebook.Cells.Index()];
        InputException Refusal(int index, string cause) =>
            new($"{System.IO.Path.GetFileName(path)}, {NotebookRun.Place(index, cells[index].Item)}: {cause}");

        HashSet<string> ids = [];
        foreach (var (index, cell) in cells)
        {
            if (Markers.Fault(cell) is { } fault) throw Refusal(index, fault);
            Results.AddRange(cell.Results());
            Marker?[] markers = [cell.Exercise() ?? cell.Question(), .. cell.Results().Select(result => result.Marker)];
            if (markers.FirstOrDefault(marker => marker is not null && !ids.Add(marker.Id)) is { } twice)
                throw Refusal(index, $"the name '{twice.Id}' is used twice.");
            if (cell.CheckId() is { } id && !cells[..index].Any(earlier => earlier.Item.Exercise()?.Id == id))
                throw Refusal(index, $"no cell above it is marked '// EXERCISE {id}'.");
            if (MachineryFault(index) is { } misplaced) throw Refusal(index, misplaced);
            if (cell.Question() is { } question) Questions.Add((question, cell));
            if (cell.Exercise() is not { } exercise) continue;

            if (Markers.Inside(cell.Source, Markers.Solution) == "")
                throw Refusal(index, "its solution must stand between '// BEGIN SOLUTION' and '// END SOLUTION'.");
            Exercises.Add(cells.Where(other => other.Item.CheckId() == exercise.Id).ToArray() is [var check]
                ? new(exercise, index, check.Index) : throw Refusal(index, $"it needs exactly one cell marked '// CHECK {exercise.Id}'."));
        }
    }

    public string Path { get; }

    public Notebook Notebook { get; }

    /// <summary>The file's name, which stands for the notebook in gradebooks and marks.</summary>
    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public string Title => Notebook.Title ?? Name;

    public List<Exercise> Exercises { get; } = [];

    /// <summary>The questions that are answered in words.</summary>
    public List<(Marker Marker, Cell Cell)> Questions { get; } = [];

    public List<ResultMarker> Results { get; } = [];

    /// <summary>Exercises, then named results, then written questions.</summary>
    public IEnumerable<Marker> Tasks =>
        [.. Exercises.Select(e => e.Marker), .. Results.Select(result => result.Marker), .. Questions.Select(question => question.Marker)];

    /// <summary>What a student receives, before any personal values.</summary>
    public Notebook HandOut => Supplied.Notebook;

    /// <summary>The code that the hand-out keeps in files beside the notebook.</summary>
    public SuppliedCode Supplied => field ??= new(WholeCopy);

    /// <summary>The student's copy, with all its code in its cells.</summary>
    public Notebook WholeCopy => field ??= Editions.Stamped(StudentCopy.Of(Notebook), this);

    /// <summary>For one of the course's own notebooks.</summary>
    public int? Edition { get => field ?? (CourseFolder.All.Contains(Path) ? Editions.Current : null); init; }

    public static Master[] Load(IEnumerable<string> paths)
    {
        Master[] masters = [.. paths.Select(path => new Master(path))];
        return masters.CountBy(master => master.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice
            ? throw new InputException($"Two notebooks are both called {twice}. Rename one.") : masters;
    }

    // What would go wrong only in the student's copy is refused here, where the author can see it.
    private string? MachineryFault(int index)
    {
        Cell cell = Notebook.Cells[index];
        bool moves = cell.StandInId() is not null || cell.SupportId() is not null || cell.HoldsClaims();
        if (!moves) return null;

        bool holdsWork = cell.IsMarked() || Parameters.HasMarker(cell) || Markers.Inside(cell.Source, Markers.Solution) != "";
        if (holdsWork) return "an exercise, a check, a result or the parameters need a cell of their own.";
        if (!SuppliedCode.CanBeLoaded(cell)) return "a line with # or 'using' cannot move to a file. Put it in another cell.";

        IEnumerable<Cell> above = Notebook.Cells.Take(index).Where(other => other.IsCode);
        if (cell.SupportId() is { } name && above.Any(other => other.SupportId() == name)) return $"the name '{name}' is used twice.";
        if (cell.StandInId() is not { } id) return null;

        Cell? check = above.LastOrDefault();
        if (check?.CheckId() != id) return $"it must come straight after the cell marked '// CHECK {id}'.";
        return SuppliedCode.CanBeLoaded(check) ? null : "its check has a line with # or 'using'. Put that in another cell.";
    }
}
