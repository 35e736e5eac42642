using System.Text.RegularExpressions;

namespace ShipDynamics.Notebooks;

/// <summary>How well a heading suits a column: the rank of the usual name that it holds, and the unit written after that name.</summary>
internal sealed record HeadingMatch(int Rank, bool ExactCase, string? Unit, bool UnitFits);

/// <summary>Takes headings such as <c>Speed (kn)</c>, <c>t / ms</c> and <c>drive_mass_g</c> apart into a name and a unit.</summary>
internal static partial class Heading
{
    private const int LongestHeading = 100;

    /// <summary>A name without its spaces and punctuation.</summary>
    public static string Key(string name) =>
        string.Concat(Prime().Replace(name, "'").Plainly().Where(c => char.IsLetterOrDigit(c) || c == '\''));

    public static bool Same(string a, string b) => Key(a).Equals(Key(b), StringComparison.OrdinalIgnoreCase);

    public static (string Name, string? Unit) SplitBracket(string heading) =>
        Bracket().Match(heading) is { Success: true } match
            ? (match.Groups[1].Value.Trim(), match.Groups[2].Value.Trim()) : (heading, null);

    public static HeadingMatch? Match(string heading, ColumnSpec spec, ColumnChoice? choice)
    {
        if (heading.Length > LongestHeading || !heading.Any(char.IsLetter))
        {
            return null;
        }

        string[] names = [.. (choice?.Heading is { } chosen ? [chosen] : spec.Headings.Append(spec.Name)).Select(Key)];
        foreach ((string name, string? unit, bool bracketed) in Readings(heading))
        {
            string key = Key(name);
            int rank = Array.FindIndex(names, usual => usual.Equals(key, StringComparison.OrdinalIgnoreCase));
            if (rank < 0)
            {
                continue;
            }

            bool fits = unit is null || spec.Quantity.Find(unit) is not null;
            if (fits || bracketed)
            {
                // The name may be the whole heading, unit and all, when the user has copied it from the file.
                string? written = unit ?? (choice?.Heading is null ? null : UnitIn(heading, spec));
                return new HeadingMatch(rank, names.Contains(key), written, fits || spec.IsText);
            }
        }

        return null;
    }

    /// <summary>The unit at the end of a heading whose name is not known, if there is one.</summary>
    public static string? UnitIn(string heading, ColumnSpec spec) => Readings(heading)
        .FirstOrDefault(reading => reading.Unit is { } unit && (reading.Bracketed || spec.Quantity.Find(unit) is not null)).Unit;

    // Every way to read the heading as a name and a unit, the longest unit first.
    private static IEnumerable<(string Name, string? Unit, bool Bracketed)> Readings(string heading)
    {
        if (SplitBracket(heading) is (var name, { } unit))
        {
            yield return (name, unit == "" ? null : unit, true);
        }
        else
        {
            foreach (Match gap in Gap().Matches(heading).Where(gap => gap.Index > 0 && gap.Index + gap.Length < heading.Length))
            {
                yield return (heading[..gap.Index], heading[(gap.Index + gap.Length)..], false);
            }
        }

        yield return (heading, null, false);
    }

    [GeneratedRegex(@"[′’‘´ʹ`]|[ _-]?prime", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Prime();

    [GeneratedRegex(@"^(.*)[(\[{]([^()\[\]{}]*)[)\]}][\s:*]*$", RegexOptions.Singleline)]
    private static partial Regex Bracket();

    [GeneratedRegex(@"[\s_]+(?i:in)[\s_]+|[\s_/,.:*×-]+|(?<=\p{Ll})(?=\p{Lu})|(?=°)")]
    private static partial Regex Gap();
}
