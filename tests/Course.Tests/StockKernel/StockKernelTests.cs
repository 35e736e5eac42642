using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ShipDynamics.Notebooks;

namespace Course.Tests;

[Trait("Category", "Sweep")]
public class WorkedLessonsOnTheStockKernel
{
    [Theory, MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons))]
    public async Task A_lesson_gives_the_same_results_and_what_is_saved_verifies(string lesson)
    {
        string path = Path.Combine(await Jupyter.WorkAsync(), $"worked-{lesson}.ipynb");
        File.Copy(CourseFolder.Find(lesson), path);

        Notebook stock = await Jupyter.RunAsync(path), ours = (await Lessons.RunAsync(lesson)).Notebook;

        Assert.Empty(stock.Outputs.Where(output => output.Kind == OutputKind.Stderr).Select(output => output.Text));
        Assert.NotEmpty(ours.Results());
        Assert.Equal(ours.Results().Select(result => result.Key), stock.Results().Select(result => result.Key));
        // This compares every output, and the named results to six digits among them.
        Assert.Empty(Verification.Of(stock, ours, new OutputComparer()).Findings);
    }
}

[Trait("Category", "Sweep")]
public class AssignmentsOnTheStockKernel
{
    [Theory, MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons))]
    public async Task An_untouched_assignment_shows_prompts_and_no_errors(string lesson)
    {
        Master master = Lessons.Master(lesson);

        Notebook run = await Jupyter.RunAsync(Path.Combine(await Jupyter.WorkAsync(), master.Name + ".ipynb"));

        Assert.Empty(run.Outputs.Where(output => output.Kind is OutputKind.Error or OutputKind.Stderr).Select(output => output.Text));
        Assert.Equal(
            master.Exercises.Select(_ => CheckStatus.Untouched),
            run.Cells.Where(cell => cell.CheckId() is not null).SelectMany(cell => cell.Outputs.Checks()).Select(check => check.Status));
    }
}

[Trait("Category", "Sweep")]
public class StockKernelTests
{
    [Fact]
    public async Task Lessons_and_assignments_follow_the_nbformat_schema()
    {
        string work = await Jupyter.WorkAsync();
        string[] files = [.. CourseFolder.Lessons, .. CourseFolder.Lessons.Select(path => Path.Combine(work, Path.GetFileName(path))),
            Path.Combine(work, "report-template.ipynb")];
        const string Validate = "import sys, json, nbformat, warnings\nwarnings.simplefilter('error', FutureWarning)\n"
            + "for path in sys.argv[1:]: nbformat.validate(json.load(open(path, encoding='utf-8')))";

        (await Jupyter.PythonAsync(["-c", Validate, .. files])).Expect(0);
    }

    [Fact]
    public async Task Before_the_course_is_built_the_first_cell_says_what_to_run()
    {
        using var folder = new ScratchFolder();
        Files.Write(folder[CourseFolder.SetUpFile], Resources.Bytes(CourseFolder.SetUpFile));

        Notebook run = await Jupyter.RunAsync(WriteNotebook(folder, "early.ipynb"));

        Assert.Contains("./course start", Assert.Single(run.Outputs, output => output.Kind == OutputKind.Stderr).Text);
    }

