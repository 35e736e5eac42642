using System.Text.Json.Nodes;

namespace Course.Tests;

public sealed class WritingTests : IDisposable
{
    private static readonly Master Sums = Sample.Load(Sample.Master);

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("<!-- END ANSWER -->", "<!-- END ANSWER -->\nMine.", null)]
    [InlineData("<!-- QUESTION why (4 points) -->", "", "Mine.")]
    [InlineData(StudentCopy.AnswerPrompt, StudentCopy.AnswerPrompt + " Mine.", null)]
    public void A_written_answer_is_found_beside_its_place_too(string text, string replacement, string? nextCell)
    {
        Notebook copy = Sample.Solved.Replace(text, replacement);
        var writing = Writing.In(nextCell is null ? copy : After(copy, Cell.Markdown(nextCell)), Sums);
        Assert.Equal(("Mine.", ""), (writing.Answers["why"].Text, writing.Elsewhere.Text));
    }

    [Theory, MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons))]
    public void An_untouched_lesson_holds_no_writing_in_any_edition(string lesson)
    {
        foreach (Master edition in Editions.Of(Lessons.Master(lesson)))
        {
            var writing = Writing.In(edition.HandOut.With(PersonalValues.For("s1", "", edition.Notebook)), edition);
            Assert.All(writing.Answers.Values.Append(writing.Elsewhere), passage => Assert.Equal("", passage.Text));
        }
    }

    [Fact, Trait("Category", "Sweep")]
    public async Task Whatever_a_student_wrote_is_shown_and_waits_for_a_mark()
    {
        Cell worked = Cell.Code("Console.WriteLine(6 * 7);") with { Outputs = [Output.Of(OutputKind.Stdout, "forty-two")] };
        Cell pasted = Cell.Markdown("![](attachment:a.png)") with { Attachments = Picture("a.png", "UEFTVEVE") };
        Dictionary<string, Notebook> copies = new()
        {
            ["after-code"] = After(Sample.Solved, worked, Cell.Markdown("Words after the code, and [a link](https://example.org/mine).")),
            ["in-code"] = After(Sample.Solved, Cell.Code("// Words in a comment.")),
            ["pasted"] = After(Sample.Solved, pasted),
            ["linked"] = After(Sample.Solved, Cell.Markdown("![](C:/pictures/sketch.png)")),
            ["at-the-end"] = Sample.Solved with { Cells = [.. Sample.Solved.Cells, Cell.Markdown("Words at the very end.")] },
            ["report"] = Sample.Solved,
            ["pdf"] = Sample.Solved,
            ["nothing"] = Sample.Solved,
        };
        foreach (var (student, copy) in copies) Files.Write(folder[$"in/{student}/sums.ipynb"], copy.ToIpynb());
        Files.Write(folder["in/linked/sketch.png"], "SKETCH");
        Files.Write(folder["in/report/report.ipynb"], new Notebook([Cell.Markdown("Words in a report.")]).ToIpynb());
        Files.Write(folder["in/pdf/report.pdf"], "%PDF");
        new Workspace(folder["in/nothing"]).FurnishHandOut();
        Files.Write(folder["sums.ipynb"], Sample.Master.ToIpynb());

        (await CourseAsync(folder, "grade", "in", "--master", "sums.ipynb", "--out", "out")).Expect(0, "7 written answers wait");

        Assert.All(ReadTable(folder["out/gradebook.csv"]), row => Assert.Equal(row.Key == "nothing" ? "0" : "", row.Value["why"]));
        string page = File.ReadAllText(folder["out/written.html"]);
        Assert.All(["forty-two", "Words after the code", "https://example.org/mine", "Words in a comment", "base64,UEFTVEVE",
            $"base64,{Convert.ToBase64String("SKETCH"u8)}", "Words at the very end", "Words in a report", "report.pdf"],
            text => Assert.Contains(text, page));
        Assert.Equal("%PDF", File.ReadAllText(folder["out/as-handed-in/pdf/1-report.pdf"]));
    }

    [Fact]
    public void A_model_answers_picture_stays_behind_and_papermills_tag_still_marks_the_parameters()
    {
        JsonObject pictures = Picture("image.png", "UVVFU1RJT04=");
        pictures["image.png.2"] = Picture("a", "U0VDUkVU")["a"].DeepClone();
        Notebook copy = StudentCopy.Of(new Notebook([
            Cell.Code("double radius = 10;   // vary 8 to 12") with { Metadata = new() { ["tags"] = new JsonArray("parameters") } },
            Cell.Markdown("<!-- QUESTION q -->\n![](attachment:image.png)\n<!-- BEGIN SOLUTION -->\n"
                + "![](attachment:image.png.2)\n<!-- END SOLUTION -->")
                with { Attachments = pictures }]));

        Assert.Equal(["image.png"], copy.Cells[1].Attachments.Select(picture => picture.Key));
        Assert.NotEqual(PersonalValues.For("a", "", copy)["radius"], PersonalValues.For("b", "", copy)["radius"]);
    }

    private static JsonObject Picture(string name, string data) => new() { [name] = new JsonObject { ["image/png"] = data } };

    private static Notebook After(Notebook copy, params Cell[] added) =>
        copy with { Cells = [.. copy.Cells.SkipLast(1), .. added, copy.Cells[^1]] };
}
