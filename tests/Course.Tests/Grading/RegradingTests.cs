using System.Diagnostics;
using System.IO.Compression;

namespace Course.Tests;

public sealed class RegradingTests : IDisposable
{
    private static readonly string[] Grade = ["grade", "in", "--master", "sums.ipynb", "--out", "out"];

    private readonly ScratchFolder folder = new();

    public RegradingTests() => Files.Write(folder["sums.ipynb"], Sample.Master.ToIpynb());

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task An_interrupted_run_resumes_and_marks_survive_regrading()
    {
        HandIn("007", "A first answer.");
        HandIn("b", "A second answer.");
        using (Process first = Start(folder.Path,
            [KernelSpec.Dotnet, await BuildAsync(), .. Grade, "--jobs", "1"], ("TMPDIR", folder.Path)))
        {
            while (await first.StandardOutput.ReadLineAsync(Cancellation) is { } line
                && !line.StartsWith("[1/2]", StringComparison.Ordinal)) { }
            first.Kill(entireProcessTree: true);
        }
        var done = Directory.GetFiles(folder["out/.results"], "*.json").ToDictionary(file => file, File.GetLastWriteTimeUtc);
        (await CourseAsync(folder, Grade)).Expect(0, "2 written answers wait");
        Assert.InRange(done.Count, 2, 3);
        Assert.All(done, saved => Assert.Equal(saved.Value, File.GetLastWriteTimeUtc(saved.Key)));

        // As a spreadsheet saves it where the decimal mark is a comma, with a column and a row of the instructor's own.
        string code = ReadTable(folder["out/marks.csv"])["b"]["answer code"];
        Files.Write(folder["out/marks.csv"], $"""
            # course marks format 1;;;;;;
            student;notebook;question;points;comment;answer code;private
            7;sums;why;2,5;"Good; but why?";;keep me
            b;sums;why;4;;{code};
            gone;sums;why;1;left the course;;
            """);
        HandIn("b", "A changed answer.");
        HandIn("late", "A late answer.");
        (await CourseAsync(folder, Grade)).Expect(0, "1 written answers wait");

        var book = ReadTable(folder["out/gradebook.csv"]);
        Assert.Equal(("7.5", "graded"), (book["007"]["total"], book["007"]["status"]));
        Assert.Equal(("9", "graded; why has changed since it was marked"), (book["b"]["total"], book["b"]["status"]));
        Assert.Contains("Good; but why?", File.ReadAllText(folder["out/feedback/007.html"]));
        var marks = ReadTable(folder["out/marks.csv"]);
        Assert.Equal(("keep me", "left the course", ""), (marks["7"]["private"], marks["gone"]["comment"], marks["late"]["points"]));
    }

    [Theory]
    [InlineData("student,notebook,question,points\na,sums,why,5\n", "line 2: '5' is not a number of points from 0 to 4")]
    [InlineData("student,notebook,question,points\na,sums,why,good\n", "line 2: 'good'")]
    [InlineData("student,notebook,question,points\na,sums,why,1\na,sums,why,2\n", "line 3: a already has a row")]
    [InlineData("student,notebook,question\n", "lost its column 'points'")]
    [InlineData("# course marks format 2\nstudent,notebook,question,points\n", "newer format")]
    public async Task A_slip_in_the_marks_is_reported_and_the_file_is_left_alone(string marks, string cause)
    {
        HandIn("a", "An answer.");
        Files.Write(folder["out/marks.csv"], marks);

        (await CourseAsync(folder, Grade)).Expect(2, cause);

        Assert.Equal(marks, File.ReadAllText(folder["out/marks.csv"]));
    }

    [Theory]
    [InlineData(Sample.Twice, "return x;", "own solution to 'twice' earns no points")]
    [InlineData("check.Value(\"Doubled\", doubled).Is(14)", "check.That(doubled != 0, \"\")", "passes with no answer")]
    public async Task A_master_whose_checks_are_unsound_is_refused(string right, string wrong, string cause)
    {
        HandIn("a", "An answer.");
        Files.Write(folder["sums.ipynb"], Sample.Master.Replace(right, wrong).ToIpynb());
        (await CourseAsync(folder, Grade)).Expect(2, cause);
    }

    [Theory]
    [InlineData("Student One_4711_assignsubmission_file/a.ipynb", "4711", "Student One")]
    [InlineData("Student One_4711_assignsubmission_file_a.ipynb", "4711", "Student One")]
    [InlineData("onestudent_LATE_4711_900123_lesson-2.ipynb", "4711", "onestudent")]
    [InlineData("Lab 2_s4711_attempt_2026-10-01-12-30-05_a.ipynb", "s4711", "s4711")]
    [InlineData("s4711/deep/down/a.ipynb", "s4711", "s4711")]
    public void A_platforms_names_are_understood(string file, string id, string name)
    {
        Files.Write(folder[$"in/{file}"], Sample.Solved.ToIpynb());
        Files.Write(folder["in/index.html"], "");
        var sorter = new Submissions([new Master(folder["sums.ipynb"])]);

        Submission only = Assert.Single(sorter.Gather(folder["in"], null));

        Assert.Equal(new Student(id, name), only.Student);
        Assert.NotNull(Assert.Single(only.Files).Master);
        Assert.Equal(["index.html"], sorter.Ignored);
    }

    [Fact]
    public void A_students_zip_cannot_expand_without_limit_or_cost_the_others()
    {
        foreach (string part in new[] { "a", "b", "c" }) Files.Write(folder[$"big/{part}.csv"], new byte[400_000]);
        HandIn("other", "An answer.");
        ZipFile.CreateFromDirectory(folder["big"], folder["in/big.zip"]);
        var unpacker = new Unpacker(megabytesEach: 1);

        unpacker.Unpack(folder["in"], folder["unpacked"], folder["out"]);

        Assert.Contains("more than 1 MB", Assert.Single(unpacker.Refusals));
        Assert.InRange(Directory.GetFiles(folder["unpacked/big"]).Sum(file => new FileInfo(file).Length), 1, 1 << 20);
        Assert.True(File.Exists(folder["unpacked/other.ipynb"]));
    }

    [Theory]
    [InlineData("<!-- END ANSWER -->", "<!-- END ANSWER -->\nMine.", null)]
    [InlineData("<!-- QUESTION why (4 points) -->", "", "Mine.")]
    [InlineData(StudentCopy.AnswerPrompt, StudentCopy.AnswerPrompt + " Mine.", null)]
    public void A_written_answer_is_found_beside_its_place_too(string text, string replacement, string? nextCell)
    {
        List<Cell> cells = [.. Sample.Solved.Replace(text, replacement).Cells];
        if (nextCell is not null) cells.Insert(cells.Count - 1, Cell.Markdown(nextCell));
        Assert.Equal("Mine.", WrittenAnswers.Find(new(cells), Sample.Master, Sample.Master.Cells[^2]));
    }

    private void HandIn(string student, string answer) =>
        Files.Write(folder[$"in/{student}.ipynb"], Sample.Solved.Replace(StudentCopy.AnswerPrompt, answer).ToIpynb());
}
