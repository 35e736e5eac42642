using System.Text.RegularExpressions;

namespace Course;

/// <summary>A file that a student handed in.</summary>
/// <param name="Name">Its path among the student's files, without the platform's prefix.</param>
/// <param name="Path">Where it is now.</param>
/// <param name="Master">The notebook that it is a copy of, if any.</param>
/// <param name="Answered">How many exercises it no longer leaves untouched, to choose between two copies.</param>
/// <param name="Fault">Why it cannot be read, for what should have been a notebook.</param>
internal sealed record SubmittedFile(string Name, string Path, Master? Master = null, int Answered = 0, string? Fault = null)
{
    public bool IsNotebook { get; init; }

    /// <summary>The names of the files that a notebook mentions.</summary>
    public string[] Mentions { get; init; } = [];
}

internal sealed record Submission(Student Student, IReadOnlyList<SubmittedFile> Files, bool OnRoster = false);

/// <summary>Works out who handed in what, from the names that learning platforms give to files and folders.</summary>
internal sealed partial class Submissions(IReadOnlyList<Master> masters)
{
    private readonly (Master Master, string[] Signs)[] signatures = [.. masters.Select(master => (master, Signs(master)))];

    /// <summary>Files that belong to nobody.</summary>
    public List<string> Ignored { get; } = [];

    public Submission[] Gather(string folder, Roster? roster)
    {
        SubmittedFile[] files = [.. Files.Below(folder).Where(name => System.IO.Path.GetFileName(name) != CourseFolder.SetUpFile)
            .AsParallel().AsOrdered().Select(name => Inspect(name, Path.Combine(folder, name)))];
        while (IsWrapped(files)) files = [.. files.Select(file => file with { Name = file.Name.Split('/', 2)[1] })];

        (Student? Owner, SubmittedFile File)[] owned = [.. files.Select(Own)];
        SubmittedFile[] loose = [.. owned.Where(item => item.Owner is null).Select(item => item.File)];
        Submission[] handedIn = [.. owned.Where(item => item.Owner is not null)
            .GroupBy(item => roster?.Find(item.Owner!) ?? item.Owner!, item => item.File)
            .GroupBy(group => group.Key.Id, StringComparer.OrdinalIgnoreCase)
            .Select(groups => Combine(groups.First().Key, [.. groups.SelectMany(group => group)], loose, roster))];
        Ignored.AddRange(loose.Except(handedIn.SelectMany(submission => submission.Files)).Select(file => file.Name));

        IEnumerable<Submission> missing = (roster?.Students ?? []).Except(handedIn.Select(s => s.Student))
            .Select(student => new Submission(student, [], OnRoster: true));
        return [.. handedIn.Concat(missing).OrderBy(s => s.Student.Name, StringComparer.OrdinalIgnoreCase)
            .ThenBy(s => s.Student.Id, StringComparer.Ordinal)];
    }

    private static Submission Combine(Student student, SubmittedFile[] own, SubmittedFile[] loose, Roster? roster) => new(
        student, [.. own, .. loose.Where(file => own.Any(notebook => notebook.Mentions.Contains(file.Name)))],
        roster?.Students.Contains(student) == true);

    // One folder round everything is the export's own if it holds several students, which shows as a notebook that comes twice.
    private static bool IsWrapped(SubmittedFile[] files) => files.Length > 0 && files.All(file => file.Name.Contains('/'))
        && files.DistinctBy(file => file.Name.Split('/')[0]).Count() == 1 && !Platform().IsMatch(files[0].Name.Split('/')[0])
        && (files.Any(file => Platform().IsMatch(file.Name.Split('/')[1]))
            || files.Where(file => file.Master is not null).CountBy(file => file.Master!).Any(copies => copies.Value > 1));

    private static (Student? Owner, SubmittedFile File) Own(SubmittedFile file)
    {
        string[] parts = file.Name.Split('/', 2);
        if (Platform().Match(parts[0]) is { Success: true } label)
        {
            string name = label.Groups["name"].Value;
            return (new(label.Groups["id"].Success ? label.Groups["id"].Value : name, name),
                file with { Name = file.Name[label.Length..].TrimStart('/', '_') });
        }
        string stem = parts.Length > 1 ? parts[0] : Path.GetFileNameWithoutExtension(file.Name);
        bool isSomeones = parts.Length > 1 || file.IsNotebook || file.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);
        return (isSomeones ? new(stem, stem) : null, file with { Name = parts[^1] });
    }

    // What a copy is likely to keep of its master, whatever else happens to it.
    private static string[] Signs(Master master) =>
    [
        $"# {master.Title}", .. master.Exercises.Select(e => $"EXERCISE {e.Marker.Id} "),
        .. master.Exercises.Select(e => $"\"{e.Marker.Id}\""),
        .. master.Questions.Select(q => $"QUESTION {q.Marker.Id} "),
        .. master.Exercises.SelectMany(e => Declaration.In(master.Notebook.Cells[e.Cell].Source, e.Cell))
        .SelectMany(d => d.Names).Select(name => $" {name}("),
    ];

    private static bool LooksLikeANotebook(string path)
    {
        using var reader = new StreamReader(path);
        char[] start = new char[400];
        return NotebookStart().IsMatch(start.AsSpan(0, reader.ReadBlock(start)));
    }

    private SubmittedFile Inspect(string name, string path)
    {
        if (!NotebookFile.HasNotebookExtension(name) && !LooksLikeANotebook(path)) return new(name, path);
        try
        {
            Notebook notebook = NotebookFile.Read(path);
            string text = string.Join('\n', notebook.Cells.Select(cell => cell.Source));
            var (master, score) = signatures
                .Select(s => (s.Master, Score: s.Signs.Count(sign => text.Contains(sign, StringComparison.Ordinal))))
                .OrderByDescending(s => s.Score)
                .ThenByDescending(s => name.Contains(s.Master.Name, StringComparison.OrdinalIgnoreCase)).FirstOrDefault();
            int answered = master?.Exercises.Count - text.AsSpan().Count("throw new NotImplementedException") ?? 0;
            return new(name, path, score > 0 ? master : null, answered)
            {
                IsNotebook = true,
                Mentions = [.. FileName().Matches(text).Select(match => match.Groups[1].Value).Distinct().Take(100)],
            };
        }
        catch (InputException error)
        {
            return new(name, path, Fault: error.Message) { IsNotebook = true };
        }
    }

    // Moodle, Blackboard and Canvas, in that order.
    [GeneratedRegex("""
        ^(?<name>.+?)_(?<id>\d+)_assignsubmission_(?:file|onlinetext)
        |^.+_(?<name>[^_]+)_attempt_\d{4}(?:-\d\d){5}
        |^(?<name>[^_]+)_(?:LATE_|late_)?(?<id>\d+)_\d{4,}_
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Platform();

    [GeneratedRegex("""^\s*(\{\s*"(cells|metadata|nbformat)"|#!(meta|csharp|markdown)\b)""")]
    private static partial Regex NotebookStart();

    [GeneratedRegex("""["/\\]([^"/\\\n]{1,100}\.\w{2,4})["]""")]
    private static partial Regex FileName();
}
