using Deedle;

namespace ShipDynamics.Notebooks;

/// <summary>Makes Deedle frames, which a cell shows as tidy tables.</summary>
public static class Table
{
    private const int MostRows = 40;

    /// <summary>A row for each item and a column for each heading: <c>Table.Of(runs, ("step (s)", r => r.Step))</c>.</summary>
    public static Frame<int, string> Of<T>(IEnumerable<T> rows, params (string Heading, Func<T, object?> Value)[] columns)
    {
        if (columns.CountBy(c => c.Heading).FirstOrDefault(c => c.Value > 1).Key is { } repeated)
            throw new ArgumentException($"Two columns are both headed '{repeated}'.");
        T[] items = [.. rows];
        int[] keys = [.. Enumerable.Range(0, items.Length)];
        return new(columns.Select(c => c.Heading), columns.Select(c => Column(keys, [.. items.Select(c.Value)])).ToArray());
    }

    /// <summary>Two columns: what each quantity is, and its value.</summary>
    public static Frame<int, string> Values(params IEnumerable<(string Quantity, object? Value)> rows) =>
        Of(rows, ("quantity", row => row.Quantity), ("value", row => row.Value));

    internal static string ToHtml<TRow, TColumn>(Frame<TRow, TColumn> frame)
    {
        TColumn[] columns = [.. frame.ColumnKeys];
        ISeries<TRow>[] series = [.. columns.Select(frame.GetColumn<object>)];
        TRow[] keys = [.. frame.RowKeys];
        bool cut = keys.Length > MostRows, counted = keys.Index().All(key => key.Item is int i && i == key.Index);
        object?[] Row(TRow key) => [.. counted ? [] : new object?[] { key }, .. series.Select(s => s.TryGetObject(key).ValueOrDefault)];

        string[] headings = [.. counted ? [] : new[] { "" }, .. columns.Select(c => $"{c}")];
        return cut
            ? Markup.Table(headings, [.. keys[..8].Select(Row), [.. headings.Select(_ => "⋮")], .. keys[^4..].Select(Row)])
                + $"<p>{keys.Length} rows in all.</p>"
            : Markup.Table(headings, [.. keys.Select(Row)]);
    }

    private static ISeries<int> Column(int[] keys, object?[] values) => values.All(v => v is double or null)
        ? new Series<int, double>(keys, values.Select(v => (double?)v ?? double.NaN).ToArray())
        : new Series<int, object?>(keys, values);
}
