using System.Globalization;

namespace ShipDynamics.Notebooks;

/// <summary>The HTML that cells show. It is styled inline, in colours that suit light and dark editors.</summary>
internal static class Markup
{
    public static string Escape(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    public static void Show(string html, Fact? fact = null) => new HtmlView(html, fact).Display();

    public static string Callout(Colour colour, string heading, string text, string attributes = "") =>
        $"<div class=\"callout\"{attributes} style=\"border-left:4px solid "
            + $"{colour.Css()};background:{colour.Css("0.12")};padding:8px 12px;margin:4px 0\">"
        + (heading == "" ? "" : $"<strong>{heading}</strong> ") + Escape(text) + "</div>";

    public static string Table(IReadOnlyList<string> headings, IReadOnlyList<object?[]> rows)
    {
        string[] align = [.. headings.Select((_, column) => rows.Any(row => row[column] is double or int or long) ? "right" : "left")];
        string Row(string tag, IEnumerable<object?> cells) => "<tr>" + string.Concat(cells.Select((cell, column) =>
            $"<{tag} style=\"text-align:{align[column]}\">{Escape(Format(cell))}</{tag}>")) + "</tr>";
        return $"<table><thead>{Row("th", headings)}</thead><tbody>{string.Concat(rows.Select(row => Row("td", row)))}</tbody></table>";
    }

    private static string Format(object? value) => value switch
    {
        null or double.NaN => "–",
        bool yes => yes ? "yes" : "no",
        double x when Math.Abs(x) is >= 99_999.5 and < 1e7 => x.ToString("F0", CultureInfo.InvariantCulture),
        double x when x != 0 && Math.Abs(x) is < 1e-4 or >= 1e7 => x.ToString("0.####e0", CultureInfo.InvariantCulture),
        double x => (x + 0.0).ToString("G5", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
