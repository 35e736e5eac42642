namespace ShipDynamics.Notebooks;

/// <summary>A wanted column, and the column of the file that was taken for it. A rival is another that suits it just as well.</summary>
internal sealed record Binding(ColumnSpec Spec, int Index, string? HeadingUnit, int? Rival = null);

/// <summary>Where the table lies in a file: its headings, its row of units, its first row of data and the wanted columns.</summary>
internal sealed record Layout(Sheet Sheet, Row? Header, Row? Units, Row? FirstData, Binding[] Bindings)
{
    /// <summary>The table must begin within this many rows that are not blank.</summary>
    public const int PreviewRows = 500;

    /// <summary>Whether numbers stand under the headings, which tells a header from a title that uses the same words.</summary>
    private bool HasNumbers => FirstData is { } row
        && Bindings.Any(column => column.Spec.IsText ? Bindings.All(other => other.Spec.IsText) : IsValue(row[column.Index]));

    private bool IsRectangular => Header is null || Header.Cells.Length == FirstData?.Cells.Length;

    public static Layout Find(Sheet[] sheets, IReadOnlyList<ColumnSpec> specs, ColumnChoices choices, Place place)
    {
        (Sheet Sheet, Row[] Rows)[] views = [.. sheets.Select(sheet => (sheet, Preview(sheet)))];
        if (views.All(view => view.Rows.All(row => row.IsComment)) && sheets.All(sheet => sheet.Rows.All(row => row.IsComment)))
        {
            throw place.Error("it holds no table: it is empty, or has only comments.");
        }

        Layout[] found =
        [
            .. views.Select(view => ByHeadings(view.Sheet, view.Rows, specs, choices)).OfType<Layout>().OrderByDescending(Merit),
        ];
        if (found is [{ Sheet.Separator: null } first, var second, ..] && Merit(first) == Merit(second))
        {
            throw place.Error(
                $"{first.Sheet.Description} and {second.Sheet.Description} both hold such a table. Choose with columns = \"sheet=NAME\".");
        }

        if (found.Length > 0)
        {
            return found[0];
        }

        (Sheet sheet, Row[] rows) = views.MaxBy(view => ShareOfValues(view.Rows));
        return ByPosition(sheet, rows, specs, choices);
    }

    private static (bool, int, bool, bool) Merit(Layout layout) =>
        (layout.HasNumbers, layout.Bindings.Length, layout.Header is { IsComment: false },
            layout.Sheet.Separator != ' ' || layout.IsRectangular);

    private static bool IsValue(string cell) => Numbers.LooksLikeOne(Numbers.SplitUnit(cell).Number) || Stamps.LooksLikeOne(cell);

    private static double ShareOfValues(Row[] rows) => rows.Where(row => !row.IsComment)
        .Select(row => row.Cells.Length < 2 ? 0 : row.Cells.Count(IsValue) / (double)row.Cells.Length).DefaultIfEmpty().Average();

    // A fault is reported when the rows are read in earnest: here it may only mean that the separator is the wrong one.
    private static Row[] Preview(Sheet sheet)
    {
        List<Row> rows = [];
        try
        {
            foreach (Row row in sheet.Rows.Take(PreviewRows))
            {
                rows.Add(row);
            }
        }
        catch (InvalidDataException) when (sheet.Separator is not null)
        {
        }

        return [.. rows];
    }

    private static Layout? ByHeadings(Sheet sheet, Row[] rows, IReadOnlyList<ColumnSpec> specs, ColumnChoices choices)
    {
        Layout? best = null;
        for (int i = 0; i < rows.Length && best is not { HasNumbers: true, Header.IsComment: false, Bindings.Length: > 1 }; i++)
        {
            Row header = WithoutCommentMark(rows[i]);
            Binding[] named = [.. Named(header, specs, choices)];
            if (named.Length == 0)
            {
                continue;
            }

            Binding[] bindings = [.. named, .. Numbered(header, specs, spec => choices[spec]?.Index)];
            Row[] below = [.. rows.Skip(i + 1).Where(row => !row.IsComment && !IsRule(row)).Take(2)];
            Row? next = rows.Skip(i + 1).FirstOrDefault(row => !IsRule(row));
            Row? units = next is not null && IsUnits(WithoutCommentMark(next), bindings) ? WithoutCommentMark(next) : null;
            var layout = new Layout(sheet, header, units, below.FirstOrDefault(row => row.Line != units?.Line), bindings);
            // A comment is a header only directly above the numbers, and as wide as they are.
            bool possible = !header.IsComment
                || (layout is { HasNumbers: true, IsRectangular: true } && (units is not null || next is { IsComment: false }));
            if (possible && (best is null || Merit(layout).CompareTo(Merit(best)) > 0))
            {
                best = layout;
            }
        }

        return best;
    }

