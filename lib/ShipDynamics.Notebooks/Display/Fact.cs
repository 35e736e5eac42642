namespace ShipDynamics.Notebooks;

internal sealed record CheckReport(string Id, CheckStatus Status, string Message);

/// <summary>What a display says, as data. A runner sends it along with the HTML, so that nobody need read it back from there.</summary>
internal sealed record Fact
{
    public CheckReport? Verdict { get; init; }

    /// <summary>Named results, with null for "did not happen".</summary>
    public Dictionary<string, double?>? Results { get; init; }

    public string? Warning { get; init; }

    /// <summary>Whether the warning is that a sentence of the text is untrue.</summary>
    public bool IsFailedClaim { get; init; }
}
