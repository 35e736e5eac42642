namespace ShipDynamics.Notebooks;

/// <summary>A column that <see cref="DataFile.Read"/> should look for.</summary>
/// <example><c>new ColumnSpec("speed", Quantity.Speed, "speed", "velocity", "v") { Optional = true }</c></example>
/// <param name="Name">What the code, the report and the user's <c>columns</c> string call it.</param>
/// <param name="Quantity">What it measures.</param>
/// <param name="Headings">
/// Its usual headings without units, best first; <paramref name="Name"/> is tried too. Spaces, underscores and letter case do not
/// matter, except that the exact case wins where two would match. A prime (<c>'</c>, <c>′</c> or "prime") does matter.
/// </param>
public sealed record ColumnSpec(string Name, Quantity Quantity, params string[] Headings)
{
    /// <summary>Whether the file may lack the column.</summary>
    public bool Optional { get; init; }

    /// <summary>Whether a cell may be empty. It is then NaN, or an empty text.</summary>
    public bool AllowGaps { get; init; }

    /// <summary>The unit to take, and to report as assumed, where none is stated. By default it is the SI unit, or rad.</summary>
    public string? AssumedUnit { get; init; }

    /// <summary>Whether to refuse a column that states no unit, because any assumption would be a guess.</summary>
    public bool NeedsUnit { get; init; }

    /// <summary>Whether each value must exceed the one above it, as times do.</summary>
    public bool Increasing { get; init; }

    /// <summary>Whether each value must be above zero.</summary>
    public bool Positive { get; init; }

    /// <summary>The largest absolute value that makes sense, in SI units. It catches degrees that are taken for radians.</summary>
    public double Largest { get; init; } = double.PositiveInfinity;

    /// <summary>Accepts a heading that is not among the usual ones, by its name, if it states a unit of the right quantity.</summary>
    internal Predicate<string>? KnownByUnit { get; init; }

    /// <summary>Whether the column is only a stand-in for another, so that a fault in it must not stop the reading.</summary>
    internal bool Spare { get; init; }

    /// <summary>The value to take for a pooled worksheet that lacks the column.</summary>
    internal double? WhereAbsent { get; init; }

    /// <summary>Whether the cells name units, so that a lone % among them opens no comment.</summary>
    internal bool HoldsUnits { get; init; }

    internal bool IsClock => Quantity == Quantity.Time && Increasing;

    internal bool IsText => Quantity == Quantity.Text;
}
