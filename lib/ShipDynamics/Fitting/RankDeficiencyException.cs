namespace ShipDynamics;

/// <summary>The measurements cannot tell some terms of a model apart, so that no single best fit exists.</summary>
public sealed class RankDeficiencyException : InvalidOperationException
{
    internal RankDeficiencyException(string message, IReadOnlyList<string> terms) : base(message) => Terms = terms;

    /// <summary>The terms that are zero throughout, or are combinations of one another, in the model's order.</summary>
    public IReadOnlyList<string> Terms { get; }
}
