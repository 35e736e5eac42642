using System.Globalization;
using System.Text.RegularExpressions;

namespace ShipDynamics.Notebooks;

/// <summary>Turns a column of clock times, or of dates with times, into seconds from its first row.</summary>
internal static partial class Stamps
{
    private const decimal Day = 86_400;

    public static bool LooksLikeOne(string cell) => cell.Contains(':') && Stamp().IsMatch(cell);

    /// <summary>
    /// The seconds from the first stamp to each, and NaN at a gap. <paramref name="order"/> is dmy or mdy, if the user said.
    /// </summary>
    public static double[] Seconds(IReadOnlyList<string> cells, Unit? unit, string? order, Func<int, Place> place)
    {
        if (order is not null || !cells.Any(cell => Stamp().Match(cell).Groups["a"].Length is 1 or 2))
        {
            return Read(cells, unit, order != "mdy", place);
        }

        // The order of day and month matters only if both are possible and the date changes during the record.
        double[]? Attempt(bool dayFirst) =>
            cells.All(cell => Stamp().Match(cell) is var match && (!match.Groups["a"].Success || Date(match, dayFirst) is not null))
                ? Read(cells, unit, dayFirst, place) : null;
        (double[]? dmy, double[]? mdy) = (Attempt(true), Attempt(false));
        int differs = dmy is null || mdy is null ? -1 : Enumerable.Range(0, dmy.Length).FirstOrDefault(i => !dmy[i].Equals(mdy[i]), -1);
        return differs < 0
            ? dmy ?? mdy ?? Read(cells, unit, true, place)
            : throw place(differs)
                .Error($"{Place.Quote(cells[differs])} may have the day or the month first. Add dates=dmy or dates=mdy to columns.");
    }

    private static double[] Read(IReadOnlyList<string> cells, Unit? unit, bool dayFirst, Func<int, Place> place)
    {
        double[] seconds = new double[cells.Count];
        decimal? first = null;
        decimal previous = 0, midnights = 0;
        bool? dated = null;
        for (int i = 0; i < cells.Count; i++)
        {
            if (Numbers.IsGap(cells[i]))
            {
                seconds[i] = double.NaN;
                continue;
            }

            InvalidDataException Refuse(string cause) => place(i).Error($"{Place.Quote(cells[i])} {cause}");
            Match match = Stamp().Match(cells[i]);
            bool hasDate = match.Groups["a"].Success;
            if (!match.Success || hasDate != (dated ??= hasDate))
            {
                throw Refuse("is not a time in the same form as the first one.");
            }

            decimal time =
                TimeOfDay(match, unit, Refuse) + (hasDate ? Day * (Date(match, dayFirst) ?? throw Refuse("is not a real date.")) : 0);
            // A clock that jumps from late evening to early morning has passed midnight.
            midnights += !hasDate && previous - time > Day * 3 / 4 ? Day : 0;
            previous = time;
            seconds[i] = (double)(time + midnights - (first ??= time));
        }

        return seconds;
    }

    private static decimal TimeOfDay(Match match, Unit? unit, Func<string, Exception> refuse)
    {
        decimal Part(string name) => match.Groups[name] is { Success: true } part
            ? decimal.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
        (decimal hours, decimal minutes, decimal seconds) = (Part("h"), Part("m"), Part("s"));
        if (minutes >= 60 || seconds >= 61)
        {
            throw refuse("is not a real time.");
        }

        if (!match.Groups["s"].Success && !match.Groups["a"].Success && !match.Groups["half"].Success && unit?.Symbol != "hh:mm")
        {
            return unit?.Symbol == "mm:ss" || match.Groups["m"].Length > 2
                ? 60 * hours + minutes
                : throw refuse("may be hours and minutes, or minutes and seconds. Give the unit as [hh:mm] or [mm:ss].");
        }

        hours = match.Groups["half"].Value.ToUpperInvariant() switch { "A" => hours % 12, "P" => hours % 12 + 12, _ => hours };
        decimal zone = (match.Groups["sign"].Value == "-" ? -60 : 60) * (60 * Part("zh") + Part("zm"));
        return 3600 * hours + 60 * minutes + seconds - zone;
    }

    private static int? Date(Match match, bool dayFirst)
    {
        (string a, string b, string c) = (match.Groups["a"].Value, match.Groups["b"].Value, match.Groups["c"].Value);
        (string year, string month, string day) =
            a.Length == 4 ? (a, b, c) : dayFirst || a.Length > 2 || char.IsLetter(b[0]) ? (c, b, a) : (c, a, b);
        return DateOnly.TryParseExact($"{year} {month} {day}", ["yyyy M d", "yy M d", "yyyy MMM d", "yy MMM d"],
            CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date) ? date.DayNumber : null;
    }

    [GeneratedRegex("""
        ^(?:(?<a>[0-9]{1,4})[-/.\ ](?<b>[0-9]{1,2}|[a-z]{3})[-/.\ ](?<c>[0-9]{1,4})(?:T|,?\s+))?
        (?<h>[0-9]{1,4}):(?:(?<m>[0-9]{2}):(?<s>[0-9]{2}(?:[.,][0-9]{1,12})?)|(?<m>[0-9]{2}(?:[.,][0-9]{1,12})?))
        \s*(?:(?<half>[AP])\.?M\.?)?\s*(?:Z|UTC|GMT)?(?:(?<sign>[-+])(?<zh>[0-9]{2}):?(?<zm>[0-9]{2})?)?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Stamp();
}
