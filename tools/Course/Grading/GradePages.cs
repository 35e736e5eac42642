using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using static Course.Html;
using static Course.Spreadsheet;

namespace Course;

/// <summary>A feedback page for each student, the class page, and the written answers gathered for marking.</summary>
internal sealed partial class GradePages(Gradebook book, string folder)
{
    public void Write(IEnumerable<string> notices)
    {
        foreach (StudentReport report in book.Reports) WritePage(FeedbackFile(report.Student), $"Feedback for {report.Student.Name}", Feedback(report));
        WritePage("written.html", "Written answers", Written());
        WritePage("class.html", "The class", Class(notices));
    }

    private static string FeedbackFile(Student student) => $"feedback/{student.FileName}.html";

    private static string PointsOf(Score score) => $"{(score.Points is { } points ? Number(points) : "to be marked, out")} of {Number(score.Task.Points)}";

    private static string Quoted(string answer) => $"<blockquote>{Prose.RenderUntrusted(answer)}</blockquote>";

    private static string Comment(Mark mark) => mark.Comment == "" ? "" : $"<p class=\"notice\"><strong>Comment:</strong> {Escape(mark.Comment)}</p>";

    private static string List(IEnumerable<string> texts) => $"<ul>{string.Concat(texts.Select(text => $"<li>{Escape(text)}</li>"))}</ul>";

    private static string QuestionText(Master master, Marker task) =>
        Prose.Render(Markers.WithoutRegions(master.Questions.First(question => question.Marker == task).Cell.Source, Markers.Solution));

    private void WritePage(string file, string title, string body) =>
        Files.Write(Path.Combine(folder, file), Page(title, PageAssets.Inline(body), $"<main><h1>{Escape(title)}</h1>\n{body}</main>"));

