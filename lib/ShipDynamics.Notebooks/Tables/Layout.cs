namespace ShipDynamics.Notebooks;

/// <summary>A wanted column, and the column of the file that was taken for it. A rival is another that suits it just as well.</summary>
internal sealed record Binding(ColumnSpec Spec, int Index, string? HeadingUnit, int? Rival = null);

/// <summary>Where a table lies on a sheet: its headings, its row of units, its first row of data and the wanted columns.</summary>
internal sealed record Layout(Sheet Sheet, Row? Header, Row? Units, Row? FirstData, Binding[] Bindings)
{
    /// <summary>The table's first column, and the one after its last, where other tables stand beside it.</summary>
    public (int From, int To) Span { get; init; } = (0, int.MaxValue);

    /// <summary>Whether numbers stand under the headings, which tells a header from a title that uses the same words.</summary>
    public bool HasNumbers => FirstData is { } row
        && Bindings.Any(column => column.Spec.IsText ? Bindings.All(other => other.Spec.IsText) : Numbers.IsValue(row[column.Index]));

    public bool IsRectangular => Header is null || Header.Cells.Length == FirstData?.Cells.Length;

    public string Name => (Sheet.Part is null ? "" : Sheet.IsWorksheet ? $"{Sheet.Description}, " : $"'{Sheet.Part}', ")
        + $"line {(Header ?? FirstData)?.Line}" + (Span == (0, int.MaxValue) ? "" : $", from column {Bindings.Min(b => b.Index) + 1}");

    /// <summary>The same as <see cref="HasNumbers"/>, but text alone is not enough where numbers are required.</summary>
    public bool HoldsData(IReadOnlyList<ColumnSpec> specs) =>
        HasNumbers && (Bindings.Any(column => !column.Spec.IsText) || specs.All(spec => spec.IsText || spec.Optional));

    public bool Binds(string name) => Array.Exists(Bindings, binding => binding.Spec.Name == name);

    public string Label(int index) => Header?[index] is { Length: > 0 } heading ? $"{index + 1} ({Place.Quote(heading)})" : $"{index + 1}";

    /// <summary>The row without the cells of the tables beside this one.</summary>
    public Row Within(Row row)
    {
        Row own = Span == (0, int.MaxValue) ? row
            : Row.Of(row.Line, [.. row.Cells.Take(Span.To).Select((cell, i) => i < Span.From ? "" : cell)]);
        return own[0] == "%" && Array.Exists(Bindings, column => column is { Index: 0, Spec.HoldsUnits: true })
            ? own with { IsComment = false } : own;
    }

    public bool IsBlank(Row row) => Array.TrueForAll(Bindings, column => row[column.Index] == "");

    /// <summary>Refuses a table in which a column is missing, or has two meanings.</summary>
    public void Check(IReadOnlyList<ColumnSpec> specs, ColumnChoices choices, Place file)
    {
        Place place = file with { Line = (Header ?? FirstData)?.Line };
        int width = Math.Max(Header?.Cells.Length ?? 0, FirstData?.Cells.Length ?? 0);
        foreach (Binding binding in Bindings)
        {
            string name = binding.Spec.Name;
            string? fault =
                binding.Index >= width ? $"the {name} should be in column {binding.Index + 1}, but the table has only {width} columns."
                : binding.Spec.Spare ? null
                : Array.Find(Bindings, other => other != binding && !other.Spec.Spare && other.Index == binding.Index) is { } twin
                    ? $"column {Label(binding.Index)} could be the {name} or the {twin.Spec.Name}. "
                        + $"Say which with columns = \"{name}=NUMBER\"."
                : null;
            if (fault is not null)
            {
                throw place.Error(fault);
            }
        }

        bool Wanted(ColumnSpec spec) => !spec.Optional || choices[spec] is { LeftOut: false } || Bindings.Length == 0;
        if (specs.Where(spec => Wanted(spec) && !Binds(spec.Name)).MinBy(spec => spec.Optional) is { } lacking)
        {
            throw Lacks(lacking, specs, choices, place);
        }
    }

    public InvalidDataException Lacks(ColumnSpec lacking, IReadOnlyList<ColumnSpec> specs, ColumnChoices choices, Place file)
    {
        string sought = choices[lacking]?.Heading ?? string.Join(", ", lacking.Headings.DefaultIfEmpty(lacking.Name).Take(6));
        IEnumerable<string> numbered = specs.Take(FirstData?.Cells.Length ?? 1).Select((spec, j) => $"{spec.Name}={j + 1}");
        return (file with { Line = (Header ?? FirstData)?.Line }).Error((Header is { } header
            ? $"no column holds the {lacking.Name} (looked for: {sought}). " +
              $"The headings are {string.Join(", ", header.Cells.Where(cell => cell != "").Take(30).Select(Place.Quote))}. " +
              $"Name it with columns = \"{lacking.Name}=HEADING [UNIT]\"."
            : $"the table has no headings, so the {lacking.Name} cannot be found. "
                + $"Number the columns, as in columns = \"{string.Join(", ", numbered)}\".")
            + (lacking.IsClock ? " For samples without times, add their rate in Hz, as in rate=50." : ""));
    }
}
