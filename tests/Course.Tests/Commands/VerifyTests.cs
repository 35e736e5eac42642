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
}