    private static Layout ByPosition(Sheet sheet, Row[] rows, IReadOnlyList<ColumnSpec> specs, ColumnChoices choices)
    {
        rows = [.. rows.Where(row => !row.IsComment && !IsRule(row))];
        int? Index(ColumnSpec spec) => choices[spec]?.Index ?? choices[spec]?.PlaceInList;
        Binding[] bindings = [.. Numbered(null, specs, Index)];
        int first = Array.FindIndex(rows, row => bindings.Length == 0
            ? 2 * row.Cells.Count(IsValue) > row.Cells.Length
            : row.Cells.Length > 1 && bindings.Any(column => IsValue(row[column.Index])));
        if (first < 0)
        {
            return new Layout(sheet, bindings.Length == 0 ? rows.FirstOrDefault() : null, null, rows.FirstOrDefault(), bindings);
        }

        Row? units = first > 0 && IsUnits(rows[first - 1], bindings) ? rows[first - 1] : null;
        Row? above = rows.ElementAtOrDefault(first - (units is null ? 1 : 2));
        Row? header = above?.Cells.Length >= rows[first].Cells.Length ? above : null;
        return new Layout(sheet, header, units, rows[first], [.. Numbered(header, specs, Index)]);
    }

    private static IEnumerable<Binding> Numbered(Row? header, IReadOnlyList<ColumnSpec> specs, Func<ColumnSpec, int?> index) =>
        from spec in specs
        let i = index(spec)
        where i is not null
        select new Binding(spec, i.Value, header is null ? null : Heading.UnitIn(header[i.Value], spec));

    private static IEnumerable<Binding> Named(Row header, IReadOnlyList<ColumnSpec> specs, ColumnChoices choices)
    {
        var matches = (
            from cell in header.Cells.Index()
            where specs.All(spec => choices[spec]?.Index != cell.Index)
            from spec in specs
            where choices[spec] is not ({ Index: not null } or { LeftOut: true })
            let match = Heading.Match(cell.Item, spec, choices[spec])
            where match is not null
            select (Spec: spec, cell.Index, Match: match, Claim: (choices[spec]?.Heading is not null, match.UnitFits, match.ExactCase)))
                .ToList();

        // A heading goes to the column with the best claim to it, so that M and m can be two masses.
        foreach (var group in matches.Where(
            one => !matches.Exists(other => other.Index == one.Index && other.Claim.CompareTo(one.Claim) > 0))
            .GroupBy(one => one.Spec))
        {
            var best = group.GroupBy(
                one => (one.Match.Rank, !one.Match.UnitFits, !one.Match.ExactCase && Heading.Key(header[one.Index]).Length < 3))
                .MinBy(equals => equals.Key)!.ToList();
            yield return new Binding(group.Key, best[0].Index, best[0].Match.Unit, best.Count > 1 ? best[1].Index : null);
        }
    }

    private static bool IsUnits(Row row, Binding[] bindings)
    {
        if (Array.TrueForAll(row.Cells, cell => cell is "" or "-"))
        {
            return true;
        }

        Binding[] numeric = [.. bindings.Where(column => !column.Spec.IsText && row[column.Index] != "")];
        return !numeric.Any(column => IsValue(row[column.Index]))
            && numeric.Any(column => row[column.Index][0] is '[' or '(' || column.Spec.Quantity.Find(row[column.Index]) is not null);
    }

    /// <summary>Whether the row only draws a line, as in <c>-----  -----</c>.</summary>
    public static bool IsRule(Row row) => row.Cells[0].StartsWith("```", StringComparison.Ordinal)
        || (row.Cells.All(cell => cell.AsSpan().Trim("-=_:+| ").IsEmpty) && row.Cells.Any(cell => cell.Length > 2));

    private static Row WithoutCommentMark(Row row) =>
        row.IsComment ? row with { Cells = [row.Cells[0].TrimStart('#', '%', '/', ' '), .. row.Cells[1..]] } : row;
}
