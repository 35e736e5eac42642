using System.CommandLine;

namespace Course;

internal static class StoreCommand
{
    public static Command Create()
    {
        var (lessons, jobs, timeout) = (SharedOptions.Lessons(), SharedOptions.Jobs(), SharedOptions.Timeout());
        var check = new Option<bool>("--check") { Description = "Change nothing, and fail if a stored output is stale." };
        var command = new Command("store", "Run lessons and save their outputs in place, with a picture of every figure. Needs Chromium.")
        {
            lessons, check, jobs, timeout,
        };
        command.SetAction(async (given, cancellation) =>
        {
            string[] paths = CourseFolder.FindOrAll(given.GetValue(lessons));
            if (paths.FirstOrDefault(path => !path.EndsWith(".ipynb", StringComparison.OrdinalIgnoreCase)) is { } other)
                throw new InputException($"Only an .ipynb file can hold outputs, and {Path.GetFileName(other)} is not one.");
            if (await Batch.RunLessonsAsync(paths, given.GetValue(jobs), given.GetValue(timeout), cancellation) is not { } runs)
                return ExitCode.Failed;

            await using var store = new StoredOutputs();
            int stale = 0;
            foreach (var (path, run) in paths.Zip(runs))
            {
                Notebook stored = NotebookFile.Read(path);
                string name = Path.GetFileName(path);
                if (stored.SourceHash() != run.Notebook.SourceHash())
                    throw new InputException($"{name} was edited while it ran. Run this again.");
                if (given.GetValue(check))
                {
                    if (StoredOutputs.Staleness(stored, run.Notebook) is not [var first, ..]) continue;
                    Console.Error.WriteLine($"{name}, {first}");
                }
                else
                {
                    string text = (await store.UpdateAsync(stored, run.Notebook)).ToIpynb();
                    if (text == File.ReadAllText(path)) continue;
                    Files.Write(path, text);
                }
                stale++;
            }
            Console.WriteLine($"{stale} of {paths.Length} notebooks {(given.GetValue(check) ? "have stale outputs" : "changed")}.");
            return given.GetValue(check) && stale > 0 ? ExitCode.Failed : ExitCode.Done;
        });
        return command;
    }
}
