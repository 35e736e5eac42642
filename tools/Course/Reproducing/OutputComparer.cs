using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Course;

/// <summary>Compares what a cell showed with what it shows now: words exactly, and numbers within a tolerance.</summary>
/// <param name="tolerance">The relative difference that is allowed. A millionth of it is allowed absolutely, for round-off about
/// zero.</param>
internal sealed partial class OutputComparer(double tolerance = OutputComparer.DefaultTolerance)
{
    public const double DefaultTolerance = 1e-6;

    /// <summary>Null if they agree, and otherwise the first difference in words.</summary>
    public string? Difference(IReadOnlyList<Output> saved, IReadOnlyList<Output> fresh)
    {
        string[] savedFigures = Figures(saved), freshFigures = Figures(fresh);
        string savedText = Text(saved), freshText = Text(fresh);
        if (savedText == "" && savedFigures.Length == 0 && (freshText != "" || freshFigures.Length > 0))
            return "no output was saved, but the code gives some";
        if (Difference(savedText, freshText) is { } difference) return difference;
        if (savedFigures.Length != freshFigures.Length)
            return $"{savedFigures.Length} figure(s) were saved, but the code draws {freshFigures.Length}";
        return savedFigures.Zip(freshFigures, Difference).FirstOrDefault(found => found is not null) is { } inFigure
            ? $"in a figure, {inFigure}" : null;
    }

    /// <summary>Whether anything was saved that can be compared.</summary>
    public static bool ShowsSomething(IReadOnlyList<Output> outputs) => Text(outputs) != "" || Figures(outputs).Length > 0;

    private static string[] Figures(IReadOnlyList<Output> outputs) =>
        [.. outputs.Select(output => output[Output.Plotly]).OfType<string>().Select(json =>
    {
        try
        {
            // An editor may sort the keys, and add settings of its own beside the data and the layout.
            var figure = JsonNode.Parse(json) as JsonObject;
            return $"{Canonical(figure?["data"])} {Canonical(figure?["layout"])}";
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            return json;
        }
    })];

    private static string Canonical(JsonNode? node) => node switch
    {
        JsonObject entries => string.Join("; ",
            entries.OrderBy(entry => entry.Key, StringComparer.Ordinal).Select(entry => $"{entry.Key}: {Canonical(entry.Value)}")),
        JsonArray items => $"[{string.Join(", ", items.Select(Canonical))}]",
        _ => node?.ToString() ?? "null",
    };

    // Front ends split and label streams in their own ways, so the texts are joined. Warnings on stderr depend on the machine's language.
    private static string Text(IReadOnlyList<Output> outputs) =>
        Spaces().Replace(Guid().Replace(string.Concat(outputs.Select(output => output switch
    {
        { Kind: OutputKind.Stderr or OutputKind.Error } => "",
        _ when output[Output.Plotly] is not null => "",
        _ when output[Output.Html] is { } html =>
            html.Contains("dotnet-interactive-this-cell", StringComparison.Ordinal) ? "" : $" {Style().Replace(html, "")} ",
        _ => output["text/markdown"] ?? output[Output.Plain] ?? string.Concat(output.Data.Values),
    })), ""), " ").Trim();

    private string? Difference(string saved, string fresh)
    {
        Match a = Token().Match(saved), b = Token().Match(fresh);
        while (a.Success && b.Success && (a.Value == b.Value || Agree(a, b))) (a, b) = (a.NextMatch(), b.NextMatch());
        return !a.Success && !b.Success ? null : $"the notebook shows “{Around(saved, a)}”, but the code gives “{Around(fresh, b)}”";
    }

    private bool Agree(Match a, Match b)
    {
        if (!a.Groups["digits"].Success || !b.Groups["digits"].Success) return false;
        double x = double.Parse(a.Value, CultureInfo.InvariantCulture), y = double.Parse(b.Value, CultureInfo.InvariantCulture);
        double size = Math.Max(Math.Abs(x), Math.Abs(y));
        // A difference far below the tolerance can still tip the last digit of a number that is printed to five or more.
        int digits = new[] { a, b }.Max(number => number.Groups["digits"].Value.Replace(".", "").TrimStart('0').Length);
        double lastDigit = digits >= 5 && (a.Value + b.Value).Contains('.')
            ? 1.001 * Math.Pow(10, Math.Floor(Math.Log10(size)) + 1 - digits) : 0;
        return double.IsFinite(size) && Math.Abs(x - y) <= tolerance * (size + 1e-6) + lastDigit;
    }

    private static string Around(string text, Match at)
    {
        int index = at.Success ? at.Index : text.Length;
        static string Visible(string html) => Spaces().Replace(System.Net.WebUtility.HtmlDecode(Tag().Replace(html, " ")), " ");
        string before = Visible(text[Math.Max(0, index - 400)..index]), after = Visible(text[index..Math.Min(text.Length, index + 400)]);
        string shown = $"{(before.Length > 30 ? "…" + before[^30..] : before)}{(after.Length > 30 ? after[..30] + "…" : after)}".Trim();
        return shown == "" ? "nothing" : shown;
    }

    [GeneratedRegex(@"-?(?<digits>[0-9]+(?:\.[0-9]+)?)(?:[eE][-+]?[0-9]+)?|\S")]
    private static partial Regex Token();

    [GeneratedRegex(@"[0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12}")]
    private static partial Regex Guid();

    [GeneratedRegex("<style>.*?</style>", RegexOptions.Singleline | RegexOptions.NonBacktracking)]
    private static partial Regex Style();

    [GeneratedRegex("""<div data-results="|"?>?<[^<>]*>""")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
