using System.Text.RegularExpressions;
using static Course.Html;
using static Course.Spreadsheet;

namespace Course;

/// <summary>Where the class struggled, and how each student stands.</summary>
internal static partial class ClassPage
{
    public static string Of(Gradebook book, IEnumerable<string> notices)
    {
        double[] totals = [.. book.Reports.Where(report => report.Attempts.Any(attempt => attempt.Result is not null))
            .Select(report => book.Total(report.Student))];
        string median = totals.Length == 0 ? ""
            : $" The median is {Number(MathNet.Numerics.Statistics.Statistics.Median(totals))} of {Number(book.OutOf)} points.";
        return $"<p>{totals.Length} of {book.Reports.Count} students handed in something that could be graded.{median} "
            + $"{book.Unmarked} {Link("written.html", "written answers")} wait for a mark.</p>"
            + string.Concat(book.Masters.Select(master =>
                $"<h2>Where people struggled: {Escape(master.Title)}</h2>{Struggles(book, master)}"))
            + "<h2>Students</h2>" + Table(["student", "points", "reproduces", "status"], book.Reports.Select(report => new[]
            {
                Link(GradePages.FeedbackFile(report.Student), report.Student.Name), Number(book.Total(report.Student)),
                Gradebook.Reproduces(report), Escape(book.Status(report)),
            }))
            + $"<h2>This run</h2>{List(notices)}";
    }

    // Hardest first, with the hints that were given most often.
    private static string Struggles(Gradebook book, Master master) => Table(["exercise", "correct", "what went wrong"],
        from exercise in master.Exercises
        let results = book.Of(master, exercise.Marker).Select(item => item.Score.Exercise).OfType<ExerciseResult>().ToArray()
        let passed = results.Count(result => result.Outcome == Outcome.Passed)
        let causes = results.Where(result => result.Outcome != Outcome.Passed)
            .CountBy(result => result.Outcome == Outcome.Wrong
                ? string.Concat(OwnValue().Replace(result.Message, ".").Take(200)) : result.Outcome.InWords())
            .OrderByDescending(cause => cause.Value).Take(5)
        orderby passed
        select new[]
        {
            Escape(exercise.Marker.Id),
            $"<meter value=\"{passed}\" max=\"{Math.Max(1, results.Length)}\"></meter> {passed}&nbsp;of&nbsp;{results.Length}",
            string.Join("<br>", causes.Select(cause => $"<strong>{cause.Value}×</strong> {Escape(cause.Key)}")),
        });

    [GeneratedRegex(@": your code gives (\[[^\]]*\]|\S+)\.(?= )")]
    private static partial Regex OwnValue();
}
