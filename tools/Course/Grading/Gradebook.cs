using static Course.Spreadsheet;

namespace Course;

/// <summary>One student's standing on one exercise or question. The points are null while a written answer waits for its mark.</summary>
internal sealed record Score(Master Master, Marker Task, double? Points, Mark Mark, ExerciseResult? Exercise, string? WrittenAnswer);

/// <summary>The results of running the submissions, joined with the instructor's marks.</summary>
internal sealed class Gradebook
{
    private const int Format = 1;

    public Gradebook(IReadOnlyList<Master> masters, IReadOnlyList<StudentReport> reports, Marks marks)
    {
        (Masters, Reports) = (masters, reports);
        Scores = reports.ToDictionary(report => report.Student,
            report => report.Attempts.SelectMany(attempt => Score(report.Student, attempt, marks)).ToArray());
        // Question by question, which is the order of marking.
        foreach (var (student, score) in Tasks.SelectMany(task => Of(task.Master, task.Marker))
            .Where(item => item.Score.WrittenAnswer is { Length: > 0 }))
            marks.Expect(student, score.Master, score.Task, score.WrittenAnswer!);
    }

    public IReadOnlyList<Master> Masters { get; }

    public IReadOnlyList<StudentReport> Reports { get; }

    public Dictionary<Student, Score[]> Scores { get; }

    public IEnumerable<(Master Master, Marker Marker)> Tasks => Masters.SelectMany(master => master.Tasks.Select(task => (master, task)));

    public double OutOf => Tasks.Sum(task => task.Marker.Points);

    public int Unmarked => Scores.Values.Sum(scores => scores.Count(score => score.Points is null));

    public IEnumerable<(Student Student, Score Score)> Of(Master master, Marker task) =>
        Reports.Select(report => (report.Student, Scores[report.Student].First(score => score.Master == master && score.Task == task)));

    public double Total(Student student) => Scores[student].Sum(score => score.Points ?? 0);

    public string Status(StudentReport report)
    {
        Score[] scores = Scores[report.Student];
        string[] first = report.Attempts.All(attempt => attempt.Result is null) ? []
            : scores.Any(score => score.Points is null) ? ["to be marked"] : ["graded"];
        return string.Join("; ", [.. first, .. report.Remarks,
            .. scores.Where(s => s.Mark.IsForAnotherAnswer).Select(s => $"{s.Task.Id} has changed since it was marked")]);
    }

    public static string Reproduces(StudentReport report)
    {
        string[] verdicts = [.. report.Attempts.Select(attempt => attempt.Result?.Verification.Summary).OfType<string>()];
        return verdicts.Contains("no") ? "no" : verdicts.FirstOrDefault(verdict => verdict != "yes") ?? verdicts.FirstOrDefault() ?? "";
    }

    public void Write(string path) => Spreadsheet.Write(path, Reports.Select(report => (string[])
    [
        report.Student.Id, report.Student.Name, .. Scores[report.Student].Select(score => score.Points is { } points ? Number(points) : ""),
        Number(Total(report.Student)), Number(OutOf), Status(report), Reproduces(report), $"{Format}",
    ]).Prepend(
    [
        "student", "name", .. Tasks.Select(task => Masters.Count == 1 ? task.Marker.Id : $"{task.Master.Name}/{task.Marker.Id}"),
        "total", "out of", "status", "reproduces", "format",
    ]));

    private static IEnumerable<Score> Score(Student student, Attempt attempt, Marks marks)
    {
        foreach (Marker task in attempt.Master.Tasks)
        {
            ExerciseResult? exercise = attempt.Result?.Exercises.GetValueOrDefault(task.Id);
            string? written = attempt.Result?.WrittenAnswers.GetValueOrDefault(task.Id);
            Mark mark = marks.For(student, attempt.Master, task.Id, written);
            double? earned = exercise?.Outcome == Outcome.Passed ? task.Points : written is { Length: > 0 } && task.Points > 0 ? null : 0;
            yield return new(attempt.Master, task, mark.Points ?? earned, mark, exercise, written);
        }
    }
}
