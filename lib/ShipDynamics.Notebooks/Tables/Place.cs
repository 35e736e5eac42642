namespace ShipDynamics.Notebooks;

/// <summary>Where in a data file a fault lies.</summary>
internal sealed record Place(string File, int? Line = null, string? Column = null)
{
    public Place At(int line) => this with { Line = line };

    public InvalidDataException Error(string cause) =>
        new($"{File}{(Line is null ? "" : $", line {Line}")}{(Column is null ? "" : $", column {Column}")}: {cause}");

    /// <summary>A piece of the file in quotes, on one line and cut short.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(60).Select(c => char.IsControl(c) ? ' ' : c))}{(text.Length > 60 ? "…" : "")}'";
}
