using System.CommandLine;

namespace Course;

internal static class PracticeCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("notebook") { Description = "Your saved project, such as work/P1-vasa.ipynb." };
        var timeout = SharedOptions.Timeout();
        var command =
            new Command("practice", "Run a project on its practice values, and say which named results are right.") { file, timeout };
        command.SetAction(async (given, cancellation) =>
        {
            string path = CourseFolder.Find(given.GetRequiredValue(file));
            Notebook notebook = NotebookFile.Read(path);
            ResultMarker[] results = [.. notebook.Cells.SelectMany(cell => cell.Results()).Where(result => result.Practice is not null)];
            if (results.Length == 0)
                throw new InputException($"{Path.GetFileName(path)} has no line '// RESULT …' with a practice value. Is it a project?");

            var options = new KernelOptions(Path.GetDirectoryName(path)!) { TimeLimit = TimeSpan.FromSeconds(given.GetValue(timeout)) };
            ResultRun run = await ResultRun.ExecuteAsync(PracticeShip.Of(notebook), options, cancellation);
            foreach (string trouble in Troubles(run.Run, Path.GetFileName(path))) Console.WriteLine(trouble);

            int right = 0;
            foreach (ResultMarker result in results)
            {
                ExerciseResult verdict = ResultGrader.Judge(result, run, result.Practice);
                right += verdict.Outcome == Outcome.Passed ? 1 : 0;
                Console.WriteLine(verdict.Outcome == Outcome.Passed ? $"✓ {verdict.Code}, {result.Within} of {result.Practice}"
                    : $"✗ {result.Marker.Id} should be {result.Practice}. {verdict.Message}");
            }
            Console.WriteLine($"{right} of {results.Length} results are right for the practice values. "
                + "Grading tries your own values and others, so a number that is typed in earns nothing.");
            return right == results.Length ? ExitCode.Done : ExitCode.Failed;
        });
        return command;
    }

    // A cell may fail, or lose a curve, although no result depends on it.
    private static IEnumerable<string> Troubles(NotebookRun run, string name)
    {
        foreach (var (index, cell) in run.Notebook.Cells.Index())
        {
            IEnumerable<string> complaints = cell.Outputs.Where(output => output.Kind == OutputKind.Stderr).Select(output => output.Text);
            foreach (string line in complaints.SelectMany(text => text.Split('\n', StringSplitOptions.RemoveEmptyEntries)))
                yield return $"{name}, {NotebookRun.Place(index, cell)}: {line}";
        }
        foreach (string fault in run.Faults(name)) yield return fault;
    }
}
