using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using ShipDynamics.Notebooks;

namespace Course;

/// <summary>A saved notebook and the stock kernel have no place for data beside a display, so there a fact is read from its HTML.</summary>
internal static partial class SavedFacts
{
    /// <summary>A display that did not come from a runner.</summary>
    public static Output Display(OutputKind kind, IReadOnlyDictionary<string, string> data) =>
        new(kind, data) { Fact = In(data.GetValueOrDefault(Output.Html, "")) };

    private static Fact? In(string html)
    {
        if (Verdict().Match(html) is { Success: true } verdict)
        {
            CheckStatus status = Enum.Parse<CheckStatus>(verdict.Groups[2].Value, ignoreCase: true);
            return new() { Verdict = new(Text(verdict.Groups[1]), status, Text(verdict.Groups[3])) };
        }

        if (Warning().Match(html) is { Success: true } warning)
            return new() { Warning = Text(warning.Groups[1]), IsFailedClaim = html.Contains(" data-claim=", StringComparison.Ordinal) };

        return ResultsAttribute().Match(html) is { Success: true } results ? new() { Results = Results(Text(results.Groups[1])) } : null;
    }

    private static Dictionary<string, double?>? Results(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<Dictionary<string, double?>>(json);
        }
        catch (JsonException)
        {
            // An output that was edited by hand must not make the notebook unreadable. Verifying it will show the edit.
            return null;
        }
    }

    private static string Text(Group group) => WebUtility.HtmlDecode(group.Value);

    [GeneratedRegex("""^<div data-results="([^"]*)">""")]
    private static partial Regex ResultsAttribute();

    [GeneratedRegex(
        """^<div class="callout" data-check="([^"]*)" data-status="(untouched|failed|passed)"[^>]*><strong>[^<]*</strong> ([^<]*)</div>""")]
    private static partial Regex Verdict();

    [GeneratedRegex("""^<div class="callout"[^>]*><strong>Warning\.</strong> ([^<]*)</div>""")]
    private static partial Regex Warning();
}
