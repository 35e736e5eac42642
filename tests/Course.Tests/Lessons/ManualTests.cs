using System.Text.RegularExpressions;

namespace Course.Tests;

public class ManualTests
{
    [Fact]
    public async Task The_library_examples_print_what_the_page_says()
    {
        (string Language, string Text)[] blocks = Blocks("docs/library.md");
        Notebook examples = new([Cell.Code("#!import ship-dynamics.dib"),
            .. blocks.Where(block => block.Language == "csharp").Select(block => Cell.Code(block.Text))]);

        NotebookRun run = await Lessons.RunAsync(examples, Cancellation);

        Assert.Empty(run.Faults("library.md"));
        Assert.Equal(
            string.Concat(blocks.Where(block => block.Language == "text").Select(block => block.Text)),
            string.Concat(run.Notebook.Outputs.Where(output => output.Kind == OutputKind.Stdout).Select(output => output.Text)));
    }

    [Fact, Trait("Category", "Sweep")]
    public async Task The_example_exercise_can_be_handed_out_and_graded()
    {
        using var folder = new ScratchFolder();
        IEnumerable<Cell> cells = Blocks("docs/writing-exercises.md").Where(block => block.Language is "csharp" or "markdown")
            .Select(block => block.Language == "csharp" ? Cell.Code(block.Text) : Cell.Markdown(block.Text));
        Files.Write(folder["lab.ipynb"], new Notebook([Cell.Code("#!import ship-dynamics.dib"), .. cells]).ToIpynb());

        (await CourseAsync(folder, "assign", "lab.ipynb")).Expect(0);
        Notebook copy = NotebookFile.Read(folder["hand-out/work/lab.ipynb"]);
        Files.Write(folder["in/honest.ipynb"],
            copy.Replace("throw new NotImplementedException();", "return Tau / ship.NaturalFrequency;").ToIpynb());
        Files.Write(folder["in/short-cut.ipynb"],
            copy.Replace("throw new NotImplementedException();", "return ship.RollPeriod;").ToIpynb());

        (await CourseAsync(folder, "grade", "in", "--master", "lab.ipynb", "--out", "out"))
            .Expect(0, "honest: 1 of 1", "short-cut: 0 of 1");
    }

    [Fact]
    public void Every_link_in_the_manual_leads_somewhere()
    {
        foreach (string page in Directory.GetFiles(Checkout.PathTo("docs"), "*.md").Append(Checkout.PathTo("README.md")))
        {
            foreach (Match link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https:)([^)#]*)#?([^)]*)\)"))
            {
                string target = link.Groups[1].Value == "" ? page : Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(page));
                Assert.True(File.Exists(target), $"{page}: {link}");
                if (link.Groups[2].Value != "")
                    Assert.True(Prose.Render(File.ReadAllText(target)).Contains($"id=\"{link.Groups[2]}\""), $"{page}: {link}");
            }
        }
    }

    private static (string Language, string Text)[] Blocks(string page) =>
        [.. Regex.Matches(File.ReadAllText(Checkout.PathTo(page)), @"```(\w*)\n(.*?)```", RegexOptions.Singleline)
            .Select(block => (block.Groups[1].Value, block.Groups[2].Value))];
}
