using static Course.GradePages;
using static Course.Html;

namespace Course;

/// <summary>The written answers, gathered by question under the model answer.</summary>
internal static class WrittenPage
{
    private const string Changed =
        "<p class=\"bad\">This answer has changed since it was marked. Clear its 'answer code' when you have read it.</p>";

    public static string Of(Gradebook book) =>
        "<p>Enter points and comments in <code>marks.csv</code>, whose rows are in this order, and grade again.</p>" + string.Concat(
            from master in book.Masters
            from question in master.Questions
            select Section(book, master, question.Marker, question.Cell.Source));

    private static string Section(Gradebook book, Master master, Marker task, string source)
    {
        string[] answers = [.. book.Of(master, task).Where(item => item.Score.WrittenAnswer is { Length: > 0 }).Select(Entry)];
        string question = Prose.Render(Markers.WithoutRegions(source, Markers.Solution));
        string model = Fold("The model answer", Prose.Render(Markers.Inside(source, Markers.Solution)));
        return $"<h2>{Escape(task.Id)} <span class=\"faint\">· {Escape(master.Title)} · {answers.Length} answered</span></h2>"
            + $"<div class=\"task\">{question}{model}</div>{string.Concat(answers)}";
    }

    private static string Entry((Student Student, Score Score) item)
    {
        var (student, score) = item;
        string name = student.Name == student.Id ? student.Id : $"{student.Name} ({student.Id})";
        return $"<h3>{Escape(name)} <span class=\"faint\">· {PointsOf(score)}</span></h3>"
            + (score.Mark.IsForAnotherAnswer ? Changed : "") + Quoted(score.WrittenAnswer!) + Comment(score.Mark);
    }
}
