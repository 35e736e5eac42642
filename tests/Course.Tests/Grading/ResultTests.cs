namespace Course.Tests;

public sealed class ResultTests : IDisposable
{
    private const string Prompt = "// Your code goes here.";

    private static readonly Notebook Project = new([Cell.Code("#!import ship-dynamics.dib"),
        Cell.Code("// PARAMETERS\ndouble radius = 10;   // vary 8 to 12"), Cell.Code("""
        // RESULT gm (2 points, within 0.5%, practice 4.244)
        // RESULT area (1 point, within 0.1)
        // Do not call: HalfCylinder
        // BEGIN SOLUTION
        double Secret() => 4 * radius / (3 * PI);
        Results.Record(("gm", Secret()), ("area", PI * radius * radius / 2));
        // END SOLUTION
        """)]);

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_result_earns_its_points_only_if_the_students_own_code_works_it_out()
    {
        Dictionary<string, (string Code, string Points)> students = new()
        {
            ["honest"] = ("double gm = 0.4244 * radius;\nConsole.WriteLine(new HalfCylinder(radius, 500).GM);\nResults.Record(\"gm\", gm);",
                "2 0"),
            ["typed"] = ("Results.Record((\"gm\", OWN), (\"area\", 0.5 * PI * Pow(radius, 2)));", "0 1"),
            ["library"] = ("double gm;\nvoid Find() { gm = new HalfCylinder(radius, 500).GM; }\nFind();\n"
                + "Results.Record((\"gm\", gm), (\"area\", PI * radius * radius / 2));\nthrow new Exception();", "0 1"),
            ["wrong"] = ("Results.Record((\"gm\", 0.43 * radius), (\"area\", null));", "0 0"),
        };
        Files.Write(folder["project.ipynb"], Project.ToIpynb());
        Files.Write(folder["roster.csv"], $"id\n{string.Join('\n', students.Keys)}");
        Notebook blank = StudentCopy.Of(Project);
        Assert.DoesNotContain("Secret", blank.ToIpynb());
        foreach (var (id, (code, _)) in students)
        {
            Dictionary<string, string> values = PersonalValues.For(id, "", blank);
            string own = $"4 * {values["radius"]} / (3 * PI)";
            Files.Write(folder[$"in/{id}.ipynb"], blank.With(values).Replace(Prompt, code.Replace("OWN", own)).ToIpynb());
        }

        (await CourseAsync(folder, "grade", "in", "--master", "project.ipynb", "--roster", "roster.csv", "--out", "out")).Expect(0);

        var book = ReadTable(folder["out/gradebook.csv"]);
        Assert.All(students, student => Assert.Equal(student.Value.Points, $"{book[student.Key]["gm"]} {book[student.Key]["area"]}"));
        Assert.Contains("gm earns nothing, but looked right", book["typed"]["status"]);
        (await CourseAsync(folder, "practice", "in/honest.ipynb")).Expect(0, "✓ gm = 4.244");
        (await CourseAsync(folder, "practice", "in/library.ipynb")).Expect(1, "comes from HalfCylinder");
    }

    [Fact]
    public async Task Practice_shows_warnings_and_every_cell_that_failed()
    {
        Notebook blank = StudentCopy.Of(Project).Replace(Prompt, "Results.Record(\"gm\", 0.4244 * radius);");
        string[] more = ["double half = 1 / 2;", "oops", "throw new Exception(\"no wind\");"];
        Files.Write(folder["mine.ipynb"], (blank with { Cells = [.. blank.Cells, .. more.Select(Cell.Code)] }).ToIpynb());

        (await CourseAsync(folder, "practice", "mine.ipynb")).Expect(0, "✓ gm", "warning SD0001", "cell 5 (oops)", "no wind");
    }

    [Theory, Trait("Category", "Sweep")]
    [InlineData("practice 4.244", "practice 4.3", "not its practice value")]
    [InlineData("PI * radius * radius / 2", "157", "'area' hardly changes")]
    [InlineData("(\"area\",", "(\"areas\",", "own 'area' earns no points")]
    [InlineData("within 0.1)", "0.1)", "should read like '// RESULT")]
    public async Task A_master_whose_results_are_unsound_is_refused(string right, string wrong, string cause)
    {
        Files.Write(folder["project.ipynb"], Project.Replace(right, wrong).ToIpynb());
        Files.Write(folder["in/a.ipynb"], StudentCopy.Of(Project).ToIpynb());
        (await CourseAsync(folder, "grade", "in", "--master", "project.ipynb", "--out", "out")).Expect(2, cause);
    }
}
