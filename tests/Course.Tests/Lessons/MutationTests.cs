namespace Course.Tests;

[Trait("Category", "Sweep")]
public class MutationTests
{
    [Theory, MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons))]
    public async Task The_visible_check_rejects_every_mutant_that_behaves_differently(string lesson)
    {
        Master master = Lessons.Master(lesson);
        static string Plain(Variant variant) => Mutants.OneLine(Script.Parse(variant.Code));
        HashSet<string> right =
            [.. ListedAnswer.Of(lesson).Where(answer => answer.Right).Select(answer => Plain(Variant.Of(answer, master)))];

        var trials = await AnswerTrial.RunAsync(master, _ => [], mutate: true);

        Assert.All(master.Exercises, exercise => Assert.Contains(trials, trial => trial.Exercise == exercise && !trial.Finding.Passed));
        string[] survivors = [.. trials.Where(trial => trial.Finding.Difference is not null && !right.Contains(Plain(trial.Variant)))
            .Select(trial => $"{trial.Exercise.Marker.Id}: {trial.Variant.Description}\n    {trial.Finding.Difference}")];
        TestContext.Current.TestOutputHelper.WriteLine($"{trials.Count} mutants, {trials.Count(trial => !trial.Finding.Passed)} rejected");
        Assert.True(survivors.Length == 0, $"These are told \"Correct\":\n{string.Join('\n', survivors)}");

        var overwriting = trials.Where(trial => trial.Variant.Description.StartsWith(Mutants.Overwrites, StringComparison.Ordinal));
        Assert.All(overwriting, trial => Assert.True(trial.Finding.Message.Contains("changes the values in"),
            $"{trial.Exercise.Marker.Id} {trial.Variant.Description} unseen. Call the answer through check.Watch."));
    }

    [Fact]
    public async Task A_check_at_special_values_is_found_out_and_endless_mutants_do_no_harm()
    {
        using var folder = new ScratchFolder();
        var master = new Master(WriteNotebook(folder, "weak.ipynb", """
            // EXERCISE weak
            double Drag(double speed, int halvings)
            {
                // BEGIN SOLUTION
                while (halvings > 100) halvings -= 100;
                return halvings == 0 ? 1 * speed * Abs(speed) : Drag(speed, halvings - 1) / 2;
                // END SOLUTION
            }
            """, """
            // CHECK weak
            Check.Exercise("weak", check => check.Value("The drag", Drag(2, 1)).Is(2));
            """));

        var trials = await AnswerTrial.RunAsync(master, _ => [], mutate: true);
        Finding For(string code) => trials.First(trial => trial.Variant.Code.Contains(code)).Finding;

        Assert.NotNull(For("speed * (speed)").Difference);
        Assert.True(For("? speed * Abs(speed)") is { Passed: true, Difference: null });
        Assert.Contains("does not end", For("halvings < 100").Message);
        Assert.False(For("halvings + 1").Passed);
    }
}
