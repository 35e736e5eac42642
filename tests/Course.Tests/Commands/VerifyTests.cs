namespace Course.Tests;

public class VerifyTests
{
    [Fact]
    public async Task Edited_stale_and_out_of_order_outputs_are_found_and_honest_ones_pass()
    {
        using var folder = new ScratchFolder();
        WriteNotebook(folder, "n.ipynb", "double x = 1.5;", "Console.WriteLine(x * 2);",
            "Results.Record(\"y\", x / 7);", "Console.WriteLine(\"same\");");
        (await CourseAsync(folder, "verify", "n.ipynb")).Expect(1, "no saved outputs");
        (await CourseAsync(folder, "run", "n.ipynb", "--output", "n.ipynb")).Expect(0);
        (await CourseAsync(folder, "verify", "n.ipynb")).Expect(0, "reproduces");
        Notebook saved = NotebookFile.Read(folder["n.ipynb"]);

        Files.Write(folder["stale.ipynb"], saved.Replace("1.5", "1.6").ToIpynb());
        Assert.DoesNotContain("cell 5", (await CourseAsync(folder, "verify", "stale.ipynb"))
            .Expect(1, "cell 3", "“3”", "“3.2”", "cell 4", "stale").Output);

        Files.Write(folder["order.ipynb"], (saved with { Cells = [saved.Cells[0], saved.Cells[2], saved.Cells[1]] }).ToIpynb());
        (await CourseAsync(folder, "verify", "order.ipynb")).Expect(1, "fails in a fresh kernel", "out of order");
    }

    [Theory]
    [InlineData("θ = 0.2775569244", "θ = 0.2775569251", true)]
    [InlineData("θ = 0.27755", "θ = 0.27756", true)]
    [InlineData("error 3e-16", "error 0", true)]
    [InlineData("a  b\n", "a b", true)]
    [InlineData("100%\n", " 10%\r 50%\r100%\n", true)]
    [InlineData("donect\n", "expect\rdone\n", true)]
    [InlineData("Submission#12+Hull", "Submission#3+Hull", true)]
    [InlineData("Wall time: 12.5ms", "Wall time: 3ms", true)]
    [InlineData("99%\n", "10%\r98%\n", false)]
    [InlineData("θ = 0.27755", "θ = 0.27765", false)]
    [InlineData("θ = 15.9", "θ = 15.8", false)]
    [InlineData("θ = 15.9", "θ = -15.9", false)]
    [InlineData("24001 steps", "24000 steps", false)]
    [InlineData("stable", "unstable", false)]
    [InlineData("1 2", "1 2 3", false)]
    [InlineData("x = 1", "x = NaN", false)]
    [InlineData("x = 1e999", "x = 1", false)]
    [InlineData("", "x", false)]
    public void Numbers_are_compared_within_a_tolerance_and_words_exactly(string saved, string fresh, bool agree) =>
        Assert.Equal(agree,
            new OutputComparer().Difference([Output.Of(OutputKind.Stdout, saved)], [Output.Of(OutputKind.Stdout, fresh)]) is null);

    [Theory]
    [InlineData("[20, -9, 1.234e-7]", "[20, -9, 1.237e-7]", true)]
    [InlineData("[1000.1, 1000.2]", "[1000.1, 1000.5]", false)]
    [InlineData("[20, -9, 0]", "[20, -9.1, 0]", false)]
    [InlineData("[20, -9, null]", "[20, -9, 0]", false)]
    [InlineData("[20, -9]", "[20, -9, 0]", false)]
    public void A_figure_is_judged_against_the_range_of_its_trace(string saved, string fresh, bool agree)
    {
        static Output[] Figure(string y) => Chart($$"""{"data":[{"x":[0,9999],"y":{{y}}}]}""");
        Assert.Equal(agree, new OutputComparer().Difference(Figure(saved), Figure(fresh)) is null);
    }

    [Theory]
    [InlineData("linear", "3e-10", true)]
    [InlineData("linear", "3e-3", false)]
    [InlineData("log", "3e-10", false)]
    public void Round_off_that_lies_flat_beside_another_trace_does_not_count(string axis, string fresh, bool agree)
    {
        Output[] Beside(string y) =>
            Chart($$$"""{"data":[{"y":[1,49]},{"y":[1e-10,{{{y}}}]}],"layout":{"yaxis":{"type":"{{{axis}}}"} } }""");
        Assert.Equal(agree, new OutputComparer().Difference(Beside("2e-10"), Beside(fresh)) is null);
    }

