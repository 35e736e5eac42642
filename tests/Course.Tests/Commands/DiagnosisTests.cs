namespace Course.Tests;

public class DiagnosisTests
{
    [Theory, Trait("Category", "Sweep")]
    [InlineData("Warnings", true, "At line 4: Index")]
    [InlineData("Lines", false, "At line 4: Index")]
    [InlineData("Cells", false, "Index")]
    public async Task A_kernel_names_the_true_line_or_none(string diagnosis, bool warns, string message)
    {
        using var kernel = new KernelProcess(await Lessons.OptionsAsync() with { Diagnosis = Enum.Parse<Diagnosis>(diagnosis) });

        var outputs = await kernel.RunAsync("double[] a = [1 / 2];\nint i = 0;\na[i]++;\na[i + 1]++;\na[i]++;", Cancellation);

        Assert.Equal(warns, outputs.Any(output => output.Text.Contains("warning SD0001", StringComparison.Ordinal)));
        Assert.StartsWith(message, outputs[^1].Text);
    }
}
