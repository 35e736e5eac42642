namespace ShipDynamics.Notebooks;

/// <summary>Finds the tables in a file that hold the wanted columns, wherever they stand: above, below or beside others.</summary>
internal sealed class TableSearch(IReadOnlyList<ColumnSpec> specs, ColumnChoices choices)
{
    /// <summary>The tables with numbers under wanted headings, in the file's order; failing those, the best guess at one.</summary>
    public Layout[] Find(Sheet[] sheets, Place place)
    {
        (Sheet Sheet, Row[] Rows)[] views = [.. sheets.GroupBy(sheet => sheet.Part).SelectMany(Views)];
        if (views.All(view => view.Rows.All(row => row.IsComment)) && sheets.All(sheet => sheet.Rows.All(row => row.IsComment)))
        {
            throw place.Error("it holds no table: it is empty, or has only comments.");
        }

        // Of the ways to see one text, that with the best table is the right one.
        Layout[] found =
        [
            .. views.Select(view => ByHeadings(view.Sheet, view.Rows).ToList()).Where(tables => tables.Count > 0)
                .GroupBy(tables => tables[0].Sheet.Part).SelectMany(rivals => rivals.MaxBy(tables => tables.Max(Merit))!),
        ];
        if (found.Length > 0)
        {
            return Array.FindAll(found, layout => layout.HasNumbers) is [_, ..] filled ? filled : [found.MaxBy(Merit)!];
        }

        (Sheet sheet, Row[] rows) = views.MaxBy(view => ShareOfValues(view.Rows));
        return [ByPosition(sheet, rows)];
    }

    public (bool, bool, int, bool, bool) Merit(Layout layout) =>
        (layout.HoldsData(specs), specs.All(spec => spec.Optional || layout.Binds(spec.Name)), layout.Bindings.Length,
            layout.Header is { IsComment: false }, layout.Sheet.IsWorksheet || layout.IsRectangular
                || (layout.Sheet.Separator != ' ' && (layout.Bindings.Length > 1 || layout.Header?.Cells.Length > 1)));

    // Where a separator parts both headings and numbers, the spaces inside the headings part nothing.
    private static IEnumerable<(Sheet Sheet, Row[] Rows)> Views(IEnumerable<Sheet> sheets)
    {
        bool parted = false;
        foreach (Sheet sheet in sheets.TakeWhile(sheet => sheet.Separator != ' ' || !parted))
        {
            Row[] rows = sheet.Preview();
            parted |= sheet.Separator != ' ' && rows.Zip(rows.Skip(1)).Any(pair => !pair.First.IsComment
                && pair.Second.Cells.Length > 1 && pair.First.Cells.Length >= pair.Second.Cells.Length
                && pair.Second.Cells.All(cell => Numbers.IsGap(cell) || Numbers.IsValue(cell)) && !pair.First.Cells.Any(Numbers.IsValue));
            yield return (sheet, rows);
        }
    }

    private static double ShareOfValues(Row[] rows) => rows.Where(row => !row.IsComment)
        .Select(row => row.Cells.Count(Numbers.IsValue) / Math.Max(2.0, row.Cells.Length)).DefaultIfEmpty().Average();

    private IEnumerable<Layout> ByHeadings(Sheet sheet, Row[] rows)
    {
        HashSet<string> plainWords = [];
        foreach ((int i, Row row) in rows.Index())
        {
            // Rows of data mostly repeat their few words, which need not be matched again.
            Row header = WithoutCommentMark(row);
            string words = string.Join('\n', header.Cells.Select(cell => Numbers.IsValue(cell) ? "" : cell));
            if (plainWords.Contains(words) || Named(header).Length == 0)
            {
                plainWords.Add(words);
                continue;
            }

            ArraySegment<Row> below = new(rows, i + 1, rows.Length - i - 1);
            foreach (Layout layout in Spans(sheet, header, below).Select(span => Under(sheet, header, span, below)).OfType<Layout>())
            {
                yield return layout;
            }
        }
    }

    /// <summary>The columns of each table in a row of headings. Neighbouring blocks are one, unless both hold the same column.</summary>
    private List<(int From, int To)> Spans(Sheet sheet, Row header, ArraySegment<Row> below)
    {
        List<(int From, int To)> spans = [];
        HashSet<ColumnSpec> held = [];
        bool numbered = specs.Any(spec => choices[spec]?.Index is not null);
        foreach ((int From, int To) block in numbered || sheet.Separator == ' ' ? [] : Blocks(header))
        {
            Layout? part = Under(sheet, header, block, below);
            if (part is null || !(part.HasNumbers || part.Bindings.All(column => column.Spec.IsText)))
            {
                continue;
            }

            if (spans.Count == 0 || held.Overlaps(part.Bindings.Select(column => column.Spec)))
            {
                spans.Add(block);
                held.Clear();
            }

            spans[^1] = (spans[^1].From, block.To);
            held.UnionWith(part.Bindings.Select(column => column.Spec));
        }

        bool alone = spans.Count == 0 || (spans is [(0, var end)] && end == header.Cells.Length && !sheet.IsWorksheet);
        return alone ? [(0, int.MaxValue)] : spans;
    }

