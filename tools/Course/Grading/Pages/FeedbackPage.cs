using static Course.GradePages;
using static Course.Html;
using static Course.Spreadsheet;

namespace Course;

/// <summary>What one student gets back. It shows no hidden test and no model answer.</summary>
internal static class FeedbackPage
{
    public static string Of(Gradebook book, StudentReport report)
    {
        Score[] scores = book.Scores[report.Student];
        double waiting = scores.Where(score => score.Points is null).Sum(score => score.Task.Points);
        return $"<p><strong>{Number(book.Total(report.Student))} of {Number(book.OutOf)} points</strong>"
            + (waiting > 0 ? $" so far. Written answers worth {Number(waiting)} are still to be marked.</p>" : ".</p>")
            + List(report.Remarks)
            + string.Concat(report.Attempts.Select(attempt => Section(attempt, scores.Where(score => score.Master == attempt.Master))));
    }

    private static string Section(Attempt attempt, IEnumerable<Score> scores)
    {
        string title = $"<h2>{Escape(attempt.Master.Title)}</h2>";
        return attempt.Result is null
            ? $"{title}<p class=\"faint\">Nothing could be graded.</p>"
                + string.Concat(scores.Where(score => score.Mark != new Mark(null, "")).Select(Entry))
            : $"{title}<p class=\"faint\">From {Escape(attempt.FileName!)}.</p>"
                + string.Concat(scores.Select(Entry)) + Reproduction(attempt.Result.Verification);
    }

    private static string Entry(Score score)
    {
        string heading = $"{Escape(score.Task.Id)}: {PointsOf(score)}";
        if (score.Exercise is not { } result)
        {
            string answer = score.WrittenAnswer is { Length: > 0 } text ? Quoted(text) : "<p>No answer was found.</p>";
            return $"<h3>{heading}</h3>{answer}{Comment(score.Mark)}";
        }
        return $"<h3>{heading} {Verdict(result.Outcome == Outcome.Passed, result.Outcome.InWords())}</h3>"
            + (result.Message == "" ? "" : $"<p>{Escape(result.Message).Replace("\n", "<br>")}</p>")
            + (result.Code == "" ? "" : Fold("The code that was graded", $"<pre>{Escape(result.Code)}</pre>"))
            + Comment(score.Mark);
    }

    private static string Reproduction(Verification verification) => "<h3>Does it reproduce?" + verification switch
    {
        { HasOutputs: false } => "</h3><p>The notebook was saved without outputs, so there was nothing to compare.</p>",
        { Reproduces: true } => $" {Verdict(true, "yes")}</h3><p>A fresh run gives every output that you saved.</p>",
        _ => $" {Verdict(false, "no")}</h3>{List(verification.Findings)}<p>{Escape(verification.Hint ?? "")}</p>",
    };

    private static string Verdict(bool good, string words) =>
        good ? $"<span class=\"good\">✓ {words}</span>" : $"<span class=\"bad\">✗ {words}</span>";
}
