using System.Text;
using Deedle;

namespace ShipDynamics.Notebooks;

/// <summary>
/// The wanted columns of a table of measurements, in SI units and radians. The file may be CSV, TSV, space-separated text or an
/// Excel workbook, of up to 2 million rows and 256 MB. docs/your-data.md describes what it may hold.
/// </summary>
public sealed class DataFile
{
    private readonly ReadColumn[] columns;
    private readonly List<int> lines;

    private DataFile(string name, ReadColumn[] columns, List<int> lines, HtmlView report) =>
        (Name, this.columns, this.lines, Report) = (name, columns, lines, report);

    /// <summary>The file's name, without its folder.</summary>
    public string Name { get; }

    /// <summary>Whether the file begins with a comment that calls it synthetic.</summary>
    public bool IsSynthetic { get; private init; }

    /// <summary>The number of rows of data.</summary>
    public int RowCount => lines.Count;

    /// <summary>Shows which columns, units and rows were used, and what was passed over.</summary>
    public HtmlView Report { get; }

    /// <summary>The rows, columns and units on one line, for a list of many files.</summary>
    public string Summary =>
        $"{RowCount} rows; " + string.Join("; ", columns.Select(column =>
            $"{column.Spec.Name}: column {column.Label}, {column.UnitNote}{(column.Gaps > 0 ? $", {column.Gaps} gaps" : "")}"));

    /// <summary>The columns that were found, under the names of their specs, with rows counted from 1. Gaps are missing values.</summary>
    public Frame<int, string> Frame => new(
        columns.Select(column => column.Spec.Name),
        columns.Select(column => column.Numbers is { } numbers ? (ISeries<int>)Series(numbers) : Series(column.Text!)));

    /// <summary>The values of a numeric column, as a new array with NaN at each gap.</summary>
    public double[] this[string name] => [.. Find(name).Numbers ?? throw new ArgumentException($"The column {name} holds text.")];

    /// <summary>Reads the wanted columns of a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="specs">The columns to look for. Any others are passed over, and listed in the report.</param>
    /// <param name="columns">The user's word on unusual or absent headings and units: <c>time=Zeit [ms], speed=3 [kn]</c>.</param>
    /// <exception cref="FileNotFoundException">There is no such file.</exception>
    /// <exception cref="InvalidDataException">The file is broken or ambiguous. The message names the line, the column and the
    /// cause.</exception>
    public static DataFile Read(string path, IReadOnlyList<ColumnSpec> specs, string columns = "")
    {
        var place = new Place(Path.GetFileName(path));
        var choices = new ColumnChoices(columns, specs);
        Sheet[] sheets = Sheet.Open(path, choices);
        DataLog.Record(path);
        return Extract(sheets, specs, choices, place);
    }

    /// <summary>Reads a table that was made in memory, and so has no file to list in a report.</summary>
    internal static DataFile Parse(string name, string text, IReadOnlyList<ColumnSpec> specs, string columns)
    {
        var place = new Place(name);
        return Extract(TextTable.Sheets(Encoding.UTF8.GetBytes(text), place, null), specs, new ColumnChoices(columns, specs), place);
    }

    private static DataFile Extract(Sheet[] sheets, IReadOnlyList<ColumnSpec> specs, ColumnChoices choices, Place place)
    {
        var layout = Layout.Find(sheets, specs, choices, place);
        CheckBindings(layout, specs, choices, place);

        var body = new TableBody(layout, place);
        ReadColumn[] read =
        [
            .. from spec in specs
               let j = Array.FindIndex(layout.Bindings, binding => binding.Spec == spec)
               where j >= 0 && !(spec.Optional && body.Cells[j].TrueForAll(Numbers.IsGap))
               select new ColumnReader(layout, body, j, choices, place).Read(),
        ];
        bool synthetic = layout.Sheet.Rows.First() is { IsComment: true } first
            && first.Cells[0].TrimStart('#', ' ').StartsWith("synthetic", StringComparison.OrdinalIgnoreCase);
        return new DataFile(place.File, read, body.Lines, ReadingReport.Of(place.File, synthetic, layout, body, specs, read))
        {
            IsSynthetic = synthetic,
        };
    }

