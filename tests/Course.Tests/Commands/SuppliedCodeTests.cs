using ShipDynamics.Notebooks;

namespace Course.Tests;

/// <summary>A master's checks, stand-ins, claims and support leave the student's sight, and still do their work.</summary>
public sealed class SuppliedCodeTests : IDisposable
{
    private const string Stub = "throw new NotImplementedException();";
    private const string Right = "double sum = 0; foreach (double x in masses) sum += x; return sum;";

    private static readonly Notebook Lab = NotebookFile.ParseDib("""
        #!markdown
        # Cargo

        <!-- POINTS -->
        #!csharp
        #!import ship-dynamics.dib
        #!csharp
        // PARAMETERS
        double crate = 4;
        #!csharp
        // SUPPORT cargo
        // Gives cargo: the mass of each crate.
        double[] cargo = [.. Enumerable.Repeat(crate, 3)];
        #!csharp
        // EXERCISE sum (2 points)
        double Total(double[] masses)
        {
            // BEGIN SOLUTION
            return masses.Sum();
            // END SOLUTION
        }
        #!csharp
        // CHECK sum
        Check.Exercise("sum", check =>
        {
            var total = check.Watch((double[] masses) => Total(masses));
            check.Value("The total", total([1.5, 2.25])).Mistake(1.875, "That is the mean.").Is(3.75);
            // BEGIN HIDDEN TESTS
            check.Value("Another total", total([987.5])).Is(987.5);
            // END HIDDEN TESTS
        });
        #!csharp
        // STAND-IN sum
        Check.StandIn("sum", (double[] masses) => masses.Average() * masses.Length);
        #!csharp
        var total = Check.Yours("sum", Total);
        Results.Record("load", total(cargo));
        #!csharp
        // CLAIMS
        bool IsLight() { return total(cargo) < 20; }
        Note.Claim(IsLight(), "the load is light");
        #!csharp
        // FIGURE
        Plot.Figure("The crates", "crate", "mass (t)").Points([1, 2, 3], cargo).Describe("Three points.")
        """.ReplaceLineEndings("\n"));

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_copy_hides_its_machinery_and_is_checked_and_graded_all_the_same()
    {
        Files.Write(folder["lab.ipynb"], Lab.ToIpynb());
        (await CourseAsync(folder, "assign", "lab.ipynb", "--out", "out")).Expect(0);
        Notebook copy = NotebookFile.Read(folder["out/work/lab.ipynb"]);

        Assert.DoesNotMatch("Claim|StandIn|Mistake|Repeat", copy.ToIpynb());
        Assert.Contains("Of the 2 points, your code carries 2 and your writing 0.", copy.Cells[0].Source);
        Assert.DoesNotContain(Files.Below(folder["out/work"]), file => File.ReadAllText(folder[$"out/work/{file}"]).Contains("987.5"));
        (await CourseAsync(folder, "run", "out/work/lab.ipynb", "-p", "crate=9"))
            .Expect(0, "load = 27", "1 not answered yet", "Warning: The text says that the load is light");

        // The second student has made their own copy of the check pass anything, and hands that in too.
        string check = Files.Below(folder["out/work"]).Single(file => file.StartsWith("checks/sum", StringComparison.Ordinal));
        Files.Write(folder["out/work/mine.ipynb"], copy.Replace(Stub, Right).ToIpynb());
        (await CourseAsync(folder, "run", "out/work/mine.ipynb", "--output", "in/right/lab.ipynb")).Expect(0, "1 of 1 checks pass");
        Files.Write(folder["in/wrong/lab.ipynb"], copy.Replace(Stub, "return masses.Average();").ToIpynb());
        Files.Write(folder[$"in/wrong/{check}"], """Check.Exercise("sum", check => check.That(true, ""));""");
        (await CourseAsync(folder, "grade", "in", "--record", "out.record", "--out", "graded")).Expect(0);

        var book = ReadTable(folder["graded/gradebook.csv"]);
        Assert.Equal(("2", "yes", "graded"), (book["right"]["total"], book["right"]["reproduces"], book["right"]["status"]));
        Assert.Equal("0", book["wrong"]["total"]);
    }

