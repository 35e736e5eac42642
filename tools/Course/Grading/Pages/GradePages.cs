using static Course.Html;
using static Course.Spreadsheet;

namespace Course;

/// <summary>Writes the pages of a grading folder, and holds the pieces that they share.</summary>
internal static class GradePages
{
    public static void Write(Gradebook book, string folder, IEnumerable<string> notices)
    {
        void Save(string file, string title, string body) =>
            Files.Write(Path.Combine(folder, file), Page(title, PageAssets.Inline(body), $"<main><h1>{Escape(title)}</h1>\n{body}</main>"));

        foreach (StudentReport report in book.Reports)
            Save(FeedbackFile(report.Student), $"Feedback for {report.Student.Name}", FeedbackPage.Of(book, report));
        Save("written.html", "Written answers", WrittenPage.Of(book));
        Save("class.html", "The class", ClassPage.Of(book, notices));
    }

    public static string FeedbackFile(Student student) => $"feedback/{student.FileName}.html";

    public static string PointsOf(Score score) =>
        $"{(score.Points is { } points ? Number(points) : "to be marked, out")} of {Number(score.Task.Points)}";

    public static string Quoted(string answer) => $"<blockquote>{Prose.RenderUntrusted(answer)}</blockquote>";

    public static string Comment(Mark mark) =>
        mark.Comment == "" ? "" : $"<p class=\"notice\"><strong>Comment:</strong> {Escape(mark.Comment)}</p>";
}
