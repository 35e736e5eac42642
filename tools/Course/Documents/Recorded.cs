using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ShipDynamics.Notebooks;

namespace Course;

internal sealed record CheckReport(string Id, CheckStatus Status, string Message);

/// <summary>Reads back the named results, verdicts and warnings that a notebook's outputs carry.</summary>
internal static partial class Recorded
{
    public static JsonObject Results(this Notebook notebook)
    {
        JsonObject all = [];
        foreach (Match match in Matches(notebook.Outputs, ResultsAttribute()))
        {
            foreach (var (name, value) in JsonNode.Parse(WebUtility.HtmlDecode(match.Groups[1].Value))!.AsObject())
                all[name] = value?.DeepClone();
        }
        return all;
    }

    public static IEnumerable<CheckReport> Checks(this IEnumerable<Output> outputs) =>
        Matches(outputs, Verdict()).Select(match => new CheckReport(
            WebUtility.HtmlDecode(match.Groups[1].Value),
            Enum.Parse<CheckStatus>(match.Groups[2].Value, ignoreCase: true),
            WebUtility.HtmlDecode(match.Groups[3].Value)));

    public static IEnumerable<string> Warnings(this IEnumerable<Output> outputs) =>
        Matches(outputs, Warning()).Select(match => WebUtility.HtmlDecode(match.Groups[1].Value));

    private static IEnumerable<Match> Matches(IEnumerable<Output> outputs, Regex pattern) =>
        outputs.Select(output => pattern.Match(output[Output.Html] ?? "")).Where(match => match.Success);

    [GeneratedRegex("""^<div data-results="([^"]*)">""")]
    private static partial Regex ResultsAttribute();

    [GeneratedRegex(
        """^<div class="callout" data-check="([^"]*)" data-status="(untouched|failed|passed)"[^>]*><strong>[^<]*</strong> ([^<]*)</div>""")]
    private static partial Regex Verdict();

    [GeneratedRegex("""^<div class="callout"[^>]*><strong>Warning\.</strong> ([^<]*)</div>""")]
    private static partial Regex Warning();
}
