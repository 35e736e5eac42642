using ShipDynamics.Notebooks;

namespace Course.Tests;

[Collection(nameof(CellRunner))]
public class StalenessTests
{
    private const int Answer = 2, CheckCell = 3, Use = 4, Figure = 5;
    private const string Marker = "// EXERCISE step (2 points)\n";

    private static async Task<OpenNotebook> PassedLessonAsync()
    {
        OpenNotebook lesson = await OpenNotebook.OpenAsync(
            [
                "double start = 1.5;",
                Marker + "double Step(double y, double dt) => y + dt * y;",
                "// CHECK step\n#load \"checks/step.0a1b2c.csx\"",
                """var step = Check.Yours("step", Step);""",
                """Plot.Figure("A step", "dt", "y").Curve(dt => step(start, dt), 0, 1).DrawnBy(step)""",
                "Console.Write(start);",
            ],
            new()
            {
                ["checks/step.0a1b2c.csx"] = """
                    using ShipDynamics.Notebooks;
                    Check.StandIn("step", (double y, double dt) => y * (1 + dt));
                    Check.Exercise("step", check => check.Value("A step", Step(3, 0.25)).Is(3.75));
                    """,
            });
        await lesson.RunAllAsync();
        Assert.Empty(lesson.Stale);
        return lesson;
    }

    [Theory]
    [InlineData(Marker + "double Step(double y, double dt) => y + dt *;")]
    [InlineData(Marker + "def Step(y, dt):\n    return y")]
    [InlineData("double Step(double y, double dt) { return oops; }")]
    public async Task A_check_says_that_the_answer_did_not_compile_and_the_old_one_earns_nothing(string broken)
    {
        OpenNotebook lesson = await PassedLessonAsync();
        string right = lesson.Cells[Answer];
        lesson.Cells[Answer] = broken;

        Output refusal = Assert.Single(await lesson.RunAsync(Answer, CheckCell));

        Assert.Contains("Your answer in cell 3 did not compile", refusal.Text);
        Assert.Contains("the stand-in for Step", (await lesson.RunAsync(Use, Figure))[0][Output.Plotly]);

        lesson.Cells[Answer] = right;
        Assert.Equal(CheckStatus.Passed, (await lesson.RunAsync(Answer, CheckCell)).Checks().Single().Status);
    }

    [Fact]
    public async Task A_check_refuses_an_answer_that_was_edited_and_not_run_or_that_has_never_compiled()
    {
        OpenNotebook lesson = await PassedLessonAsync();
        lesson.Cells[Answer] = lesson.Cells[Answer].Replace("y + dt", "y - dt");
        Assert.Contains("Step has changed", Assert.Single(await lesson.RunAsync(CheckCell)).Text);

        await lesson.RestartAsync();
        lesson.Cells[Answer] += " oops";
        Assert.Contains("did not compile", Assert.Single(await lesson.RunAsync(0, Answer, CheckCell)).Text);
    }

    [Fact]
    public async Task All_that_depends_on_a_changed_answer_is_out_of_date_until_the_plan_has_run()
    {
        OpenNotebook lesson = await PassedLessonAsync();
        lesson.Cells[Answer] = lesson.Cells[Answer].Replace("y + dt", "y - dt");
        Assert.Equal([Answer, CheckCell, Use, Figure], lesson.Stale);

        // Running the figure again does not help, since it still holds the old function.
        await lesson.RunAsync(Answer, Figure);
        Assert.Equal([CheckCell, Use, Figure], lesson.Stale);
        int[] plan = await lesson.PlanAsync();
        Assert.Equal([CheckCell, Use, Figure], plan);

        Assert.Contains("the stand-in for Step", (await lesson.RunAsync(plan))[0][Output.Plotly]);
        Assert.Empty(lesson.Stale);
    }

    [Fact]
    public async Task A_comment_or_a_second_run_of_the_same_code_outdates_nothing()
    {
        OpenNotebook lesson = await PassedLessonAsync();
        lesson.Cells[Answer] += "\n// My own words.";

        await lesson.RunAsync(0, 1);

        Assert.Empty(lesson.Stale);
    }

    [Fact]
    public async Task After_a_restart_the_plan_has_what_the_stale_cells_need_and_no_more()
    {
        OpenNotebook lesson = await PassedLessonAsync();
        await lesson.RestartAsync();
        lesson.Cells[Answer] = lesson.Cells[Answer].Replace("y + dt * y", "y * (1 + dt)");

        int[] plan = await lesson.PlanAsync();
        Assert.Equal([0, 1, Answer, CheckCell, Use, Figure], plan);
    }

    // Whatever is edited and run in whatever order, an output that is not marked is the one that a run from the top gives.
    [Fact, Trait("Category", "Sweep")]
    public async Task An_unmarked_output_is_that_of_a_run_from_the_top_and_one_plan_mends_the_rest()
    {
        string[] cells =
        [
            "int a = 1; List<int> list = [1];", "int F() => a + 1;", "a = a * 2 + 1;", "list.Add(F() + 1);", "Console.Write(F() + 1);",
            "int a = 1;", "Console.Write(a + list.Sum() + 1);", "int b = F() + 1;", "Console.Write(b + a + 1);", "a += 1;",
            "void Grow() => list.Add(1);", "Grow();", "Console.Write(list.Sum() + 1);",
        ];
        int[] printing = [5, 7, 9, 13];
        OpenNotebook notebook = await OpenNotebook.OpenAsync(cells);
        Dictionary<int, string> printed = [];
        async Task RunAsync(IEnumerable<int> places)
        {
            foreach (int index in places) printed[index] = string.Concat((await notebook.RunAsync(index)).Select(output => output.Text));
        }

        await RunAsync(Enumerable.Range(0, notebook.Cells.Length));
        var random = new Random(4);
        for (int round = 0; round < 20; round++)
        {
            int edited = random.Next(1, notebook.Cells.Length);
            if (round % 3 > 0) notebook.Cells[edited] = cells[edited - 1].Replace("1", $"{round + 2}");
            await RunAsync([.. Enumerable.Range(0, 3).Select(_ => random.Next(notebook.Cells.Length))]);

            OpenNotebook fresh = await OpenNotebook.OpenAsync(notebook.Cells[1..]);
            Dictionary<int, string> right = [];
            for (int index = 0; index < fresh.Cells.Length; index++)
                right[index] = string.Concat((await fresh.RunAsync(index)).Select(output => output.Text));

            Assert.All(printing.Except(notebook.Stale), index => Assert.Equal(right[index], printed[index]));
            await RunAsync(await notebook.PlanAsync());
            Assert.Empty(notebook.Stale);
            Assert.All(printing, index => Assert.Equal(right[index], printed[index]));
        }
    }
}
