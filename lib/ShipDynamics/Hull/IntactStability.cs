using MathNet.Numerics.Integration;
using static ShipDynamics.Angles;

namespace ShipDynamics;

/// <summary>One requirement on a ship's stability.</summary>
/// <param name="Name">What is measured.</param>
/// <param name="Required">The least value allowed.</param>
/// <param name="Actual">The ship's value.</param>
/// <param name="Unit">The unit of both.</param>
public sealed record StabilityCriterion(string Name, double Required, double Actual, string Unit)
{
    /// <summary>Whether the ship meets it.</summary>
    public bool Passes => Actual >= Required;
}

/// <summary>
/// The general criteria of IMO's 2008 Intact Stability Code, part A, 2.2, for a hull with no openings to flood through.
/// The limits are taken from secondary sources, and serve for teaching, not for approving a ship.
/// </summary>
public static class IntactStability
{
    /// <summary>Judges a GZ curve (heel in radians to arm in m, read from 0 to 90°) and a metacentric height in m.</summary>
    public static IReadOnlyList<StabilityCriterion> Criteria(Func<double, double> gz, double gm)
    {
        double to30 = SimpsonRule.IntegrateComposite(gz, 0, Radians(30), 60);
        double from30To40 = SimpsonRule.IntegrateComposite(gz, Radians(30), Radians(40), 20);
        return
        [
            new("Area under GZ to 30°", 0.055, to30, "m·rad"),
            new("Area under GZ to 40°", 0.09, to30 + from30To40, "m·rad"),
            new("Area under GZ from 30° to 40°", 0.03, from30To40, "m·rad"),
            new("Largest GZ at 30° or more", 0.20, gz(Radians(PeakDegrees(gz, from: 30))), "m"),
            new("Heel at the largest GZ", 25, PeakDegrees(gz, from: 0), "°"),
            new("GM", 0.15, Require.Finite(gm), "m"),
        ];
    }

    private static double PeakDegrees(Func<double, double> gz, int from)
    {
        int best = Enumerable.Range(from, 91 - from).MaxBy(degrees => gz(Radians(degrees)));
        return Math.Round(GoldenSection.Minimum(degrees => -gz(Radians(degrees)), Math.Max(best - 1, from), Math.Min(best + 1, 90)), 6);
    }
}
