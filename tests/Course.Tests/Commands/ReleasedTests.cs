namespace Course.Tests;

/// <summary>What users made with a released version goes on working. The samples in tests/released/ were made with that version.</summary>
public class ReleasedTests
{
    /// <summary>Each released notebook, as its edition and its number.</summary>
    public static TheoryData<int, string> ReleasedNotebooks =>
    [
        .. from edition in Enumerable.Range(1, Editions.Current - 1)
           from path in FilesOf(edition)
           select (edition, Path.GetFileName(path)[..2]),
    ];

    [Theory]
    [InlineData("ShipDynamics", "2674e6879fe0")]
    [InlineData("ShipDynamics.Notebooks", "eaa5ca172210")]
    public void The_listing_that_the_build_holds_a_library_to_is_the_released_one(string library, string hash)
    {
        Assert.StartsWith(hash, Files.HashOfFile(Checkout.PathTo($"lib/{library}/PublicAPI.Shipped.txt")));
        Assert.DoesNotContain("*REMOVED*", File.ReadAllText(Checkout.PathTo($"lib/{library}/PublicAPI.Unshipped.txt")));
    }

    [Theory]
    [InlineData(1, "b8c928aa9562")]
    [InlineData(2, "82df70a07d93")]
    public void A_released_edition_is_never_edited(int edition, string hash) =>
        Assert.StartsWith(hash, Files.Hash(string.Concat(FilesOf(edition).Select(Files.HashOfFile))));

    [Theory]
    [InlineData(1, "--roster roster.csv --seed autumn", "(edition 1)")]
    [InlineData(2, "--record record", "Graded against 00-start-here, barge")]
    public async Task A_released_class_grades_as_it_did_with_the_same_command(int release, string options, string said)
    {
        using ScratchFolder folder = CopyOf(release);

        (await CourseAsync(folder, ["grade", "submissions", .. options.Split(' '), "--out", "graded", "--timeout", "120"])).Expect(0, said);

        var then = ReadTable(Sample(release, "graded/gradebook.csv"));
        var now = ReadTable(folder["graded/gradebook.csv"]);
        Assert.Equal(then.Keys, now.Keys);
        Assert.All(then, row => Assert.Equal(row.Value, now[row.Key].Take(row.Value.Count)));
        string[] marks = File.ReadAllLines(folder["graded/marks.csv"]);
        Assert.All(File.ReadAllLines(Sample(release, "graded/marks.csv")),
            line => Assert.Contains(marks, kept => kept.StartsWith(line, StringComparison.Ordinal)));
    }

    [Fact]
    public void A_released_personal_hand_out_gives_a_student_the_same_notebooks()
    {
        using ScratchFolder folder = CopyOf(release: 2);

        ClassHandOut.Personalise(folder["hand-out"], "s001");

        foreach (string name in new[] { "00-start-here.ipynb", "barge.ipynb" })
        {
            Notebook then = NotebookFile.Read(folder[$"submissions/s001/{name}"]);
            Notebook now = NotebookFile.Read(folder[$"hand-out/work/{name}"]);
            Assert.Equal(then.Cells.Count, now.Cells.Count);
            Assert.Equal(then.Cells[Parameters.CellIndex(then)].Source, now.Cells[Parameters.CellIndex(now)].Source);
        }
    }

    [Fact]
    public void The_first_edition_keeps_its_personal_values()
    {
        var (_, _, rows) = Spreadsheet.Read(Sample(1, "parameters.csv"), "id");
        Assert.NotEmpty(rows);
        foreach (var lesson in rows.GroupBy(row => row[3]))
        {
            Notebook first = Editions.Of(new(CourseFolder.Find(lesson.Key)))[^1].Notebook;
            Assert.All(lesson, row => Assert.Equal(row[5], PersonalValues.For(row[0], "autumn", first)[row[4]]));
        }
    }

    [Theory, MemberData(nameof(ReleasedNotebooks))]
    public void A_lesson_keeps_its_names_and_each_copy_is_known_for_its_edition(int edition, string lesson)
    {
        Master[] editions = Editions.Of(Lessons.Master(lesson));
        Master now = editions[0];
        Master then = editions.Single(master => master.Edition == edition);
        static IEnumerable<string> Names(Master master) =>
            [.. master.Tasks.Select(task => task.Id), .. Parameters.Of(master.Notebook).Select(p => $"{p.Type} {p.Name}")];

        Assert.Empty(Names(then).Except(Names(now)));
        Assert.Same(now, Editions.Recognise(now.HandOut, editions));
        Assert.Same(then, Editions.Recognise(then.WholeCopy, editions));
        // With the line that names the edition gone, a copy is known by its text.
        Notebook unstamped = StudentCopy.Of(then.Notebook);
        Assert.Equal(unstamped.SourceHash(), StudentCopy.Of(Editions.Recognise(unstamped, editions).Notebook).SourceHash());
        Assert.Contains("edition 99",
            Assert.Throws<InputException>(() => Editions.Recognise(new([Cell.Markdown("<!-- EDITION 99 -->")]), editions)).Message);
    }

    [Theory, MemberData(nameof(ReleasedNotebooks)), Trait("Category", "Sweep")]
    public async Task A_released_notebook_runs_on_todays_library_and_its_results_keep_their_names(int edition, string lesson)
    {
        Master then = Editions.Of(Lessons.Master(lesson)).Single(master => master.Edition == edition);

        NotebookRun run = await Lessons.RunAsync(then.Notebook, Cancellation);

        Assert.Empty(run.Faults(lesson));
        Assert.Empty(run.Notebook.Results().Select(r => r.Key).Except(Lessons.Master(lesson).Notebook.Results().Select(r => r.Key)));
    }

    private static IEnumerable<string> FilesOf(int edition) =>
        Directory.GetFiles(Checkout.PathTo($"notebooks/editions/{edition}")).Order(StringComparer.Ordinal);

    private static string Sample(int release, string file) => Checkout.PathTo($"tests/released/{release}/{file}");

    private static ScratchFolder CopyOf(int release)
    {
        var folder = new ScratchFolder();
        foreach (string file in Files.Below(Sample(release, ""))) Files.Write(folder[file], File.ReadAllBytes(Sample(release, file)));
        return folder;
    }
}