    private string Feedback(StudentReport report)
    {
        Score[] scores = book.Scores[report.Student];
        double waiting = scores.Where(score => score.Points is null).Sum(score => score.Task.Points);
        var html = new StringBuilder($"<p><strong>{Number(book.Total(report.Student))} of {Number(book.OutOf)} points</strong>")
            .Append(waiting > 0 ? $" so far. Written answers worth {Number(waiting)} are still to be marked.</p>" : ".</p>").Append(List(report.Remarks));

        foreach (Attempt attempt in report.Attempts)
        {
            html.Append(CultureInfo.InvariantCulture, $"<h2>{Escape(attempt.Master.Title)}</h2><p class=\"faint\">{(attempt.Result is null ? "Nothing could be graded." : $"From {Escape(attempt.FileName!)}.")}</p>");
            foreach (Score score in scores.Where(score => score.Master == attempt.Master && (attempt.Result is not null || score.Mark != new Mark(null, ""))))
            {
                string heading = $"{Escape(score.Task.Id)}: {PointsOf(score)}";
                if (score.Exercise is { } result)
                {
                    bool passed = result.Outcome == Outcome.Passed;
                    html.Append(CultureInfo.InvariantCulture, $"<h3>{heading} <span class=\"{(passed ? "good\">✓" : "bad\">✗")} {result.Outcome.InWords()}</span></h3>")
                        .Append(result.Message == "" ? "" : $"<p>{Escape(result.Message).Replace("\n", "<br>")}</p>")
                        .Append(result.Code == "" ? "" : Fold("The code that was graded", $"<pre>{Escape(result.Code)}</pre>"));
                }
                else html.Append(CultureInfo.InvariantCulture, $"<h3>{heading}</h3>").Append(score.WrittenAnswer is { Length: > 0 } answer ? Quoted(answer) : "<p>No answer was found.</p>");
                html.Append(Comment(score.Mark));
            }
            html.Append(attempt.Result?.Verification switch
            {
                null => "",
                { HasOutputs: false } => "<h3>Does it reproduce?</h3><p>The notebook was saved without outputs, so there was nothing to compare.</p>",
                { Reproduces: true } => "<h3>Does it reproduce? <span class=\"good\">✓ yes</span></h3><p>A fresh run gives every output that you saved.</p>",
                var failed => $"<h3>Does it reproduce? <span class=\"bad\">✗ no</span></h3>{List(failed.Findings)}<p>{Escape(failed.Hint ?? "")}</p>",
            });
        }
        return html.ToString();
    }

    private string Written()
    {
        var html = new StringBuilder("<p>Enter points and comments in <code>marks.csv</code>, whose rows are in this order, and grade again.</p>");
        foreach (Master master in book.Masters)
        {
            foreach (var (task, cell) in master.Questions)
            {
                var answers = book.Of(master, task).Where(item => item.Score.WrittenAnswer is { Length: > 0 }).ToArray();
                html.Append(CultureInfo.InvariantCulture, $"<h2>{Escape(task.Id)} <span class=\"faint\">· {Escape(master.Title)} · {answers.Length} answered</span></h2>")
                    .Append(CultureInfo.InvariantCulture, $"<div class=\"task\">{QuestionText(master, task)}{Fold("The model answer", Prose.Render(Markers.Inside(cell.Source, Markers.Solution)))}</div>");
                foreach (var (student, score) in answers)
                {
                    html.Append(CultureInfo.InvariantCulture, $"<h3>{Escape(student.Name == student.Id ? student.Id : $"{student.Name} ({student.Id})")} <span class=\"faint\">· {PointsOf(score)}</span></h3>")
                        .Append(score.Mark.IsForAnotherAnswer ? "<p class=\"bad\">This answer has changed since it was marked. Clear its 'answer code' when you have read it.</p>" : "")
                        .Append(Quoted(score.WrittenAnswer!)).Append(Comment(score.Mark));
                }
            }
        }
        return html.ToString();
    }

    private string Class(IEnumerable<string> notices)
    {
        double[] totals = [.. book.Reports.Where(report => report.Attempts.Any(attempt => attempt.Result is not null)).Select(report => book.Total(report.Student))];
        string median = totals.Length == 0 ? "" : $" The median is {Number(MathNet.Numerics.Statistics.Statistics.Median(totals))} of {Number(book.OutOf)} points.";
        return $"<p>{totals.Length} of {book.Reports.Count} students handed in something that could be graded.{median} "
            + $"{book.Unmarked} {Link("written.html", "written answers")} wait for a mark.</p>"
            + string.Concat(book.Masters.Select(master => $"<h2>Where people struggled: {Escape(master.Title)}</h2>{Struggles(master)}"))
            + "<h2>Students</h2>" + Table(["student", "points", "reproduces", "status"], book.Reports.Select(report => new[]
            {
                Link(FeedbackFile(report.Student), report.Student.Name), Number(book.Total(report.Student)), Gradebook.Reproduces(report), Escape(book.Status(report)),
            }))
            + $"<h2>This run</h2>{List(notices)}";
    }

    // Hardest first, with the hints that were given most often.
    private string Struggles(Master master) => Table(["exercise", "correct", "what went wrong"],
        from exercise in master.Exercises
        let results = book.Of(master, exercise.Marker).Select(item => item.Score.Exercise).OfType<ExerciseResult>().ToArray()
        let passed = results.Count(result => result.Outcome == Outcome.Passed)
        let causes = results.Where(result => result.Outcome != Outcome.Passed)
            .CountBy(result => result.Outcome == Outcome.Wrong ? string.Concat(OwnValue().Replace(result.Message, ":").Take(200)) : result.Outcome.InWords())
            .OrderByDescending(cause => cause.Value).Take(5)
        orderby passed
        select new[]
        {
            Escape(exercise.Marker.Id), $"<meter value=\"{passed}\" max=\"{Math.Max(1, results.Length)}\"></meter> {passed}&nbsp;of&nbsp;{results.Length}",
            string.Join("<br>", causes.Select(cause => $"<strong>{cause.Value}×</strong> {Escape(cause.Key)}")),
        });

    [GeneratedRegex(@": your code gives (\[[^\]]*\]|\S+)\.(?= )")]
    private static partial Regex OwnValue();
}
