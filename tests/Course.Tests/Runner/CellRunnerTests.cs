using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using ShipDynamics.Notebooks;

namespace Course.Tests;

[Collection(nameof(CellRunner))]
public class CellRunnerTests
{
    private const string Cube = "double Cube(double x) => x * x * x;";
    private const string CheckCube = """Check.Exercise("cube", check => check.Value("x³", Cube(1.7)).Is(4.913));""";
    private const string UseCube = """var cube = Check.Yours("cube", Cube, standIn: x => -1); Console.Write(cube(2));""";

    [Fact]
    public void The_runner_names_no_process_thread_or_file()
    {
        using var image = new PEReader(File.OpenRead(typeof(CellRunner).Assembly.Location));
        MetadataReader metadata = image.GetMetadataReader();
        string[] named = [.. metadata.TypeReferences.Select(type => metadata.GetString(metadata.GetTypeReference(type).Name))];

        Assert.Contains("CSharpCompilation", named);
        string[] barred = ["Process", "Thread", "ThreadPool", "Parallel", "File", "FileStream", "Directory", "Path", "Console"];
        Assert.Empty(named.Intersect(barred));
    }

    [Fact]
    public async Task Verdicts_and_results_come_as_data_and_html_that_looks_like_one_is_none()
    {
        OpenNotebook notebook = await OpenNotebook.OpenAsync([Cube, CheckCube + """Results.Record(("a", 0.1), ("b", null));""", ""]);
        await notebook.RunAsync(0, 1);

        List<Output> outputs = await notebook.RunAsync(2);
        notebook.Cells[3] = $"HTML(\"\"\"{outputs[0][Output.Html]}\"\"\")";
        Output forged = Assert.Single(await notebook.RunAsync(3));

        Assert.Equal(("cube", CheckStatus.Passed), (outputs[0].Fact.Verdict.Id, outputs[0].Fact.Verdict.Status));
        Assert.Equal(new Dictionary<string, double?> { ["a"] = 0.1, ["b"] = null }, outputs[1].Fact.Results);
        Assert.Contains("data-status=\"passed\"", forged[Output.Html]);
        Assert.Null(forged.Fact);
        // A saved notebook has only the HTML, which must say the same.
        Assert.Equal(outputs[0].Fact.Verdict, SavedFacts.Display(OutputKind.Display, outputs[0].Data).Fact.Verdict);
        Assert.Equal(outputs[1].Fact.Results, SavedFacts.Display(OutputKind.Display, outputs[1].Data).Fact.Results);
    }

    [Fact]
    public async Task A_pass_belongs_to_one_notebook_and_goes_with_its_checkpoint()
    {
        OpenNotebook first = await OpenNotebook.OpenAsync([Cube, CheckCube, UseCube]);
        OpenNotebook second = await OpenNotebook.OpenAsync([Cube, CheckCube, UseCube]);
        await second.RunAsync(0, 1);
        await first.RunAsync(0, 1);
        await first.AskAsync(new SaveCheckpoint("unchecked"));

        Assert.Equal("8", (await first.RunAsync(2, 3))[^1].Text);
        Assert.Equal("-1", (await second.RunAsync(3))[^1].Text);
        await first.AskAsync(new RestoreCheckpoint("unchecked"));
        Assert.Equal("-1", (await first.RunAsync(3))[^1].Text);
    }

    [Fact]
    public async Task Variables_are_listed_with_their_types_and_no_sequence_is_worked_out()
    {
        OpenNotebook notebook = await OpenNotebook.OpenAsync([
            "double x = 1; int[] many = new int[40]; double? never = null; Point p = (1, 0.5); State y = [1, 2];",
            "string x = \"again\"; var endless = Enumerable.Range(0, 9).Select(i => 1 / (i - i)); List<double[]> rows = [[1, 2]];"]);
        await notebook.RunAllAsync();

        Variable[] variables = (await notebook.AskAsync(new ListVariables())).Variables;

        Assert.Equal(
            ["string x = \"again\"", "int[] many = [0, 0, 0, 0, 0, 0, …] (40 values)", "double? never = null",
                "(double, double) p = (1, 0.5)", "State y = [1, 2]",
                "IEnumerable<int> endless = a sequence", "List<double[]> rows = [[1, 2]]"],
            variables.Select(variable => $"{variable.Type} {variable.Name} = {variable.Value}"));
    }

    [Theory]
    [InlineData("# the mass\ndouble m = 1;", "starts with //")]
    [InlineData("double m = 1;  # kg", "starts with //")]
    [InlineData("def half(x):\n    return x / 2", "no def")]
    [InlineData("print(1);", "Console.WriteLine")]
    [InlineData("print(\"a\")", "Console.WriteLine")]
    [InlineData("double[] ys = [1]; int n = len(ys);", "xs.Length")]
    [InlineData("for i in range(3):\n    Console.Write(i)", "for (int i = 0")]
    [InlineData("double[] ys = [1];\nfor (y in ys) { }", "foreach (double x in xs)")]
    [InlineData("if 1 > 0:\n    Console.Write(1)", "no colon")]
    [InlineData("import numpy as np", "Nothing needs importing")]
    [InlineData("bool b = True;", "it is true")]
    [InlineData("double[] y = [1]; y[-1]", "y[^1]")]
    [InlineData("double Last(State y) => y[-1];", "y[^1]")]
    [InlineData("beam = 11.7;", "double beam = ")]
    [InlineData("double F(double x)\n{\n    half = x / 2;\n    return half;\n}", "double half = ")]
    [InlineData("var f = Plot.Figure(\"\", \"\", \"\");\nforeach (int i in new int[2]) f.Line([i], [i]);", "figure = figure.Line(")]
    [InlineData("Plot.Figure(\"\", \"\", \"\").Points([1], [1]);", "thrown away")]
    [InlineData("#load \"checks/gone.0a1b2c.csx\"", "beside the folders checks/")]
    public async Task A_habit_or_a_slip_gets_its_advice(string code, string advice)
    {
        OpenNotebook notebook = await OpenNotebook.OpenAsync([code]);

        Assert.Contains(advice, string.Concat((await notebook.RunAllAsync()).Select(output => output.Text)));
    }

    [Fact]
    public async Task Sound_code_gets_no_such_advice_and_only_an_empty_figure_says_that_it_is()
    {
        OpenNotebook notebook = await OpenNotebook.OpenAsync([
            "var names = new Dictionary<int, string> { [-1] = \"# no\" }; var a = names[-1]; var f = Plot.Figure(\"\", \"\", \"\");",
            "f.Display(); f = f.Line([0, 1], [0, 1]); f.Display(); f.Points([1], [1])"]);

        Assert.Empty(await notebook.RunAsync(0, 1));
        List<Output> figures = await notebook.RunAsync(2);

        Assert.Equal([true, false, false], figures.Select(figure => figure[Output.Plotly].Contains("This figure is empty")));
    }
}
