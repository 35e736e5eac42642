using System.CommandLine;

namespace Course;

internal static class GradeCommand
{
    public static Command Create()
    {
        var source = new Argument<string>("submissions") { Description = "A folder or zip file, as a learning platform exports it." };
        var folder = new Option<string>("--out")
        {
            Description = "The folder for the gradebook, marks and feedback.",
            HelpName = "folder",
            Required = true,
        };
        var masters = new Option<string[]>("--master")
        {
            Description =
                "The worked notebook: a lesson number or a path. Repeat it for several. With none, the course's lessons are recognised.",
            HelpName = "lesson",
        };
        var memory = SharedOptions.Positive(new Option<int>("--memory")
        {
            Description = "Megabytes that one notebook may use.",
            HelpName = "MB",
            DefaultValueFactory = _ => 1024,
        });
        var (rosterFile, seed) = (SharedOptions.Roster(), SharedOptions.Seed());
        var (jobs, timeout) = (SharedOptions.Jobs(), SharedOptions.Timeout(seconds: 30));
        var command = new Command("grade", "Run students' answers against the master's checks, and write a gradebook and feedback.")
        {
            source, folder, masters, rosterFile, seed, jobs, timeout, memory,
        };
        command.SetAction(async (given, cancellation) =>
        {
            string target = given.GetRequiredValue(folder);
            string saved = Path.Combine(target, ".results"), marksFile = Path.Combine(target, "marks.csv");
            if (!Directory.Exists(saved) && !File.Exists(marksFile) && Files.Below(target).Any(IsRewritten))
                throw new InputException(
                    $"{target} holds a gradebook or pages from somewhere else, which would be lost. Choose another folder with --out.");
            Master[] candidates = Master.Load(CourseFolder.FindOrAll(given.GetValue(masters)));
            Roster? roster = Roster.Read(given.GetValue(rosterFile), given.GetValue(seed));
            // A slip in the marks is reported now, and not after an hour of grading.
            _ = new Marks(marksFile, candidates);

            using var unpacked = new ScratchFolder();
            List<string> notices = [Sandbox.Statement];
            Submission[] submissions = Gather(given.GetRequiredValue(source), unpacked.Path, target, candidates, roster, notices);
            Master[] assigned = given.GetValue(masters) is [_, ..] ? candidates : Recognised(candidates, submissions);
            notices.Add($"Graded against {string.Join(", ", assigned.Select(master => master.Name))}.");
            notices.ForEach(notice => Console.WriteLine(Batch.Printable(notice)));

            var limits = new KernelOptions("")
            {
                TimeLimit = TimeSpan.FromSeconds(given.GetValue(timeout)),
                MemoryMegabytes = given.GetValue(memory),
                OutputMegabytes = 8,
            };
            NotebookGrader[] graders = await Batch.RunAsync("Trying the masters", assigned, given.GetValue(jobs), async (master, token) =>
            {
                var grader = new NotebookGrader(master, limits, saved);
                await grader.PrepareAsync(token);
                return (grader, $"{master.Name}: the solutions earn every point, and an untouched copy none");
            }, cancellation);
            StudentReport[] reports = await Batch.RunAsync("Grading", submissions, given.GetValue(jobs), async (submission, token) =>
            {
                StudentReport report = await StudentReport.GradeAsync(submission, graders, roster, token);
                Outcome[] outcomes =
                    [.. report.Attempts.SelectMany(attempt => attempt.Result?.Exercises.Values.Select(result => result.Outcome) ?? [])];
                string[] count = outcomes.Length == 0 ? []
                    : [$"{outcomes.Count(outcome => outcome == Outcome.Passed)} of {outcomes.Length} exercises correct"];
                return (report, $"{submission.Student.Name}: {string.Join("; ", [.. count, .. report.Remarks])}");
            }, cancellation);

            Publish(target, assigned, reports, new Marks(marksFile, candidates), notices);
            return ExitCode.Done;
        });
        return command;
    }

    private static bool IsRewritten(string file) =>
        file is "gradebook.csv" or "class.html" or "written.html" || file.StartsWith("feedback/", StringComparison.Ordinal);

    private static Submission[] Gather(string source, string scratch, string except, Master[] masters, Roster? roster, List<string> notices)
    {
        var unpacker = new Unpacker();
        unpacker.Unpack(source, scratch, except);
        var sorter = new Submissions(masters);
        Submission[] submissions = sorter.Gather(scratch, roster);
        notices.AddRange([.. unpacker.Refusals, .. sorter.Ignored.Select(name => $"{name} belongs to no student, and was passed over.")]);
        return submissions.Any(submission => submission.Files.Count > 0) ? submissions
            : throw new InputException(
                string.Join('\n', [$"{source} holds no notebooks and no folders of students.", .. unpacker.Refusals]));
    }

    // One student's wrong file must not become everyone's assignment.
    private static Master[] Recognised(Master[] lessons, Submission[] submissions)
    {
        int Copies(Master lesson) =>
            submissions.Count(submission => submission.Files.Any(file => file.Master == lesson && file.Answered > 0));
        int AnyCopies(Master lesson) => submissions.Count(submission => submission.Files.Any(file => file.Master == lesson));
        Func<Master, int> count = lessons.Any(lesson => Copies(lesson) > 0) ? Copies : AnyCopies;
        int most = lessons.Max(count);
        return most > 0 ? [.. lessons.Where(lesson => 2 * count(lesson) >= most)]
            : throw new InputException(
                "None of the submissions is a copy of one of the course's lessons. Name your worked notebook with --master.");
    }

    private static void Publish(string folder, Master[] masters, StudentReport[] reports, Marks marks, List<string> notices)
    {
        var book = new Gradebook(masters, reports, marks);
        marks.Save();
        book.Write(Path.Combine(folder, "gradebook.csv"));
        GradePages.Write(book, folder, notices);
        PageAssets.MentionMissingKatex();
        Console.WriteLine(
            $"Open {Path.Combine(folder, "class.html")}. The points are in gradebook.csv beside it, and the students' pages in feedback/.");
        if (book.Unmarked > 0)
            Console.WriteLine(
                $"{book.Unmarked} written answers wait for a mark: read written.html, fill in marks.csv, and run this command again.");
    }
}
