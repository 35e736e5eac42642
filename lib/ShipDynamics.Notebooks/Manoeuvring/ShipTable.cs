using static System.FormattableString;

namespace ShipDynamics.Notebooks;

/// <summary>A row that a <see cref="ShipTable"/> should hold: its name, what it measures, and other ways to write the name.</summary>
internal sealed record ShipEntry(string Name, Quantity Quantity, params string[] Aliases)
{
    public bool Optional { get; init; }

    /// <summary>Whether to refuse a value with no unit, because any assumption would be a guess.</summary>
    public bool NeedsUnit { get; init; }

    /// <summary>What a value must meet, and that in words.</summary>
    public (Func<double, bool> Holds, string Wanted) Rule { get; init; } = (_ => true, "");

    public ShipEntry Positive => this with { Rule = (value => value > 0, "above zero") };
}

/// <summary>A ship's particulars or coefficients by name, in SI units and radians. docs/your-ship.md describes the file.</summary>
public sealed class ShipTable
{
    private static readonly ColumnSpec[] Specs =
    [
        new("name", Quantity.Text, "name", "symbol", "coefficient", "quantity", "parameter", "item"),
        new("value", Quantity.Number, "value") { AllowGaps = true },
        new("unit", Quantity.Text, "unit", "units") { Optional = true, AllowGaps = true, HoldsUnits = true },
    ];

    private readonly Dictionary<string, double> values;

    private ShipTable(Dictionary<string, double> values, string summary) => (this.values, Summary) = (values, summary);

    /// <summary>What was read, and which rows were passed over.</summary>
    public string Summary { get; }

    /// <summary>The names of the values.</summary>
    public IReadOnlyList<string> Names => [.. values.Keys];

    /// <summary>The value of a name, such as <c>Yv</c>.</summary>
    public double this[string name] => values.TryGetValue(name, out double value) ? value
        : throw new ArgumentException($"The ship's table has no '{name}'. It has {string.Join(", ", values.Keys)}.");

    /// <summary>Reads the coefficients of the MMG model. Only <c>R0</c> may be left out.</summary>
    /// <exception cref="InvalidDataException">The file is broken, or a coefficient is missing, repeated or impossible.</exception>
    public static ShipTable ReadMmg(string path, string columns = "") => Read(path, MmgEntries.All, columns);

    /// <summary>Whether the table has a value of this name.</summary>
    public bool Has(string name) => values.ContainsKey(name);

    /// <summary>The same table with one value changed, or added.</summary>
    public ShipTable With(string name, double value) => new(new(values) { [name] = Require.Finite(value, name) }, Summary);

    internal static ShipTable Read(string path, ShipEntry[] entries, string columns = "")
    {
        var file = DataFile.Read(path, Specs, columns);
        double[] numbers = file["value"];
        string[]? units = file.Has("unit") ? file.Text("unit") : null;
        Dictionary<string, double> values = [];
        List<string> unknown = [];
        foreach ((int row, string written) in file.Text("name").Index().Where(row => !double.IsNaN(numbers[row.Index])))
        {
            (string name, string? bracket) = Heading.SplitBracket(written);
            if (Array.Find(entries, known => known.Aliases.Append(known.Name).Any(alias => Key(alias) == Key(name))) is not { } entry)
            {
                unknown.Add(written);
                continue;
            }

            string unit = units?[row] is { Length: > 0 } given ? given : bracket ?? "";
            double? factor = unit != "" ? entry.Quantity.Find(unit)?.Factor : entry.NeedsUnit ? null : 1;
            double value = numbers[row] * factor ?? throw file.Error(
                $"{name} has {(unit == "" ? "no unit" : $"the unit '{unit}'")}. Use one of {entry.Quantity.KnownUnits}.", row);
            if (!entry.Rule.Holds(value)) throw file.Error(Invariant($"{name} must be {entry.Rule.Wanted}, but is {numbers[row]}."), row);
            if (!values.TryAdd(entry.Name, value)) throw file.Error($"{entry.Name} is given twice.", row);
        }

        string passed = unknown.Count == 0 ? "" : $" These rows were not recognised: {string.Join(", ", unknown)}.";
        string[] missing = [.. entries.Where(entry => !entry.Optional && !values.ContainsKey(entry.Name)).Select(entry => entry.Name)];
        return missing.Length > 0
            ? throw file.Error($"it has no value for {string.Join(", ", missing)}. Add a row for each, with 0 for a term left out.{passed}")
            : new(values, $"{file.Name}: {values.Count} values.{passed}");
    }

    // Y′_vvr, Y'vvr and yvvr are one name. A sign is kept, since it tells gamma+ from gamma-.
    private static string Key(string name) => string.Concat(name.Normalize(System.Text.NormalizationForm.FormKC).Replace('−', '-')
        .Where(c => (char.IsLetterOrDigit(c) && c != 'ʹ') || c is '+' or '-' or '∇')).ToLowerInvariant();
}