    // A block of headings ends at an empty column, where another run begins, and where its first heading comes again.
    private static IEnumerable<(int From, int To)> Blocks(Row header)
    {
        int from = 0, first = Array.FindIndex(header.Cells, cell => cell != "");
        for (int i = first + 1; i <= header.Cells.Length; i++)
        {
            if (i > first && (header[i] == "" || header[i] == header[first] || Heading.RunOf(header[i]) != Heading.RunOf(header[first])))
            {
                yield return (from, i);
                (from, first) = (i, Array.FindIndex(header.Cells, i, cell => cell != ""));
            }
        }
    }

    private Layout? Under(Sheet sheet, Row wholeHeader, (int, int) span, ArraySegment<Row> rows)
    {
        var layout = new Layout(sheet, null, null, null, []) { Span = span };
        Row header = layout.Within(wholeHeader) with { IsComment = wholeHeader.IsComment && layout.Span.From == 0 };
        if (Named(header) is not [_, ..] named)
        {
            return null;
        }

        layout = layout with { Header = header, Bindings = [.. named, .. Numbered(header, spec => choices[spec]?.Index)] };
        IEnumerable<Row> below = rows.Select(layout.Within).Where(row => row.Cells.Length > 0 && !row.IsRule);

        // Logger Pro puts a row of short names between the headings and the units.
        Row[] next = [.. below.Take(2).Select(WithoutCommentMark)];
        bool shortNames = next is [var names, _] && names.Cells.Length == header.Cells.Length && !names.Cells.Any(Numbers.IsValue);
        Row? units = next.Take(shortNames ? 2 : 1).LastOrDefault(row => IsUnits(row, layout.Bindings));
        layout = layout with
        {
            Units = units,
            FirstData = below.Take(50).FirstOrDefault(row => !row.IsComment && !(row.Line <= units?.Line) && !layout.IsBlank(row)),
        };

        // A comment is a header only directly above the numbers, and as wide as they are.
        return !header.IsComment || (layout is { HasNumbers: true, IsRectangular: true } && (units is not null || !below.First().IsComment))
            ? layout : null;
    }

    private Layout ByPosition(Sheet sheet, Row[] rows)
    {
        rows = [.. rows.Where(row => !row.IsComment && !row.IsRule)];
        int? Index(ColumnSpec spec) => choices[spec]?.Index ?? choices[spec]?.PlaceInList;
        Binding[] bindings = [.. Numbered(null, Index)];
        int first = Array.FindIndex(rows, row => bindings.Length == 0
            ? 2 * row.Cells.Count(Numbers.IsValue) > row.Cells.Length
            : row.Cells.Length >= Math.Min(2, bindings.Length) && bindings.Any(column => Numbers.IsValue(row[column.Index])));
        if (first < 0)
        {
            return new Layout(sheet, bindings.Length == 0 ? rows.FirstOrDefault() : null, null, rows.FirstOrDefault(), bindings);
        }

        Row? units = first > 0 && IsUnits(rows[first - 1], bindings) ? rows[first - 1] : null;
        Row? above = rows.ElementAtOrDefault(first - (units is null ? 1 : 2));
        Row? header = above?.Cells.Length >= rows[first].Cells.Length ? above : null;
        return new Layout(sheet, header, units, rows[first], [.. Numbered(header, Index)]);
    }

    private IEnumerable<Binding> Numbered(Row? header, Func<ColumnSpec, int?> index) =>
        from spec in specs
        let i = index(spec)
        where i is not null
        select new Binding(spec, i.Value, header is null ? null : Heading.UnitIn(header[i.Value], spec));

    private Binding[] Named(Row header)
    {
        var matches = (
            from cell in header.Cells.Index()
            where specs.All(spec => choices[spec]?.Index != cell.Index) && !Numbers.IsValue(cell.Item)
            from spec in specs
            where choices[spec] is not ({ Index: not null } or { LeftOut: true })
            let match = Heading.Match(cell.Item, spec, choices[spec])
            where match is not null
            let claim = (choices[spec]?.Heading is not null, match.UnitFits, !match.Loose, match.ExactCase)
            select (Spec: spec, cell.Index, Match: match, Claim: claim)).ToLookup(one => one.Index);

        // A heading goes to the column with the best claim to it, so that M and m can be two masses.
        return
        [
            .. from rivals in matches
               from one in rivals
               where one.Claim == rivals.Max(other => other.Claim)
               group one by one.Spec into suitable
               let best = suitable.GroupBy(one => (one.Match.Loose, one.Match.Rank, !one.Match.UnitFits,
                   !one.Match.ExactCase && Heading.Key(header[one.Index]).Length < 3)).MinBy(equal => equal.Key)!.ToList()
               select new Binding(suitable.Key, best[0].Index, best[0].Match.Unit, best.Count > 1 ? best[1].Index : null),
        ];
    }

    private static bool IsUnits(Row row, Binding[] bindings)
    {
        if (Array.TrueForAll(row.Cells, cell => cell is "" or "-"))
        {
            return true;
        }

        Binding[] numeric = [.. bindings.Where(column => !column.Spec.IsText && row[column.Index] != "")];
        return !numeric.Any(column => Numbers.IsValue(row[column.Index]))
            && numeric.Any(column => row[column.Index][0] is '[' or '(' || column.Spec.Quantity.Find(row[column.Index]) is not null);
    }

    private static Row WithoutCommentMark(Row row) =>
        row.IsComment ? row with { Cells = [row.Cells[0].TrimStart('#', '%', '/', ' '), .. row.Cells[1..]] } : row;
}
