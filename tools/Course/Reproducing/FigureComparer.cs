using System.Text.Json.Nodes;

namespace Course;

/// <summary>
/// Compares two Plotly figures as a reader would see them. Other systems' sines differ in the last bit, and a long run magnifies that.
/// </summary>
/// <param name="tolerance">As for <see cref="OutputComparer"/>.</param>
/// <param name="inWords">Compares two texts.</param>
internal sealed class FigureComparer(double tolerance, Func<string, string, string?> inWords)
{
    // At the default tolerance, less than a pixel.
    private double ShareOfRange => Math.Min(1000 * tolerance, Math.Max(tolerance, 1e-3));

    public string? Difference(JsonNode saved, JsonNode fresh)
    {
        if (Traces(saved) is not { } then || Traces(fresh) is not { } now || then.Length != now.Length)
            return Difference(saved, fresh, "figure", 0);
        double[] slackX = Slacks(now, fresh["layout"], "x"), slackY = Slacks(now, fresh["layout"], "y");
        return then.Select((trace, i) => Difference(trace, now[i], slackX[i], slackY[i]))
            .FirstOrDefault(found => found is not null) ?? Difference(saved["layout"], fresh["layout"], "layout", 0);
    }

    private static JsonObject[]? Traces(JsonNode figure) =>
        (figure as JsonObject)?["data"] is JsonArray data && data.All(trace => trace is JsonObject) ? [.. data.Cast<JsonObject>()] : null;

    private static IEnumerable<double> Numbers(JsonNode? node) => node is JsonArray items ? items.SelectMany(Numbers)
        : node is JsonValue value && value.TryGetValue(out double number) ? [number] : [];

    private static double Range(IEnumerable<double> numbers) => numbers.ToArray() is [_, ..] all ? all.Max() - all.Min() : 0;

    private static IEnumerable<string> Keys(JsonObject a, JsonObject b) => a.Select(entry => entry.Key).Union(b.Select(entry => entry.Key));

    // A gap is NaN.
    private static (double X, double Y)[] Points(JsonObject trace) =>
        (trace["x"], trace["y"]) is (JsonArray x, JsonArray y) && x.Count == y.Count && x.Concat(y).All(n => n is null || Numbers(n).Any())
            ? [.. x.Zip(y, (a, b) => (Numbers(a).FirstOrDefault(double.NaN), Numbers(b).FirstOrDefault(double.NaN)))] : [];

    // The tail of a decay is all round-off, and so is a whole trace that lies flat beside another on a linear axis. Nobody can see either.
    private double[] Slacks(JsonObject[] traces, JsonNode? layout, string coordinate)
    {
        string Axis(JsonObject trace) => $"{coordinate}axis{trace[coordinate + "axis"]?.ToString().TrimStart('x', 'y')}";
        bool IsLog(string axis) => ((layout as JsonObject)?[axis] as JsonObject)?["type"]?.ToString() == "log";
        Dictionary<string, double> ranges = traces.GroupBy(Axis).ToDictionary(
            axis => axis.Key, axis => IsLog(axis.Key) ? 0 : Range(axis.SelectMany(trace => Numbers(trace[coordinate]))));
        return [.. traces.Select(trace => Math.Max(ShareOfRange * Range(Numbers(trace[coordinate])), tolerance * ranges[Axis(trace)]))];
    }

    private string? Difference(JsonObject saved, JsonObject fresh, double slackX, double slackY)
    {
        string? OfKeys(IEnumerable<string> keys) => keys
            .Select(key => Difference(saved[key], fresh[key], key, key switch { "x" => slackX, "y" => slackY, _ => 0 }))
            .FirstOrDefault(found => found is not null);
        return OfKeys(["x", "y"]) is { } inPoints && !ThinnedCurves.AreAlike(Points(saved), Points(fresh), slackX, slackY)
            ? inPoints : OfKeys(Keys(saved, fresh).Except(["x", "y"]));
    }

    private string? Difference(JsonNode? saved, JsonNode? fresh, string name, double slack)
    {
        switch (saved, fresh)
        {
            case (JsonObject a, JsonObject b):
                return Keys(a, b).Select(key => Difference(a[key], b[key], key, 0)).FirstOrDefault(found => found is not null);
            case (JsonArray a, JsonArray b):
                if (a.Count != b.Count) return $"'{name}' has {a.Count} items, but the code gives {b.Count}";
                if (slack == 0) slack = ShareOfRange * Range(Numbers(b));
                return a.Zip(b, (x, y) => Difference(x, y, name, slack)).FirstOrDefault(found => found is not null);
            case (JsonValue a, JsonValue b) when a.TryGetValue(out double x) && b.TryGetValue(out double y) && Math.Abs(x - y) <= slack:
                return null;
            default:
                return inWords($"{name}: {saved?.ToString() ?? "nothing"}", $"{name}: {fresh?.ToString() ?? "nothing"}");
        }
    }
}
