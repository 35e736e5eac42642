using System.Text;
using Deedle;

namespace ShipDynamics.Notebooks;

/// <summary>
/// The wanted columns of a table of measurements, in SI units and radians. The file may be text, an Excel workbook, a zip of CSV
/// files, or a GPX or NMEA track, of up to 2 million rows and 256 MB. docs/your-data.md describes what it may hold.
/// </summary>
public sealed class DataFile
{
    private readonly Sheet[] parts;
    private readonly IReadOnlyList<ColumnSpec> specs;
    private readonly ColumnChoices choices;
    private readonly FileTable[] tables;
    private readonly List<string> warnings = [], notes = [];
    private ReadColumn[] columns;

    private DataFile(Place file, Sheet[] sheets, IReadOnlyList<ColumnSpec> specs, ColumnChoices choices, Predicate<Layout>? pools)
    {
        (Name, parts, this.specs, this.choices) = (file.File, sheets, specs, choices);
        tables = TableChoice.Read(sheets, specs, choices, file, pools);
        warnings.AddRange(tables.SelectMany(table => table.Warnings).Distinct());
        columns = Pooling.Join(tables, specs, warnings);
        IsSynthetic = tables[0].Layout.Sheet.Rows.First() is { IsComment: true } first
            && first.Cells[0].TrimStart('#', ' ').StartsWith("synthetic", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The file's name, without its folder.</summary>
    public string Name { get; }

    /// <summary>Whether the file begins with a comment that calls it synthetic.</summary>
    public bool IsSynthetic { get; }

    /// <summary>The number of rows of data.</summary>
    public int RowCount => tables.Sum(table => table.Lines.Count);

    /// <summary>Shows which columns, units and rows were used, what was passed over, and what was assumed.</summary>
    public HtmlView Report => ReadingReport.Of(Name, IsSynthetic, tables, specs, parts, notes.Concat(warnings));

    /// <summary>The assumptions in <see cref="Report"/> that could make a result wrong, each with what to do about it.</summary>
    public IReadOnlyList<string> Warnings => warnings.AsReadOnly();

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
    public static DataFile Read(string path, IReadOnlyList<ColumnSpec> specs, string columns = "") =>
        ReadPooled(path, specs, columns, null);

    /// <summary>The same, but joins all those tables of a workbook that <paramref name="pools"/> accepts.</summary>
    internal static DataFile ReadPooled(string path, IReadOnlyList<ColumnSpec> specs, string columns, Predicate<Layout>? pools)
    {
        var choices = new ColumnChoices(columns, specs);
        Sheet[] sheets = Sheet.Open(path, choices);
        NotebookState.Current.NoteDataFile(path);
        return new DataFile(new Place(Path.GetFileName(path)), sheets, specs, choices, pools);
    }

    /// <summary>Reads a table that was made in memory, and so has no file to list in a report.</summary>
    internal static DataFile Parse(string name, string text, IReadOnlyList<ColumnSpec> specs, string columns) => new(
        new Place(name), TextTable.Sheets(Encoding.UTF8.GetBytes(text), new Place(name), null), specs, new(columns, specs), null);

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
    public InvalidDataException Error(string cause, int? row = null, string? column = null)
    {
        (FileTable table, int line) = tables.SelectMany(table => table.Lines.Select(line => (table, line))).ElementAt(row ?? 0);
        string? label = column is null ? null : (table.Columns.Find(read => read.Spec.Name == column) ?? Find(column)).Label;
        return (row is null ? new Place(Name, null, label) : new Place(table.Place.File, line, label)).Error(cause);
    }

    /// <summary>The error for a file with neither this column nor any that could stand in for it.</summary>
    internal InvalidDataException Lacks(ColumnSpec spec) =>
        tables[0].Faults.FirstOrDefault() ?? tables[0].Layout.Lacks(spec, specs, choices, tables[0].Place);

    internal bool IsPooled => tables.Length > 1;

    /// <summary>The worksheet of each row.</summary>
    internal string[] Worksheets => [.. tables.SelectMany(table => table.Lines.Select(_ => table.Layout.Sheet.Part ?? ""))];

    /// <summary>Whether only some of the pooled tables have this column.</summary>
    internal bool HasInPart(string name) => Has(name) && !tables.All(table => table.Columns.Exists(column => column.Spec.Name == name));

    /// <summary>The column's number and heading.</summary>
    internal string Label(string name) => Find(name).Label;

    /// <summary>Whether the user named this column or gave this setting.</summary>
    internal bool Chose(string name) => choices.Setting(name) is not null || specs.Any(s => s.Name == name && choices[s]?.LeftOut == false);

    internal bool LeftOut(string name) => specs.Any(spec => spec.Name == name && choices[spec]?.LeftOut == true);

    internal void Warn(string text) => warnings.Add(text);

    internal void Note(string text) => notes.Add(text);

    /// <summary>Sets a column that was worked out from those that were read.</summary>
    internal void Derive(ColumnSpec spec, double[] values) => columns = Has(spec.Name)
        ? [.. columns.Select(column => column.Spec.Name == spec.Name ? column with { Numbers = values } : column)]
        : [.. columns, new(spec, "derived", spec.Quantity.BaseUnit, values, null, 0)];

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
}
