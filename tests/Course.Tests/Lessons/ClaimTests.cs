using System.Globalization;

namespace Course.Tests;

[Trait("Category", "Sweep")]
public class ClaimTests
{
    // Each column is a parameter. Every two columns meet in all four combinations of their ends.
    private static readonly string[] PairwiseCorners = ["0000000000", "1111110000", "1110001110", "1001101101", "0101011011", "0010110111"];

    [Theory, MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons))]
    public async Task Every_claim_and_check_holds_for_personal_values_and_in_an_untouched_copy(string lesson)
    {
        Master master = Lessons.Master(lesson);
        Notebook worked = master.Notebook;
        Notebook untouched = master.Supplied.Restore(master.HandOut);
        (string Name, Notebook Notebook)[] runs = [("untouched", untouched), .. Points(Parameters.Of(worked))
            .Select(values => (string.Join(' ', values.Select(value => $"-p {value.Key}={value.Value}")), worked.With(values)))];

        // One kernel serves them all, since most of a short lesson's time goes on warming one up.
        using var kernel = new KernelProcess(await Lessons.OptionsAsync() with { TimeLimit = TimeSpan.FromMinutes(10) });
        await kernel.AskAsync(new SaveCheckpoint("empty"), Cancellation);
        List<string> faults = [];
        foreach (var (name, notebook) in runs.TakeWhile(_ => kernel.IsAlive))
        {
            await kernel.AskAsync(new RestoreCheckpoint("empty"), Cancellation);
            NotebookRun run = await NotebookRun.ExecuteAsync(notebook, kernel, Cancellation);
            faults.AddRange(run.Faults(name).Concat(Lessons.FailedClaims(run).Select(claim => $"{name}: {claim}")));
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.True(worked.Cells.Any(cell => cell.IsCode && cell.Source.Contains("Note.Claim(")), "The lesson tests none of its claims.");
    }

    // COURSE_SWEEP_POINTS asks for every corner and that many points inside, to choose a new range with.
    private static IEnumerable<Dictionary<string, string>> Points(IReadOnlyList<Parameter> parameters)
    {
        Parameter[] varied = [.. parameters.Where(parameter => parameter.Range is not null)];
        if (varied.Length == 0) return [];
        // The ends of a range of seeds are no more telling than its other values.
        Parameter[] bounded = [.. varied.Where(p => p.Type == "double" || p.Range.Value.To - p.Range.Value.From < 1000)];
        bool dense = int.TryParse(Environment.GetEnvironmentVariable("COURSE_SWEEP_POINTS"), out int inside);
        string[] corners = dense || bounded.Length <= 2
            ? [.. Enumerable.Range(0, 1 << bounded.Length).Select(bits => $"{bits:b}".PadLeft(bounded.Length, '0'))] : PairwiseCorners;

        var random = new Random(1);
        string Value(Parameter parameter, string corner)
        {
            var (from, to) = parameter.Range.Value;
            int column = Array.IndexOf(bounded, parameter);
            double value = corner is null || column < 0 ? random.Between(from, to) : corner[column % corner.Length] == '0' ? from : to;
            return value.ToString(parameter.Type == "double" ? "G5" : "F0", CultureInfo.InvariantCulture);
        }
        return corners.Concat(new string[dense ? inside : Math.Max(2, 6 - corners.Length)])
            .Select(corner => varied.ToDictionary(parameter => parameter.Name, parameter => Value(parameter, corner)));
    }
}
