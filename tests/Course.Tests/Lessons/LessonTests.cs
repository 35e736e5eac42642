using ShipDynamics.Notebooks;

namespace Course.Tests;

public class LessonTests
{
    [Theory, MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons))]
    public async Task A_lesson_runs_without_a_warning_and_passes_its_own_checks(string lesson)
    {
        NotebookRun run = await Lessons.RunAsync(lesson);

        Assert.Empty(run.Faults(lesson));
        Assert.Empty(Lessons.FailedClaims(run));
        Assert.DoesNotContain(run.Notebook.Outputs, output => output[Output.Html]?.Contains("data-code=\"stand-in\"") == true);
        Assert.Empty(run.Notebook.Outputs.Where(output => output.Kind == OutputKind.Stderr).Select(output => output.Text));
        Assert.Equal(
            Lessons.Master(lesson).Exercises.Select(exercise => exercise.Marker.Id),
            run.Notebook.Cells.Where(cell => cell.CheckId() is not null).SelectMany(cell => cell.Outputs.Checks())
                .Where(c => c.Status == CheckStatus.Passed).Select(c => c.Id));
        Assert.All(run.Notebook.Outputs.Select(output => output[Output.Plotly]).OfType<string>(),
            figure => Assert.NotNull(NotebookView.AltText(figure)));
    }

    [Theory, MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons))]
    public async Task The_stored_outputs_are_those_of_the_code_and_need_no_network(string lesson)
    {
        Master stored = Lessons.Master(lesson);

        string[] stale = StoredOutputs.Staleness(stored.Notebook, (await Lessons.RunAsync(lesson)).Notebook);

        Assert.True(stale.Length == 0, $"Run './course store {lesson}'.\n{string.Join('\n', stale)}");
        Assert.InRange(new FileInfo(stored.Path).Length, 1, 1_000_000);
        Assert.All(stored.Notebook.Outputs, output => Assert.DoesNotMatch(@"src=""http|cdn\.", output[Output.Html] ?? ""));
    }

    [Theory, MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons))]
    public void A_lesson_has_its_parts(string lesson)
    {
        Master master = Lessons.Master(lesson);

        Assert.StartsWith($"{lesson} · ", master.Title);
        Assert.Equal("#!import ship-dynamics.dib", master.Notebook.Cells.First(cell => cell.IsCode).Source);
        Assert.Contains(master.Notebook.Cells, cell => cell.Source.Contains("## What you learned"));
        Assert.All(master.Exercises,
            exercise => Assert.NotEmpty(Markers.Inside(master.Notebook.Cells[exercise.CheckCell].Source, Markers.HiddenTests)));
        if (lesson == "00") return;
        Assert.InRange(master.Exercises.Count, 4, 20);
        Assert.NotEmpty(master.Questions);
        Assert.All(master.Questions, question => Assert.Matches(@"(?s)^<!-- QUESTION .*<!-- END SOLUTION -->$", question.Cell.Source));
        Assert.NotEmpty(new Chapter(master.Path, master.Notebook).Symbols);
    }

    [Theory, MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons)), Trait("Category", "Sweep")]
    public async Task The_grader_gives_the_worked_lesson_every_point_and_the_untouched_one_none(string lesson)
    {
        Master master = Lessons.Master(lesson);
        async Task<IEnumerable<Outcome>> Outcomes(Notebook answers)
        {
            using var grader =
                new AnswerGrader(master.Notebook, new(answers), everyCell: false, await Lessons.OptionsAsync(), Cancellation);
            return (await grader.GradeAsync(master.Exercises)).Values.Select(result => result.Outcome);
        }

        Assert.Equal(master.Exercises.Select(_ => Outcome.Passed), await Outcomes(master.Notebook));
        Assert.Equal(master.Exercises.Select(_ => Outcome.Unanswered), await Outcomes(master.Supplied.Restore(master.HandOut)));
    }
}