    [Theory]
    [InlineData(1, 0, 2000, true)]
    [InlineData(1.01, 0, 2000, false)]
    [InlineData(1, 0.03, 2000, false)]
    [InlineData(1, 0, 1980, false)]
    public void A_long_curve_may_keep_other_points_but_not_take_another_path(double amplitude, double phase, int last, bool agree)
    {
        static Output[] Wave(double amplitude, double phase, int last, int extra)
        {
            int[] x = [.. Enumerable.Range(0, last + 1).Where(i => i % 2 == 0 || i % extra == 0)];
            var trace = new { x, y = x.Select(i => amplitude * Math.Sin(i / 100.0 + phase)) };
            return Chart(System.Text.Json.JsonSerializer.Serialize(new { data = new[] { trace } }));
        }
        Assert.Equal(agree, new OutputComparer().Difference(Wave(1, 0, 2000, 7), Wave(amplitude, phase, last, 11)) is null);
    }

    [Theory]
    [InlineData("\n(1,5): Warnung CS0168: unbenutzt\n\nrms 0.25\n", "line 1: warning CS0168: unused\nrms 0.25\n", true)]
    [InlineData("rms 0.01\n", "rms 0.25\n", false)]
    [InlineData("rms 0.01\n", "", false)]
    public void Stderr_is_compared_but_for_the_compilers_warnings(string saved, string fresh, bool agree) => Assert.Equal(agree,
        new OutputComparer().Difference([Output.Of(OutputKind.Stderr, saved)], [Output.Of(OutputKind.Stderr, fresh)]) is null);

    [Fact, Trait("Category", "Sweep")]
    public async Task What_an_honest_student_saved_on_the_stock_kernel_reproduces()
    {
        string path = Path.Combine(await Jupyter.WorkAsync(), "honest.ipynb");
        string[] cells =
        [
            "#!import ship-dynamics.dib", "class Hull { }\ndouble x = 1.5;\nvoid Idle() { int unused; }",
            """for (int i = 0; i <= 100; i += 50) Console.Write($"\r{i}%");""",
            """var shown = display("starting"); shown.Update("half way");""", """shown.Update("done");""",
            """var own = Microsoft.DotNet.Interactive.KernelInvocationContext.Current.Display("first", "text/plain");""",
            """own.Update("last");""",
            "#!time\nConsole.WriteLine(x);", "#!who", "#!html\n<b>bold</b>", "#!markdown\n*words*", "Console.WriteLine(new Hull());",
            "new Hull()", """Console.Error.WriteLine($"careful: {x}");""", "#!fsharp\nlet y = 2\nprintfn \"%d\" y",
        ];
        Files.Write(path, new Notebook([.. cells.Select(Cell.Code)]).ToIpynb());
        Notebook saved = await Jupyter.RunAsync(path);
        // As Polyglot Notebooks saves a cell whose language was picked in its corner.
        Cell picked = Cell.Code("Write-Host 3") with
        {
            Metadata = new() { ["polyglot_notebook"] = new System.Text.Json.Nodes.JsonObject { ["kernelName"] = "pwsh" } },
            Outputs = [Output.Of(OutputKind.Stdout, "3")],
        };
        using var folder = new ScratchFolder();
        Files.Write(folder["honest.ipynb"], (saved with { Cells = [.. saved.Cells, picked] }).ToIpynb());

        (await CourseAsync(folder, "verify", "honest.ipynb")).Expect(0, "reproduces", "in fsharp, and was not checked", "in pwsh");
    }

    [Fact]
    public async Task A_run_that_meets_a_limit_is_not_called_false()
    {
        using var folder = new ScratchFolder();
        Cell slow = Cell.Code("System.Threading.Thread.Sleep(600_000); 1") with { Outputs = [Output.Of(OutputKind.Result, "1")] };
        Files.Write(folder["slow.ipynb"], new Notebook([slow]).ToIpynb());

        (await CourseAsync(folder, "verify", "slow.ipynb", "--timeout", "1")).Expect(1, "could not be checked");
    }

    private static Output[] Chart(string json) => [new(OutputKind.Display, new Dictionary<string, string> { [Output.Plotly] = json })];
}
