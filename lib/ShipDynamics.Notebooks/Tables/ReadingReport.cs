using static System.Net.WebUtility;

namespace ShipDynamics.Notebooks;

/// <summary>Says what was taken from a data file, so that nothing is dropped or assumed unseen.</summary>
internal static class ReadingReport
{
    private const int LongestList = 12;

    public static HtmlView Of(
        string name, bool synthetic, Layout layout, TableBody body, IReadOnlyList<ColumnSpec> specs, ReadColumn[] columns)
    {
        IEnumerable<string> unused = (layout.Header ?? layout.FirstData)!.Cells.Index()
            .Where(cell => cell.Item != "" && layout.Bindings.All(binding => binding.Index != cell.Index))
            .Select(cell => ColumnReader.Label(layout, cell.Index));
        string summary = $"({(synthetic ? "synthetic data; " : "")}{layout.Sheet.Description}): "
            + $"{body.Lines.Count} rows, from line {body.Lines[0]} to line {body.Lines[^1]}."
            + (layout.Header is { } header ? $" Headings on line {header.Line}." : " No headings.")
            + (layout.Units is { } units ? $" Units on line {units.Line}." : "")
            + List("Lines passed over as comments, totals or repeated headings", body.Skipped.Select(line => $"{line}"))
            + List("Columns not used", unused)
            + List("Absent or empty", specs.Except(columns.Select(column => column.Spec)).Select(spec => spec.Name));
        string rows =
            string.Concat(columns.Select(column => Cells("td", column.Spec.Name, column.Label, column.UnitNote, $"{column.Gaps}")));
        return new HtmlView($"<div class=\"data-report\"><p>Read <strong>{HtmlEncode(name)}</strong> {HtmlEncode(summary)}</p>" +
            $"<table><thead>{Cells("th", "quantity", "column", "unit", "gaps")}</thead><tbody>{rows}</tbody></table></div>");
    }

    private static string List(string title, IEnumerable<string> items) => items.ToList() is { Count: > 0 } all
        ? $" {title}: {string.Join(", ", all.Take(LongestList))}{(all.Count > LongestList ? $" and {all.Count - LongestList} more" : "")}."
        : "";

    private static string Cells(string tag, params string[] cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag} style=\"text-align:left\">{HtmlEncode(cell)}</{tag}>"))}</tr>";
}
