namespace Course.Tests;

public sealed class HandInTests : IDisposable
{
    private const string Prompt = "// Your code goes here.";
    private const string Worked = """Results.Record(("gm", 4 * radius / (3 * PI)), ("beam", 2 * radius));""";

    private static readonly Master Project = Sample.Load(new([
        Cell.Markdown("# A small project"), Cell.Code("#!import ship-dynamics.dib"),
        Cell.Code("// PARAMETERS\ndouble radius = 10;   // vary 8 to 12"),
        Cell.Code($"// RESULT gm (2 points, within 1%)\n// RESULT beam (1 point, within 1%)\n// BEGIN SOLUTION\n{Worked}\n// END SOLUTION"),
    ]), "project");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Missing_results_failed_cells_changed_values_and_a_missing_id_are_listed()
    {
        ClassHandOut.Write(new(folder.Path), [Project], "spring");
        ClassHandOut.Personalise(folder.Path, "s7");
        Notebook own = NotebookFile.Read(folder["work/project.ipynb"]);
        string radius = Parameters.Of(own)[0].Value;

        Assert.Empty(await UnfinishedAsync(own.Replace(Prompt, Worked)));

        Notebook careless = own.Replace(Prompt, """Results.Record("beam", 2 * radius);""")
            .Replace($"radius = {radius}", "radius = 5").Replace($"{ClassHandOut.IdLine}s7", "");
        Assert.Collection(await UnfinishedAsync(careless with { Cells = [.. careless.Cells, Cell.Code("oops")] }),
            line => Assert.Contains("Your id is missing", line),
            line => Assert.Equal($"radius has been changed. Your own value is {radius}.", line),
            line => Assert.Equal("No result is recorded as gm.", line),
            line => Assert.StartsWith("A cell does not compile", line));

        Notebook withoutItsTask = own with { Cells = [.. own.Cells.SkipLast(1)] };
        Assert.Equal(["No result is recorded as gm, beam."], await UnfinishedAsync(withoutItsTask));
        Assert.Contains("set up for s7", Assert.Single(await UnfinishedAsync(own.Replace(Prompt, Worked).Replace("id s7", "id s8"))));
    }

    [Fact]
    public async Task A_changed_value_is_noticed_in_the_hand_out_of_a_roster_too()
    {
        Files.Write(folder["project.ipynb"], Project.Notebook.ToIpynb());
        Files.Write(folder["roster.csv"], "id\ns7\n");
        (await CourseAsync(folder, "assign", "project.ipynb", "--roster", "roster.csv", "--out", "out")).Expect(0);
        Notebook own = NotebookFile.Read(folder["out/s7/work/project.ipynb"]).Replace(Prompt, Worked);

        Assert.Empty(await UnfinishedAsync(own, "out/s7"));
        Notebook changed = own.With(new Dictionary<string, string> { ["radius"] = "5" });
        Assert.Contains("radius has been changed", Assert.Single(await UnfinishedAsync(changed, "out/s7")));
    }

    // The notebook has been renamed, as students do.
    private async Task<string[]> UnfinishedAsync(Notebook notebook, string home = ".")
    {
        NotebookRun run = await NotebookRun.ExecuteAsync(notebook, await Lessons.OptionsAsync(), Cancellation, goOn: true);
        var assigned = Assigned.To(run.Notebook, folder[$"{home}/work/final version.ipynb"]);
        return [.. HandIn.UnfinishedIn(run.Notebook, assigned).Select(item => item.Text)];
    }
}