    [Fact, Trait("Category", "Sweep")]
    public async Task The_copy_shows_the_same_on_the_stock_kernel()
    {
        Master master = Sample.Load(Lab, "lab");
        string work = await Jupyter.WorkAsync();
        new Workspace(Path.GetDirectoryName(work)).Assign(master, master.HandOut.Replace(Stub, Right), []);

        Notebook stock = await Jupyter.RunAsync(Path.Combine(work, "lab.ipynb"));

        NotebookRun ours = await NotebookRun.ExecuteAsync(stock, await Lessons.OptionsAsync() with { WorkingFolder = work }, Cancellation);
        Assert.Equal(CheckStatus.Passed, stock.Outputs.Checks().Single().Status);
        Assert.Empty(Verification.Of(stock, ours.Notebook, new OutputComparer()).Findings);
    }

    [Theory]
    [InlineData("return total(masses) / masses.Length;", "Passed")]
    [InlineData("return total(masses);", "Wrong")]
    public async Task An_answer_and_a_check_may_build_on_what_an_earlier_exercise_hands_on(string mean, string outcome)
    {
        Master master = Sample.Load(Lab with
        {
            Cells = [.. Lab.Cells,
                Cell.Code("// EXERCISE mean\ndouble Mean(double[] masses)\n{\n"
                    + "// BEGIN SOLUTION\nreturn masses.Average();\n// END SOLUTION\n}"),
                Cell.Code("// CHECK mean\nCheck.Exercise(\"mean\", check => check.Value(\"m\", Mean([3, 8])).Is(total([3, 8]) / 2));")],
        });
        Notebook copy = master.HandOut.Select(
            cell => cell with { Source = cell.Source.Replace(Stub, cell.Source.Contains("Mean") ? mean : Right) });
        using var grader = new AnswerGrader(
            master.Notebook, new(master.Supplied.Restore(copy)), everyCell: false, await Lessons.OptionsAsync(), Cancellation);

        Assert.Equal(outcome, $"{(await grader.GradeAsync(master.Exercises))["mean"].Outcome}");
    }

    [Fact]
    public async Task An_answer_that_overwrites_its_argument_fails_although_its_result_is_right()
    {
        const string Overwrites = "for (int i = 1; i < masses.Length; i++) masses[i] += masses[i - 1]; return masses[^1];";

        NotebookRun run = await Lessons.RunAsync(Lab.Replace("return masses.Sum();", Overwrites), Cancellation);

        Assert.Contains("changes the values in 'masses'", run.Notebook.Outputs.Checks().Single().Message);
        Assert.Equal(12, (double)run.Notebook.Results()["load"]);
    }

    [Fact]
    public async Task A_false_claim_is_caught_by_what_the_tests_of_the_lessons_use()
    {
        Assert.Empty(Lessons.FailedClaims(await Lessons.RunAsync(Lab, Cancellation)));

        NotebookRun heavy = await Lessons.RunAsync(Lab.Replace("crate = 4", "crate = 9"), Cancellation);

        Assert.Contains("the load is light", Assert.Single(Lessons.FailedClaims(heavy)));
    }

    [Fact]
    public void The_book_shows_no_machinery_and_folds_what_only_draws()
    {
        string page = new NotebookView(folder.Path, FoldsSolutions: true).Render(Lab);
        string open = Chapter.Words(page);

        Assert.DoesNotMatch("Claim|StandIn|Mistake", page);
        Assert.Contains("The crates", page);
        Assert.DoesNotContain("The crates", open);
        Assert.Contains("Gives cargo", open);
        Assert.DoesNotContain("Repeat", open);
    }

    [Theory]
    [InlineData("// STAND-IN sum", "// STAND-IN other", "straight after")]
    [InlineData("// SUPPORT cargo\n", "// SUPPORT cargo\nusing System.Text;\n", "cannot move to a file")]
    [InlineData("// EXERCISE sum", "// SUPPORT more\n// EXERCISE sum", "a cell of their own")]
    [InlineData("// FIGURE", "// SUPPORT cargo", "used twice")]
    public void What_would_break_only_in_the_copy_is_refused(string right, string slip, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Sample.Load(Lab.Replace(right, slip))).Message);
}
