using System.Text.Json.Nodes;

namespace ShipDynamics.Notebooks;

/// <summary>The named results of a notebook, which <c>course run --results</c> gathers into one file.</summary>
public static class Results
{
    /// <summary>
    /// Records and shows numbers by name: SI units and radians unless the name ends in Deg, and null for "did not happen".
    /// </summary>
    public static void Record(params IEnumerable<(string Name, double? Value)> results)
    {
        (string Name, double? Value)[] all = [.. results];
        Dictionary<string, double?> byName = [];
        foreach (var (name, value) in all) byName[name] = value;
        Markup.Show(ToHtml(all), new() { Results = byName });
    }

    /// <summary>Records and shows numbers by name.</summary>
    public static void Record(IEnumerable<(string Name, double Value)> results) => Record(results.Select(r => (r.Name, (double?)r.Value)));

    /// <summary>Records and shows one number.</summary>
    public static void Record(string name, double? value) => Record((name, value));

    // The full values ride in an attribute, so that the stock kernel and a saved notebook carry them too.
    internal static string ToHtml((string Name, double? Value)[] results)
    {
        var json = new JsonObject();
        foreach (var (name, value) in results)
        {
            if (value is { } number && !double.IsFinite(number))
                throw new ArgumentException($"The result '{name}' is not a finite number. Record null for something that did not happen.");
            json[name] = value;
        }
        return $"<div data-results=\"{Markup.Escape(json.ToJsonString())}\">"
            + Markup.Table(["named result", "value"], [.. results.Select(r => new object?[] { r.Name, r.Value })]) + "</div>";
    }
}
