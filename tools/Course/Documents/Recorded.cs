using System.Text.Json.Nodes;
using ShipDynamics.Notebooks;

namespace Course;

/// <summary>The named results, verdicts and warnings that a notebook's outputs carry.</summary>
internal static class Recorded
{
    public static JsonObject Results(this Notebook notebook)
    {
        JsonObject all = [];
        foreach (var (name, value) in Facts(notebook.Outputs).SelectMany(fact => fact.Results ?? [])) all[name] = value;
        return all;
    }

    public static IEnumerable<CheckReport> Checks(this IEnumerable<Output> outputs) =>
        Facts(outputs).Select(fact => fact.Verdict).OfType<CheckReport>();

    public static IEnumerable<string> Warnings(this IEnumerable<Output> outputs) =>
        Facts(outputs).Select(fact => fact.Warning).OfType<string>();

    private static IEnumerable<Fact> Facts(IEnumerable<Output> outputs) => outputs.Select(output => output.Fact).OfType<Fact>();
}
