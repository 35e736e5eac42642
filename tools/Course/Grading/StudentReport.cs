namespace Course;

/// <summary>What one student handed in for one master. There is no result if nothing could be graded.</summary>
internal sealed record Attempt(Master Master, string? FileName, NotebookResult? Result);

/// <param name="Student">Whose it is.</param>
/// <param name="Attempts">One for each master, in order.</param>
/// <param name="Remarks">Whatever the instructor should know about the submission as a whole.</param>
internal sealed record StudentReport(Student Student, IReadOnlyList<Attempt> Attempts, IReadOnlyList<string> Remarks)
{
    public static async Task<StudentReport> GradeAsync(Submission submission,
        IReadOnlyList<NotebookGrader> graders, Roster? roster, CancellationToken cancellation)
    {
        List<Attempt> attempts = [];
        List<string> remarks = [.. submission.Files.Select(file => file.Fault).OfType<string>().Select(fault => $"unreadable: {fault}")];
        if (roster is not null && !submission.OnRoster) remarks.Add("not on the roster, so graded with the master's parameters");

        foreach (NotebookGrader grader in graders)
        {
            Master master = grader.Master;
            string which = graders.Count > 1 ? $"{master.Name}: " : "";
            SubmittedFile[] copies = [.. submission.Files.Where(file => file.Master == master).OrderBy(file => file.Answered)
                .ThenBy(file => Path.ChangeExtension(file.Name, null), StringComparer.Ordinal)];
            NotebookResult? result = null;
            if (copies is [.., var file])
            {
                if (copies.Length > 1) remarks.Add($"{which}{copies.Length} copies, of which {file.Name} was graded");
                try
                {
                    result = await grader.GradeAsync(file, submission.Files, submission.OnRoster
                        ? roster!.Values(submission.Student, master.Notebook) : [], cancellation);
                    remarks.AddRange(result.Remarks.Select(remark => which + remark));
                }
                catch (Exception error) when (error is not OperationCanceledException)
                {
                    // Whatever one submission holds, the rest of the class is graded.
                    remarks.Add($"{which}could not be graded: {error.Message}");
                }
            }
            else if (submission.Files.Count > 0 && submission.Files.All(other => other.Fault is null))
                remarks.Add($"no copy of {master.Name} among the files");
            attempts.Add(new(master, copies.LastOrDefault()?.Name, result));
        }
        return new(submission.Student, attempts, submission.Files.Count == 0 ? ["missing"] : remarks);
    }
}
