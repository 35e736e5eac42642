using System.Globalization;
using System.Text.RegularExpressions;

namespace Course;

internal sealed record Marker(string Id, double Points);

/// <summary>A named result that earns points.</summary>
/// <param name="Marker">Its name and points.</param>
/// <param name="Tolerance">How far it may lie from the master's: in per cent, or in its own unit.</param>
/// <param name="IsRelative">Whether the tolerance is in per cent.</param>
/// <param name="Practice">Its value for the practice ship, if the marker tells it.</param>
/// <param name="Forbidden">The library members and types that it may not come from.</param>
internal sealed record ResultMarker(Marker Marker, double Tolerance, bool IsRelative, double? Practice, string[] Forbidden)
{
    public string Within => $"within {Tolerance}{(IsRelative ? "%" : "")}";

    /// <summary>Null stands for "did not happen".</summary>
    public bool Accepts(double? value, double? right, double times = 1) => value is { } x && right is { } y
        ? Math.Abs(x - y) <= times * (IsRelative ? Tolerance / 100 * Math.Abs(y) : Tolerance) : value == right;
}

/// <summary>The lines that mark exercises, checks and questions. They stand in a cell's text, because editors drop metadata.</summary>
internal static partial class Markers
{
    public const string Solution = "SOLUTION", HiddenTests = "HIDDEN TESTS", Answer = "ANSWER";

    private const string IdAndPoints = @"(?<id>[\w.-]*\w)(?:[ \t]*\((?<points>\d+(?:\.\d+)?) points?\))?";
    private const string Number = @"\d+(?:\.\d+)?(?:[eE]-?\d+)?";
    private const RegexOptions ByLine = RegexOptions.Multiline;

    public static Marker? Exercise(this Cell cell) => cell.IsCode ? Read(ExerciseLine().Match(cell.Source)) : null;

    public static string? CheckId(this Cell cell) => cell.IsCode ? Read(CheckLine().Match(cell.Source))?.Id : null;

    /// <summary>The exercise for which the cell gives a stand-in.</summary>
    public static string? StandInId(this Cell cell) => cell.IsCode ? Read(StandInLine().Match(cell.Source))?.Id : null;

    /// <summary>The name of a cell whose code a student uses, but need not read.</summary>
    public static string? SupportId(this Cell cell) => cell.IsCode ? Read(SupportLine().Match(cell.Source))?.Id : null;

    /// <summary>Whether the cell tests what the text says.</summary>
    public static bool HoldsClaims(this Cell cell) => cell.IsCode && ClaimsLine().IsMatch(cell.Source);

    /// <summary>Whether the cell's code only draws, so that the book may fold it.</summary>
    public static bool OnlyDraws(this Cell cell) => cell.IsCode && FigureLine().IsMatch(cell.Source);

    /// <summary>Whether the cell is a check, a stand-in or claims, which the book leaves out.</summary>
    public static bool IsMachinery(this Cell cell) => cell.CheckId() is not null || cell.StandInId() is not null || cell.HoldsClaims();

    /// <summary>The lines of comment with which a cell starts.</summary>
    public static string OpeningComment(Cell cell) =>
        string.Join('\n', cell.Source.Split('\n').TakeWhile(line => line.StartsWith("//", StringComparison.Ordinal)));

    /// <summary>The code of a check, a stand-in or a cell of claims.</summary>
    public static string WithoutMarkerLine(Cell cell)
    {
        string source = CheckLine().Replace(cell.Source, "");
        source = StandInLine().Replace(source, "");
        return ClaimsLine().Replace(source, "").Trim();
    }

    public static Marker? Question(this Cell cell) => Read(QuestionLine().Match(cell.Source));

    public static ResultMarker[] Results(this Cell cell) => !cell.IsCode ? [] : [.. ResultLine().Matches(cell.Source).Select(line =>
        new ResultMarker(Read(line)!, double.Parse(line.Groups["within"].Value, CultureInfo.InvariantCulture), line.Groups["share"].Success,
            line.Groups["practice"] is { Success: true } value ? double.Parse(value.Value, CultureInfo.InvariantCulture) : null,
            cell.Forbidden()))];

    /// <summary>Whether the cell is an exercise, a check, a question or the place of a result.</summary>
    public static bool IsMarked(this Cell cell) =>
        (cell.Exercise() ?? cell.Question()) is not null || cell.CheckId() is not null || cell.Results().Length > 0;

