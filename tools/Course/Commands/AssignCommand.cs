using System.CommandLine;

namespace Course;

internal static class AssignCommand
{
    public static Command Create()
    {
        var (lessons, rosterFile, seed) = (SharedOptions.Lessons(), SharedOptions.Roster(), SharedOptions.Seed());
        var folder = new Option<string>("--out")
        {
            Description = "A new or empty folder for the hand-out.",
            HelpName = "folder",
            DefaultValueFactory = _ => "hand-out",
        };
        var personal = new Option<bool>("--personal")
        {
            Description = "One hand-out for the whole class, which asks each student for their id and gives them values of their own.",
        };
        var command = new Command("assign", "Write a hand-out with no solutions or hidden tests; with a roster, one for each student.")
        {
            lessons, folder, rosterFile, seed, personal,
        };
        command.SetAction(async (given, cancellation) =>
        {
            string target = given.GetRequiredValue(folder);
            if (File.Exists(target) || Files.Below(target).Length > 0)
                throw new InputException($"{target} is not empty. Choose a new folder with --out.");
            Master[] masters = Master.Load(CourseFolder.FindOrAll(given.GetValue(lessons)));
            Roster? roster = given.GetValue(rosterFile) is { } list ? new(list) : null;
            string? salt = roster is not null || given.GetValue(personal) ? given.GetValue(seed) ?? "" : null;
            if (salt is null && given.GetValue(seed) is not null)
                throw new InputException("--seed changes the students' personal values, so it needs --personal or --roster.");
            var supportFiles = masters.ToDictionary(master => master, SupportFiles.Of);

            void Write(string to, Student? student)
            {
                var workspace = new Workspace(Path.GetFullPath(to));
                workspace.FurnishHandOut();
                foreach (Master master in masters)
                {
                    Notebook copy = master.HandOut;
                    if (student is not null)
                    {
                        copy = copy.With(PersonalValues.For(student.Id, salt!, copy));
                        Assigned.Keep(workspace, master, copy);
                    }
                    workspace.Assign(master, copy, supportFiles[master]);
                }
            }

            // The course's tests have run its own lessons untouched. Anything else is tried before a class receives it.
            using (var trial = new ScratchFolder())
            {
                string[] own = [.. masters.Where(master => !CourseFolder.All.Contains(master.Path))
                    .Select(master => trial[$"work/{master.Name}.ipynb"])];
                if (own.Length > 0) Write(trial.Path, null);
                if (await Batch.RunLessonsAsync(own, Environment.ProcessorCount,
                    KernelOptions.DefaultSeconds, cancellation, allowWrongAnswers: true) is null)
                {
                    Console.Error.WriteLine("Nothing was written: the student's copy must run to its end untouched. "
                        + "Put code that uses an answer inside Check.WhenAnswered.");
                    return ExitCode.Failed;
                }
            }

            foreach (Master same in masters.Where(master => salt is not null && PersonalValues.For("", salt, master.Notebook).Count == 0))
                Console.WriteLine($"{same.Name} is the same for everyone: none of its parameters has a comment such as 'vary 8 to 12'.");
            if (given.GetValue(personal))
            {
                ClassHandOut.Write(new(Path.GetFullPath(target)), masters, salt!);
                Console.WriteLine($"The hand-out is in {target}. Give students the whole folder, and tell them which id it asks for"
                    + (roster is null ? "." : $": one such as {roster.Enrolments[0].Student.Id}."));
            }
            else if (roster is null)
            {
                Write(target, null);
                Console.WriteLine($"The hand-out is in {target}. Give students the whole folder.");
            }
            else
            {
                foreach (Enrolment enrolment in roster.Enrolments)
                    Write(Path.Combine(target, enrolment.Student.FileName), enrolment.Student);
                WriteValues(Path.Combine(target, "parameters.csv"), roster, salt!, masters);
                Console.WriteLine($"{roster.Enrolments.Count} hand-outs are in {target}. Give each student their own folder.");
            }
            string record = AssignmentRecord.FolderFor(target);
            AssignmentRecord.Write(record, masters, given.GetValue(rosterFile), salt);
            Console.WriteLine($"Keep {Files.Shown(record)} to yourself, since it has the solutions, and give it to 'grade' as --record.");
            return ExitCode.Done;
        });
        return command;
    }

    private static void WriteValues(string path, Roster roster, string seed, Master[] masters) => Spreadsheet.Write(path, (
        from enrolment in roster.Enrolments
        let student = enrolment.Student
        from master in masters
        from value in PersonalValues.For(student.Id, seed, master.Notebook)
        select new[] { student.Id, student.Name, student.FileName, master.Name, value.Key, value.Value })
        .Prepend(["id", "name", "folder", "notebook", "parameter", "value"]));
}
