namespace Course.Tests;

[Trait("Category", "Sweep")]
public class WrongAnswerTests
{
    [Theory, MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons))]
    public async Task Each_check_names_the_mistake_in_wrong_answers_and_accepts_other_right_ones(string lesson)
    {
        Master master = Lessons.Master(lesson);
        Dictionary<Variant, ListedAnswer> listed = ListedAnswer.Of(lesson).ToDictionary(answer => Variant.Of(answer, master));
        IEnumerable<Variant> For(Exercise exercise) => listed.Keys.Where(variant => listed[variant].Exercise == exercise.Marker.Id);
        Assert.All(master.Exercises, exercise => Assert.InRange(For(exercise).Count(variant => !listed[variant].Right), 2, 30));

        string[] faults = [..
            from trial in await AnswerTrial.RunAsync(master, For, mutate: false)
            let answer = listed[trial.Variant]
            where trial.Finding.Passed != answer.Right || (!answer.Right && !trial.Finding.Message.Contains(answer.Hint))
            select $"{answer}\n    gave: {trial.Finding.Message}"];

        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }
}