    /// <summary>Whether the file has this column, with something in it.</summary>
    public bool Has(string name) => Array.Exists(columns, column => column.Spec.Name == name);

    /// <summary>The values of a numeric column, or null if the file lacks it.</summary>
    internal double[]? Optional(string name) => Has(name) ? this[name] : null;

    /// <summary>The cells of a text column, as a new array.</summary>
    public string[] Text(string name) => [.. Find(name).Text ?? throw new ArgumentException($"The column {name} holds numbers.")];

    /// <summary>An error to throw for a fault that the caller finds. It names the file, and the line and the column where given.</summary>
    /// <param name="cause">What is wrong, as a sentence that starts in lower case.</param>
    /// <param name="row">The index into the arrays.</param>
    /// <param name="column">The column's name.</param>
    public InvalidDataException Error(string cause, int? row = null, string? column = null) =>
        new Place(Name, row is { } i ? lines[i] : null, column is null ? null : Find(column).Label).Error(cause);

    /// <summary>The unit that the file or the user gave for a column; null where one was assumed.</summary>
    internal Unit? StatedUnit(string name) => Find(name).Stated;

    /// <summary>Builds something from the columns, and blames the file if the values are refused.</summary>
    internal T Interpret<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (ArgumentException error)
        {
            throw Error(char.ToLowerInvariant(error.Message[0]) + error.Message[1..]);
        }
    }

    private static Series<int, T> Series<T>(T[] values) => new(Enumerable.Range(1, values.Length), values);

    private ReadColumn Find(string name) =>
        Array.Find(columns, column => column.Spec.Name == name) ?? throw new ArgumentException($"{Name} has no column {name}.");

    private static void CheckBindings(Layout layout, IReadOnlyList<ColumnSpec> specs, ColumnChoices choices, Place file)
    {
        Place place = file with { Line = (layout.Header ?? layout.FirstData)?.Line };
        string Label(int index) => ColumnReader.Label(layout, index);
        int width = Math.Max(layout.Header?.Cells.Length ?? 0, layout.FirstData?.Cells.Length ?? 0);
        foreach (Binding binding in layout.Bindings)
        {
            string name = binding.Spec.Name;
            string? fault =
                binding.Index >= width ? $"the {name} should be in column {binding.Index + 1}, but the table has only {width} columns."
                : binding.Rival is { } rival
                    ? $"columns {Label(binding.Index)} and {Label(rival)} could both be the {name}. "
                        + $"Choose with columns = \"{name}={rival + 1}\"."
                : Array.Find(layout.Bindings, other => other != binding && other.Index == binding.Index) is { } twin
                    ? $"column {Label(binding.Index)} could be the {name} or the {twin.Spec.Name}. "
                        + $"Say which with columns = \"{name}=NUMBER\"."
                : null;
            if (fault is not null)
            {
                throw place.Error(fault);
            }
        }

        bool Wanted(ColumnSpec spec) => !spec.Optional || choices[spec] is { LeftOut: false } || layout.Bindings.Length == 0;
        if (specs.Where(spec => Wanted(spec) && layout.Bindings.All(binding => binding.Spec != spec))
            .MinBy(spec => spec.Optional) is { } lacking)
        {
            string sought = choices[lacking]?.Heading ?? string.Join(", ", lacking.Headings.DefaultIfEmpty(lacking.Name).Take(6));
            throw place.Error(layout.Header is { } header
                ? $"no column holds the {lacking.Name} (looked for: {sought}). " +
                  $"The headings are {string.Join(", ", header.Cells.Take(30).Select(Place.Quote))}. " +
                  $"Name it with columns = \"{lacking.Name}=HEADING [UNIT]\"."
                : $"the table has no headings, so the {lacking.Name} cannot be found. Number the columns, as in columns = " +
                  $"\"{string.Join(", ", specs.Take(Math.Max(width, 1)).Select((spec, j) => $"{spec.Name}={j + 1}"))}\".");
        }
    }
}