    [Fact]
    public async Task A_chart_reaches_Jupyter_as_an_object_and_says_so_where_it_cannot_be_drawn()
    {
        const string Figure = """Plot.Figure("a", "x", "y").Curve(Sin, 0, 3)""";
        string path = Path.Combine(await Jupyter.WorkAsync(), "chart.ipynb");
        Files.Write(path, new Notebook([Cell.Code("#!import ship-dynamics.dib"), Cell.Code($"{Figure}.Display();\n{Figure}")]).ToIpynb());

        await Jupyter.RunAsync(path);

        JsonArray outputs = JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(path, ".saved.ipynb")))["cells"][1]["outputs"].AsArray();
        Assert.Equal(2, outputs.Count);
        Assert.All(outputs, output => Assert.IsType<JsonObject>(output["data"][Output.Plotly]));
        Assert.All(outputs, output => Assert.Contains("This chart is not drawn", output["data"][Output.Html].ToJsonString()));
    }

    [Fact]
    public async Task Magic_commands_values_and_loaded_files_show_the_same_on_both_kernels()
    {
        string work = await Jupyter.WorkAsync(), path = Path.Combine(work, "magics.ipynb");
        string[] cells = ["double draught = 4.5;", "#!who", "#!whos", "#!html\n<b>bold</b>", "#!markdown\n# Title\n*a* and $x^2$",
            "#!value --name text\nwords", "#!set --name copy --value @value:text\ncopy", "#!c#\ndraught", "#!time\nConsole.Write(1);",
            "(string)null", "null", "return null;", "return 2;", "Console.Write(2)", "draught = 5", "draught = 6;", "// nothing",
            "await Task.Delay(1)", "await Task.FromResult(3)", "dynamic loose = 2; loose * 2", "{ int One() { return 1; } One(); }",
            "var keels = new List<(string, double[])> { (\"oak\", [1]) };",
            "#!set --name same --value @csharp:keels --byref\nsame[0].Item1.Length",
            "#!set --name number --value @csharp:draught\nnumber + 1", "#load \"helper.csx\"\nHalf(5)", "#!import helper.csx\nHalf(7)",
            "#r \"System.Xml.Linq\"\nSystem.Xml.Linq.XElement.Parse(\"<a>1</a>\").Value", "System.Text.Json.JsonSerializer.Serialize(1.5)",
            "System.Numerics.Complex.One.Real", "display(4);", "#!import helper.dib", "Radians(180)"];
        Files.Write(Path.Combine(work, "helper.csx"), "double Half(double x) => x / 2;");
        Files.Write(Path.Combine(work, "helper.dib"), "#!csharp\n\n#!import ship-dynamics.dib\n");
        Files.Write(path, new Notebook([.. cells.Select(Cell.Code)]).ToIpynb());

        Notebook stock = await Jupyter.RunAsync(path);
        using var kernel = new KernelProcess(new(work));
        List<Output> ours = [];
        foreach (string cell in cells) ours.AddRange(await kernel.RunAsync(cell, Cancellation));

        static IEnumerable<string> Shown(IEnumerable<Output> outputs) => outputs.SelectMany(output => output.Data)
            .Where(data => !data.Value.Contains("dotnet-interactive-this-cell", StringComparison.Ordinal))
            .Select(data => $"{data.Key}: {Regex.Replace(data.Value.Trim().Replace("\r", ""), @"[\d.,]+ms", "…ms")}");
        Assert.Contains("text/plain: Wall time: …ms", Shown(ours));
        Assert.Equal(Shown(stock.Outputs), Shown(ours));
    }

    [Fact]
    public async Task A_lesson_runs_over_the_stdio_transport_of_Polyglot_Notebooks()
    {
        using var kernel = new StdioKernel(KernelSpec.Restore(Checkout.Root), await Jupyter.WorkAsync());
        await kernel.ReadyAsync();
        foreach (Cell cell in Lessons.Master("02").Notebook.Cells.Where(cell => cell.IsCode)) await kernel.RunAsync(cell.Source);

        List<Output> outputs = kernel.Outputs;
        Notebook stock = new([Cell.Code("") with { Outputs = outputs }]), ours = (await Lessons.RunAsync("02")).Notebook;
        Assert.Equal((double)ours.Results()["thetaEnd"], (double)stock.Results()["thetaEnd"], 1e-12);
        Assert.Equal(ours.Outputs.Count(output => output[Output.Plotly] is not null),
            outputs.Count(output => output[Output.Plotly] is not null));
        Assert.Equal(ours.Outputs.Checks(), outputs.Checks());
    }
}
