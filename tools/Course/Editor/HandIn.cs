using System.Diagnostics;
using System.Text;
using ShipDynamics.Notebooks;

namespace Course;

/// <summary>Something that is left to do, and the place of its cell.</summary>
internal sealed record Unfinished(int Index, string Text);

internal sealed record HandInReport(bool Reproduces, string Verification, Unfinished[] Unfinished);

/// <summary>Says whether a saved notebook is ready to be handed in.</summary>
internal static class HandIn
{
    /// <summary>Verifies the notebook as the command does, and lists what is left to do in it.</summary>
    public static async Task<HandInReport> ReportAsync(string path, CancellationToken cancellation)
    {
        Notebook notebook = NotebookFile.Read(path);
        Unfinished[] unfinished = UnfinishedIn(notebook, Assigned.To(notebook, path));
        using Process verify = Process.Start(new ProcessStartInfo(KernelOptions.Dotnet, [KernelOptions.Host, "verify", path])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            CreateNoWindow = true,
        })!;
        using CancellationTokenRegistration stop = cancellation.Register(() => verify.Kill(entireProcessTree: true));
        string[] said =
            await Task.WhenAll(verify.StandardOutput.ReadToEndAsync(cancellation), verify.StandardError.ReadToEndAsync(cancellation));
        await verify.WaitForExitAsync(cancellation);
        return new(verify.ExitCode == ExitCode.Done, string.Concat(said).Trim(), unfinished);
    }

    /// <param name="notebook">The student's, with the outputs of a run from the top.</param>
    /// <param name="assigned">What the hand-out gave this student, if it is a personal one.</param>
    public static Unfinished[] UnfinishedIn(Notebook notebook, Assigned? assigned)
    {
        Unfinished[] all =
        [
            .. assigned is null ? [] : Personal(notebook, assigned),
            .. FailedCells(notebook),
            .. Exercises(notebook),
            .. Results(notebook, assigned),
            .. Questions(notebook),
        ];
        return [.. all.OrderBy(item => item.Index)];
    }

    private static IEnumerable<Unfinished> Personal(Notebook notebook, Assigned assigned)
    {
        int index = Math.Max(0, Parameters.CellIndex(notebook));
        string? written = ClassHandOut.IdIn(notebook);
        string idLine = ClassHandOut.IdLine + (assigned.Id ?? "YOUR-ID");
        if (assigned.AsksForId && written is null)
            yield return new(index, $"Your id is missing. End the cell of parameters with: {idLine}");
        else if (assigned.Id is { } id && !id.Equals(written, StringComparison.OrdinalIgnoreCase))
            yield return new(index, $"This notebook names the id {written}, but the hand-out was set up for {id}.");

        IReadOnlyList<Parameter> declared = Parameters.Of(notebook);
        foreach (var (name, value) in PersonalValues.Differing(assigned.Values, declared))
            yield return new(index, $"{name} has been changed. Your own value is {value}.");
        foreach (string name in assigned.Values.Keys.Except(declared.Select(parameter => parameter.Name)))
            yield return new(index, $"{name} is missing from the cell marked // PARAMETERS. Your own value is {assigned.Values[name]}.");
    }

    private static IEnumerable<Unfinished> FailedCells(Notebook notebook)
    {
        foreach (var (index, cell) in notebook.Cells.Index())
        {
            if (cell.Outputs.FirstOrDefault(output => output.Kind == OutputKind.Error) is not { } error) continue;
            string how = error.ErrorName == Output.CompilationError ? "does not compile" : "fails";
            yield return new(index, $"A cell {how}: {error.Text.Split('\n')[0]}");
        }
    }

    // An exercise counts even if its check has been deleted, and a check even if its exercise has lost its marker.
    private static IEnumerable<Unfinished> Exercises(Notebook notebook)
    {
        Dictionary<string, int> places = [];
        foreach (var (index, cell) in notebook.Cells.Index())
        {
            if ((cell.Exercise()?.Id ?? cell.CheckId()) is { } id) places[id] = index;
        }

        foreach (var (id, index) in places)
        {
            CheckStatus? status = notebook.Outputs.Checks().LastOrDefault(check => check.Id == id)?.Status;
            if (status == CheckStatus.Passed) continue;
            yield return new(index, $"Exercise {id} " + status switch
            {
                CheckStatus.Untouched => "is not answered.",
                CheckStatus.Failed => "does not pass its check.",
                _ => "has no verdict: its check did not run.",
            });
        }
    }

    // A student may have typed over the lines that ask for a result, so the hand-out's own copy is asked too.
    private static IEnumerable<Unfinished> Results(Notebook notebook, Assigned? assigned)
    {
        HashSet<string> accountedFor = [.. notebook.Results().Select(result => result.Key)];
        foreach (var (index, cell) in notebook.Cells.Index())
        {
            string[] missing = [.. cell.Results().Select(result => result.Marker.Id).Where(accountedFor.Add)];
            if (missing.Length > 0) yield return new(index, NotRecorded(missing));
        }

        IEnumerable<ResultMarker> asked = assigned?.Blank.Cells.SelectMany(cell => cell.Results()) ?? [];
        string[] unmarked = [.. asked.Select(result => result.Marker.Id).Where(accountedFor.Add)];
        if (unmarked.Length > 0) yield return new(notebook.Cells.Count - 1, NotRecorded(unmarked));
    }

    private static string NotRecorded(string[] names) => $"No result is recorded as {string.Join(", ", names)}.";

    private static IEnumerable<Unfinished> Questions(Notebook notebook)
    {
        foreach (var (index, cell) in notebook.Cells.Index())
        {
            if (cell.Question() is not { } question || !cell.Source.Contains($"BEGIN {Markers.Answer}", StringComparison.Ordinal)) continue;
            string answer = Markers.Inside(cell.Source, Markers.Answer).Replace(StudentCopy.AnswerPrompt, "");
            if (!answer.Any(char.IsLetterOrDigit))
                yield return new(index, $"Question {question.Id} has nothing in the place for its answer.");
        }
    }
}
