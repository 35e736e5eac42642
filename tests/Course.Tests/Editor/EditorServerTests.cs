using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Course.Tests;

[Trait("Category", "Sweep")]
public sealed class EditorServerTests : IAsyncLifetime
{
    private readonly ScratchFolder folder = new();
    private EditorClient editor;

    private string Notebook => folder["n.ipynb"];

    public async ValueTask InitializeAsync() => editor = new(await BuildAsync());

    public ValueTask DisposeAsync()
    {
        editor.Dispose();
        folder.Dispose();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task An_interrupt_stops_every_kind_of_endless_cell_and_keeps_the_variables()
    {
        const string Go = "Console.Write(\"go\");";
        await editor.AskAsync("prepare", new { path = Notebook });
        Assert.Contains("CS0103", (await RunAsync("xs")).Text);
        await RunAsync("#!import ship-dynamics.dib\ndouble kept = 42; long Slow(int n) => n < 2 ? 1 : Slow(n - 1) + Slow(n - 2);");
        string[] endless =
        [
            $"int own = 7; {Go} while (true) {{ }}",
            $"{Go} for (;;) try {{ while (true) kept += 0; }} catch {{ }}",
            $"await Task.Delay(10); {Go} do {{ }} while (true);",
            $"Sweep.Over([1, 2, 3], i => {{ if (i == 1) {Go} while (true) {{ }} return i; }});",
            $"Check.Exercise(\"e\", check => {{ {Go} while (true) {{ }} }});",
            $"{Go} Slow(99)",
            $"{Go} Enumerable.Range(0, int.MaxValue).Sum(i => Enumerable.Range(0, i).Sum(j => j * 0.0))",
            $"{Go} again: goto again;",
            $"{Go} System.Threading.Thread.Sleep(-1);",
            $"Sweep.Over(Enumerable.Range(0, 100_000), i => {{ if (i == 0) {Go} return Slow(30); }});",
        ];
        foreach (string code in endless)
        {
            var (end, text) = await RunAsync(code, onOutput: () => editor.AskAsync("interrupt", new { path = Notebook }));
            Assert.True((string)end["error"] == "Interrupted" && end["lost"] is null && !text.Contains("Not yet"), $"{code}: {end} {text}");
            Assert.Equal("49", (await RunAsync("for (int i = 0; i < 1; i++) Console.Write(kept + own);")).Text);
        }

        // This one can only be aborted, and still declares its variable.
        await RunAsync($"int early = 3; {Go} System.Threading.Thread.Sleep(-1);",
            onOutput: () => editor.AskAsync("interrupt", new { path = Notebook }));
        Assert.Equal("3", (await RunAsync("Console.Write(early);")).Text);

        Assert.Equal("OutputLimit", (string)(await RunAsync("while (true) Console.Write(new string('x', 1 << 20));")).End["error"]);
        Assert.Equal("42", (await RunAsync("Console.Write(kept);")).Text);
    }

    [Fact]
    public async Task A_lesson_shows_in_the_editor_what_it_shows_in_a_run()
    {
        Notebook run = (await Lessons.RunAsync("02")).Notebook;
        var options = await Lessons.OptionsAsync() with { IsInteractive = true };

        Notebook polled = (await NotebookRun.ExecuteAsync(run, options, Cancellation)).Notebook;

        Assert.Equal(run.Outputs.SelectMany(output => output.Data), polled.Outputs.SelectMany(output => output.Data));
    }

    [Fact]
    public async Task Outputs_stream_and_a_kernel_that_dies_says_why_and_is_replaced()
    {
        List<int> places = [];
        string[] cells = ["#!import ship-dynamics.dib\nConsole.Write(1); Console.Write(2); new ProgressBar(\"a\").Report(1); 3"];
        await editor.AskAsync("run", new { path = Notebook, cells, index = 0 }, output => places.Add((int)output["at"]));
        Assert.Equal([0, 0, 1, 1, 2], places);

        Assert.Contains("Does Deep call itself", (string)(await RunAsync("int Deep(int n) => 1 + Deep(n); Deep(0)")).End["lost"]);
        var (end, id) = await RunAsync("Console.Write(Environment.ProcessId);");
        Assert.Equal(1, (int)end["count"]);

        using var kernel = Process.GetProcessById(int.Parse(id, provider: null));
        var busy = new TaskCompletionSource();
        _ = RunAsync("Console.Write(0); while (true) { }", busy.SetResult);
        await busy.Task.WaitAsync(Cancellation);
        editor.Process.StandardInput.Close();
        await Task.WhenAll(editor.Process.WaitForExitAsync(Cancellation), kernel.WaitForExitAsync(Cancellation))
            .WaitAsync(TimeSpan.FromMinutes(2), Cancellation);
    }

    [Fact]
    public async Task Help_with_code_comes_from_the_cells_above_before_any_has_run()
    {
        const string Above = "#!import ship-dynamics.dib\nvar ship = new HalfCylinder(10, 500);\nbroken here";
        async Task<string[]> NamesAsync(string cell) =>
            [.. (await editor.AskAtAsync("complete", Above, "", cell)).AsArray().Select(item => (string)item["name"])];

        Assert.Contains("RollPeriod", await NamesAsync("ship.|"));
        Assert.Contains("double RollPeriod", (string)await editor.AskAsync("describe", new { name = "RollPeriod" }));
        Assert.Contains("Select", await NamesAsync("double F(double[] xs)\r\n{\r\n    return xs.Se|\r\n}"));
        Assert.Subset((await NamesAsync("double x = s|")).ToHashSet(), new HashSet<string> { "ship", "Sqrt", "Radians", "Point" });
        Assert.Contains("density:", await NamesAsync("new HalfCylinder(10, d|)"));
        Assert.Contains("Friction", await NamesAsync("var rough = new RollModel(ship) with { F| };"));
        foreach (string quiet in new[] { "double sh|", "// sh|", "var s = \"sh|\";", "double x = 1.|" })
            Assert.Empty(await NamesAsync(quiet));

        Assert.Matches("(?s)Figure\\(string title.*An empty figure",
            (string)(await editor.AskAtAsync("hover", "Plot.Fig|ure()"))["markdown"]);
        JsonNode call = (await editor.AskAtAsync("signatures", Above, "Plot.Figure(\"a\", |"))["signatures"][0];
        Assert.Equal("string xLabel", (string)call["parameters"][(int)call["activeParameter"]]["label"]);

        JsonNode power = Assert.Single((await editor.AskAtAsync("diagnose", Above, "#!time\nship.GM ^ 2")).AsArray());
        Assert.Equal((7, 18), ((int)power["start"], (int)power["end"]));
        Assert.Contains("Pow(", (string)power["message"]);
        Assert.Empty((await editor.AskAtAsync("diagnose", "#!import mine.dib", "Mine(1)")).AsArray());
    }

    [Theory, MemberData(nameof(PlainCodeTests.Notebooks), MemberType = typeof(PlainCodeTests))]
    public async Task No_cell_of_a_lesson_has_a_squiggle(string lesson)
    {
        Master master = Lessons.Master(lesson);
        foreach (var (file, code) in master.Supplied.Files) Files.Write(folder[file], code);
        static string[] Codes(Notebook notebook) => [.. notebook.Cells.Select(cell => cell.IsCode ? cell.Source : "")];

        // The editor's kernel adds to the code, and that must not break it either.
        string[] polled = [Polls.Flag, .. Codes(master.Notebook).Select(Polls.Into)];
        foreach (string[] cells in new[] { polled, Codes(master.HandOut) })
        {
            // All are asked at once and from the bottom up, since a student reads in no fixed order.
            int[] places = [.. Enumerable.Range(1, cells.Length - 1).Where(index => cells[index] != "").Reverse()];
            JsonNode[] found =
                await Task.WhenAll(places.Select(index => editor.AskAsync("diagnose", new { path = Notebook, cells, index })));
            Assert.All(places.Zip(found), cell => Assert.True(cell.Second.AsArray().Count == 0, $"cell {cell.First}: {cell.Second}"));
        }
    }

    [Fact]
    public async Task A_function_of_the_library_can_be_passed_by_name_without_a_squiggle()
    {
        Task warming = editor.AskAsync("prepare", new { path = Notebook });
        string[] cells = ["double[] heels = [1]; Solution run = null;", "", "heels.Max(Abs) + Degrees(run.Component(0))[0]"];

        Assert.Empty((await editor.AskAsync("diagnose", new { path = Notebook, cells, index = 2 })).AsArray());
        await warming;
    }

    [Fact]
    public async Task A_renamed_notebook_keeps_its_variables_and_one_that_is_moved_says_that_it_has_not()
    {
        await RunAsync("int kept = 42;");

        Assert.False((bool)await editor.AskAsync("rename", new { path = Notebook, to = folder["new.ipynb"] }));
        JsonNode kept = Assert.Single((await editor.AskAsync("variables", new { path = folder["new.ipynb"] })).AsArray());

        Assert.Equal(("kept", "int", "42"), ((string)kept["name"], (string)kept["type"], (string)kept["value"]));
        Assert.True((bool)await editor.AskAsync("rename", new { path = folder["new.ipynb"], to = folder["old/new.ipynb"] }));
    }

    [Fact]
    public async Task Before_handing_in_the_notebook_is_verified_and_what_is_unanswered_is_listed()
    {
        Files.Write(Notebook, Sample.Solved.Replace(Sample.Twice, "throw new NotImplementedException();").ToIpynb());
        (await CourseAsync(folder, "run", Notebook, "--output", Notebook)).Expect(0);

        JsonNode report = await editor.AskAsync("handIn", new { path = Notebook });

        Assert.True((bool)report["reproduces"], $"{report}");
        Assert.Equal(["Exercise twice is not answered.", "Question why has nothing in the place for its answer."],
            report["unfinished"].AsArray().Select(item => (string)item["text"]));
    }

    private async Task<(JsonNode End, string Text)> RunAsync(string code, Action onOutput = null)
    {
        string text = "";
        JsonNode end = await editor.AskAsync("run", new { path = Notebook, cells = new[] { code }, index = 0 }, output =>
        {
            if (text == "") onOutput?.Invoke();
            if ((string)output["kind"] != "Stderr" && text.Length < 1000) text += output["data"].AsObject().First().Value.ToString();
        });
        return (end, text);
    }
}