    public static string[] Forbidden(this Cell cell) =>
        [.. ForbiddenLine().Matches(cell.Source)
            .SelectMany(line => line.Groups[1].Value.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))];

    /// <summary>Replaces each region from BEGIN to END, the marker lines included. The match has the groups "indent" and "body".</summary>
    public static string ReplaceRegions(string source, string region, MatchEvaluator replacement)
    {
        string Line(string word) => $@"(?://+|<!--)[ \t]*{word} {region}\b[^\n]*(?:\n|\z)";
        var whole = new Regex($@"^(?<indent>[ \t]*){Line("BEGIN")}(?<body>(?s:.*?))^[ \t]*{Line("END")}", ByLine | RegexOptions.IgnoreCase);
        return whole.Replace(source, replacement);
    }

    public static string WithoutRegions(string source, string region) => ReplaceRegions(source, region, _ => "");

    /// <summary>Keeps what the regions hold, and drops their marker lines.</summary>
    public static string Unwrap(string source, string region) => ReplaceRegions(source, region, match => match.Groups["body"].Value);

    public static string Inside(string source, string region)
    {
        string inside = "";
        ReplaceRegions(source, region, match => inside += match.Groups["body"].Value);
        return inside.Trim();
    }

    /// <summary>A mistyped or unpaired marker would leak a solution, or silently lose an exercise.</summary>
    public static string? Fault(Cell cell)
    {
        string source = cell.IsCode ? cell.Source : Fence().Replace(cell.Source, "");
        if (RegionLine().Match(Unwrap(Unwrap(source, Solution), HiddenTests)) is { Success: true } stray)
            return $"'{stray.Value.Trim()}' needs a line of its own, and a matching BEGIN or END in the same cell.";
        if (cell.IsCode && LikeAResult().Matches(source).FirstOrDefault(line => !ResultLine().IsMatch(line.Value)) is { } result)
            return $"'{result.Value.Trim()}' should read like '// RESULT name (2 points, within 1%, practice 4.244)'.";
        return MarkerLine().Matches(source) switch
        {
            [_, var second, ..] => $"'{second.Value.Trim()}' needs a cell of its own.",
            [var line] when cell.Exercise() is null && cell.CheckId() is null && cell.Question() is null =>
                $"'{line.Value.Trim()}' should read like '// EXERCISE name (2 points)', "
                    + "'// CHECK name' or '<!-- QUESTION name (2 points) -->'.",
            _ => null,
        };
    }

    private static Marker? Read(Match line) => !line.Success ? null
        : new(line.Groups["id"].Value, line.Groups["points"].Success
            ? double.Parse(line.Groups["points"].Value, CultureInfo.InvariantCulture) : 1);

    [GeneratedRegex($@"^[ \t]*//[ \t]*EXERCISE {IdAndPoints}[ \t]*$", ByLine)]
    private static partial Regex ExerciseLine();

    [GeneratedRegex($@"^[ \t]*//[ \t]*CHECK {IdAndPoints}[ \t]*$", ByLine)]
    private static partial Regex CheckLine();

    // These four count only as a cell's first line, where no comment of an older master is likely to be taken for one.
    [GeneratedRegex(@"\A// STAND-IN (?<id>[\w.-]*\w)[ \t]*$", ByLine)]
    private static partial Regex StandInLine();

    [GeneratedRegex(@"\A// SUPPORT (?<id>[\w.-]*\w)[ \t]*$", ByLine)]
    private static partial Regex SupportLine();

    [GeneratedRegex(@"\A// CLAIMS[ \t]*$", ByLine)]
    private static partial Regex ClaimsLine();

    [GeneratedRegex(@"\A// FIGURE[ \t]*$", ByLine)]
    private static partial Regex FigureLine();

    [GeneratedRegex($@"^[ \t]*<!--[ \t]*QUESTION {IdAndPoints}[ \t]*-->", ByLine)]
    private static partial Regex QuestionLine();

    [GeneratedRegex($@"^[ \t]*//[ \t]*RESULT (?<id>[^\s(]+)[ \t]*\((?<points>{Number}) points?, within (?<within>{Number})(?<share> ?%)?"
        + $@"(?:, practice (?<practice>-?{Number}))?\)[ \t]*$", ByLine)]
    private static partial Regex ResultLine();

    [GeneratedRegex(@"^[ \t]*//[ \t]*RESULT [^\s(]+[ \t]*\(?\d.*\bpoints?\b.*$", ByLine)]
    private static partial Regex LikeAResult();

    [GeneratedRegex(@"^[ \t]*//[ \t]*Do not call:(.*)$", ByLine)]
    private static partial Regex ForbiddenLine();

    [GeneratedRegex(@"^[ \t]*(//[ \t]*(EXERCISE|CHECK)|<!--[ \t]*QUESTION)\b.*$", ByLine)]
    private static partial Regex MarkerLine();

    [GeneratedRegex(@"(?<!`)(//+|<!--|#+|/\*)[ \t]*(BEGIN|END)[ \t_-]*(SOLUTION|HIDDEN).*", RegexOptions.IgnoreCase)]
    private static partial Regex RegionLine();

    [GeneratedRegex("```.*?```", RegexOptions.Singleline)]
    private static partial Regex Fence();
}
