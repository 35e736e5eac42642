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
            [KernelOptions.Dotnet, await BuildAsync(), .. Grade, "--jobs", "1"], ("TMPDIR", folder.Path)))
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

    [Fact, Trait("Category", "Sweep")]
    public async Task Stray_rows_are_reported_and_an_override_is_flagged_when_its_answer_changes()
    {
        HandIn("007", "An answer.");
        HandIn("7", "Another answer.");
        Files.Write(folder["out/marks.csv"], """
            student,notebook,question,points,comment
            007,sums,twice,1,Half.
            007,sums,why,4,
            007,,deduction,-1.5,A day late.
            # ask about this one
            7,sums,whyy,4,
            7,sum,why,4,
            8,sums,why,4,
            """);
        (await CourseAsync(folder, Grade)).Expect(0, "line 6, fits nothing", "no question 'whyy'", "no notebook 'sum'", "no student '8'");
        var book = ReadTable(folder["out/gradebook.csv"]);
        Assert.Equal(("6.5", "1.5", "graded", "5"),
            (book["007"]["total"], book["007"]["deduction"], book["007"]["status"], book["7"]["total"]));
        Assert.Contains("A day late.", File.ReadAllText(folder["out/feedback/007.html"]));
        Assert.Contains("ask about this one", File.ReadAllText(folder["out/marks.csv"]));

        Files.Write(folder["in/007.ipynb"], NotebookFile.Read(folder["in/007.ipynb"]).Replace(Sample.Twice, "return x + x;").ToIpynb());
        File.WriteAllLines(folder["out/marks.csv"], File.ReadAllLines(folder["out/marks.csv"]).Where(line => !line.Contains("deduction")));
        (await CourseAsync(folder, Grade)).Expect(0, "1 marks or comments of the last run are no longer");
        Assert.Equal("graded; twice has changed since it was marked", ReadTable(folder["out/gradebook.csv"])["007"]["status"]);
        Assert.Contains("A day late.", File.ReadAllText(Directory.GetFiles(folder["out/earlier-marks"]).Min()));
    }

    [Theory]
    [InlineData("marks.csv")]
    [InlineData("gradebook.csv")]
    public async Task A_locked_file_is_found_before_anything_is_run(string file)
    {
        HandIn("a", "An answer.");
        Files.Write(folder["out/marks.csv"], "student,notebook,question,points\n");
        using var open = new FileStream(folder[$"out/{file}"], FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);

        Assert.DoesNotContain("[1/", (await CourseAsync(folder, Grade)).Expect(2, $"{file} is locked").Output);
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

    private void HandIn(string student, string answer) =>
        Files.Write(folder[$"in/{student}.ipynb"], Sample.Solved.Replace(StudentCopy.AnswerPrompt, answer).ToIpynb());
}
