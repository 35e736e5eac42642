using System.Text.Json;

namespace Course.Tests;

/// <summary>
/// An entry of tests/wrong-answers: the solution with a text replaced, or a whole new body. A wrong one must get its hint; one that is
/// marked right must pass.
/// </summary>
internal sealed record ListedAnswer(string Exercise, string Replace, string With, string Body, string Hint, bool Right)
{
    public static ListedAnswer[] Of(string lesson) => JsonSerializer.Deserialize<ListedAnswer[]>(
        File.ReadAllText(Checkout.PathTo($"tests/wrong-answers/{lesson}.json")), JsonSerializerOptions.Web);

    /// <summary>The exercise's cell with this answer in it.</summary>
    public string In(Master master)
    {
        string cell = master.Notebook.Cells[master.Exercises.Single(exercise => exercise.Marker.Id == Exercise).Cell].Source;
        string changed = Body is null ? cell.Replace(Replace, With)
            : Markers.ReplaceRegions(cell, Markers.Solution, _ => $"// BEGIN SOLUTION\n{Body}\n");
        return changed != cell ? changed : throw new InvalidDataException($"{this} changes nothing.");
    }
}
