using System.Text.Json;
using ShipDynamics.Notebooks;

namespace Course.Tests;

public class WrongAnswerTests
{
    private sealed record WrongAnswer(string Exercise, string Replace, string With, string Hint);

    [Theory, MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons))]
    public async Task Each_check_rejects_plausible_wrong_answers_and_names_the_mistake(string lesson)
    {
        Master master = Lessons.Master(lesson);
        var all = JsonSerializer.Deserialize<WrongAnswer[]>(File.ReadAllText(Checkout.PathTo($"tests/wrong-answers/{lesson}.json")),
            JsonSerializerOptions.Web);
        using var kernel = new KernelProcess(await Lessons.OptionsAsync());
        HashSet<string> loaded = [];

        Assert.Equal(master.Exercises.Select(exercise => exercise.Marker.Id).Order(),
            all.Select(wrong => wrong.Exercise).Distinct().Order());
        foreach (Exercise exercise in master.Exercises)
        {
            WrongAnswer[] wrongs = [.. all.Where(wrong => wrong.Exercise == exercise.Marker.Id)];
            Assert.InRange(wrongs.Length, 2, 20);
            var (solution, checkCell) = (master.Notebook.Cells[exercise.Cell], master.Notebook.Cells[exercise.CheckCell]);
            string Attempt(WrongAnswer wrong) => $"{solution.Source.Replace(wrong.Replace, wrong.With)}\n{StudentCopy.Of(checkCell)}";

            // An answer may use any earlier cell, so the plan is made for all the attempts and not for the check alone.
            Cell attempts = Cell.Code(string.Join('\n', wrongs.Select(wrong => $"{{\n{Attempt(wrong)}\n}}")));
            var plan = CheckPlan.For(master.Notebook.Select(cell => cell == checkCell ? attempts : cell), exercise, everyCell: false);
            foreach (string cell in plan.Before.Concat(plan.After).Where(loaded.Add)) await kernel.RunAsync(cell, Cancellation);

            foreach (WrongAnswer wrong in wrongs)
            {
                IReadOnlyList<Output> outputs = await kernel.RunAsync(Attempt(wrong), Cancellation);
                Assert.True(
                    outputs.Checks().SingleOrDefault() is { Status: CheckStatus.Failed } check && check.Message.Contains(wrong.Hint),
                    $"{wrong} gave: {outputs.Checks().SingleOrDefault()} {outputs[^1].Text}");
            }
        }
    }
}
