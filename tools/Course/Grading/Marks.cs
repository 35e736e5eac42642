using System.Globalization;
using System.Text.RegularExpressions;
using ShipDynamics.Notebooks;

namespace Course;

/// <param name="Points">Null until the instructor has given some.</param>
/// <param name="Comment">For the student.</param>
/// <param name="IsForAnotherAnswer">Whether the student's text has changed since the points were given.</param>
internal sealed record Mark(double? Points, string Comment, bool IsForAnotherAnswer = false);

/// <summary>
/// marks.csv: the instructor's points and comments. Rows are added to it, and nothing that was typed in it is ever dropped.
/// </summary>
internal sealed class Marks
{
    private const int Format = 1;
    private const string Student = "student", Notebook = "notebook", Question = "question",
        Points = "points", Comment = "comment", AnswerCode = "answer code";

    private readonly string path;
    private readonly List<string> headings = [Student, "name", Notebook, Question, "out of", Points, Comment, AnswerCode];
    private readonly List<Dictionary<string, string>> rows = [];
    private readonly Dictionary<string, Dictionary<string, string>> byKey = [];
    private bool changed;

    public Marks(string path, IReadOnlyList<Master> masters)
    {
        this.path = path;
        if (!File.Exists(path)) return;
        var (above, found, read) = Spreadsheet.Read(path, Student);
        if (above.Select(row => Regex.Match(string.Join(' ', row.Cells), @"marks format (\d+)"))
            .Any(line => line.Success && line.Groups[1].Value != $"{Format}"))
            throw new InputException("marks.csv is in a newer format than this version of the course can read.");

        string[] names = [.. Enumerable.Range(0, read.Select(row => row.Cells.Length).Append(found.Length).Max())
            .Select(i => headings.Find(known => Spreadsheet.Key(known) == Spreadsheet.Key(found.ElementAtOrDefault(i) ?? ""))
                ?? found.ElementAtOrDefault(i) ?? "")];
        names = [.. names.Select((name, i) => name == "" || Array.IndexOf(names, name) < i ? $"{name} column {i + 1}".Trim() : name)];
        if (new[] { Notebook, Question, Points }.Except(names).FirstOrDefault() is { } lost)
            throw new InputException($"marks.csv has lost its column '{lost}'.");
        headings = [.. names.Union(headings)];

        foreach (Row line in read)
        {
            var row = headings.Index().ToDictionary(heading => heading.Item, heading => line[heading.Index]);
            double most = masters.FirstOrDefault(m => m.Name == row[Notebook])?.Tasks.FirstOrDefault(
                task => task.Id == row[Question])?.Points ?? double.MaxValue;
            string? fault = line.Cells.Length > found.Length
                ? "there are more cells than headings. Put quotes round a comment that has a comma."
                : row[Points] != "" && !(Number(row[Points]) is >= 0 and var points && points <= most)
                    ? $"'{row[Points]}' is not a number of points from 0{(most < double.MaxValue ? $" to {most}" : "")}."
                : !byKey.TryAdd(Key(row[Student], row[Notebook], row[Question]), row)
                    ? $"{row[Student]} already has a row for '{row[Question]}'." : null;
            if (fault is not null) throw new InputException($"marks.csv, line {line.Line}: {fault}");
            rows.Add(row);
        }
    }

    public Mark For(Student student, Master master, string question, string? answer) =>
        byKey.TryGetValue(Key(student.Id, master.Name, question), out var row)
        ? new(Number(row[Points]), row[Comment], row[Points] != "" && answer is not null
            && row[AnswerCode] != "" && row[AnswerCode] != Code(answer))
        : new(null, "");

    /// <summary>Makes sure that there is a row in which to mark this answer.</summary>
    public void Expect(Student student, Master master, Marker question, string answer)
    {
        string key = Key(student.Id, master.Name, question.Id);
        if (!byKey.TryGetValue(key, out var row))
        {
            rows.Add(byKey[key] = row = headings.ToDictionary(heading => heading, _ => ""));
            (row[Student], row["name"], row[Notebook], row[Question]) = (student.Id, student.Name, master.Name, question.Id);
            row["out of"] = Spreadsheet.Number(question.Points);
        }
        if (row[Points] != "" || row[AnswerCode] == Code(answer)) return;
        row[AnswerCode] = Code(answer);
        changed = true;
    }

    public void Save()
    {
        if (changed)
            Spreadsheet.Write(path, rows.Select(row => headings.Select(heading => row[heading])).Prepend(headings),
                $"# course marks format {Format}");
    }

    // A spreadsheet program drops an id's leading zeros.
    private static string Key(string student, string notebook, string question) =>
        $"{student.TrimStart('0').ToLowerInvariant()}\n{notebook.TrimStart('0')}\n{question.TrimStart('0')}";

    private static string Code(string answer) => "a" + Files.Hash(answer)[..6];

    private static double? Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;
}
