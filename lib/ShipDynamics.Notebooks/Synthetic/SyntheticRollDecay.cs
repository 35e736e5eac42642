using MathNet.Numerics.Distributions;
using static System.FormattableString;
using static System.Math;

namespace ShipDynamics.Notebooks;

/// <summary>
/// A made-up roll-decay test of a ship model, with known answers. The model lies still, is heeled, held and let go, and then obeys
/// θ̈ + 2δθ̇ + bθ̇|θ̇| + ω₀²θ = 0. Its sensor has a zero error and noise, and reads to 0.01°.
/// </summary>
public sealed class SyntheticRollDecay
{
    private const double SampleRate = 25, Duration = 50, HeelingStarts = 3, HeelingEnds = 5, Release = 6;
    private const double StartDeg = 12, OffsetDeg = 0.3, NoiseDeg = 0.03;

    /// <summary>Seed 0 gives the course's own record. Any other gives a model whose true values differ by up to 20%.</summary>
    public SyntheticRollDecay(int seed = 0)
    {
        var random = new Random(seed);
        double Vary(double value) => seed == 0 ? value : value * (0.8 + 0.4 * random.NextDouble());
        (Period, LinearDamping, QuadraticDamping) = (Vary(2), Vary(0.03), Vary(0.25));

        double stiffness = Pow(2 * PI / Period, 2);
        Solution free = Ode.Solve(
            (_, y) => [y[1], -2 * LinearDamping * y[1] - QuadraticDamping * y[1] * Abs(y[1]) - stiffness * y[0]],
            [Angles.Radians(StartDeg), 0], Duration - Release, 0.02);
        double TrueDeg(double t) => t >= Release ? Angles.Degrees(free.At(t - Release)[0])
            : StartDeg * Pow(Sin(PI / 2 * Clamp((t - HeelingStarts) / (HeelingEnds - HeelingStarts), 0, 1)), 2);

        Times = [.. Enumerable.Range(0, (int)(SampleRate * Duration) + 1).Select(i => i / SampleRate)];
        Heels = [.. Times.Select(t => Angles.Radians(Round(TrueDeg(t) + Normal.Sample(random, OffsetDeg, NoiseDeg), 2) + 0.0))];
    }

    /// <summary>The true undamped period 2π/ω₀, in s.</summary>
    public double Period { get; }

    /// <summary>The true δ, in 1/s.</summary>
    public double LinearDamping { get; }

    /// <summary>The true b, in 1/rad.</summary>
    public double QuadraticDamping { get; }

    /// <summary>The times of the samples, in s.</summary>
    public double[] Times { get; }

    /// <summary>What the sensor read, in radians.</summary>
    public double[] Heels { get; }

    /// <summary>The record as a CSV file, whose comment lines give its origin and true values.</summary>
    public string ToCsv() => Invariant($"""
        # Synthetic roll-decay record of a ship model, made by data/make-roll-decay.dib. Nothing here was measured.
        # The model is heeled to {StartDeg} deg, let go at {Release} s, and obeys theta'' + 2 delta theta' + b theta' |theta'| + (2 pi / T)^2 theta = 0.
        # True values: T = {Period:G6} s; delta = {LinearDamping:G6} 1/s; b = {QuadraticDamping:G6} 1/rad.
        # The sensor has a zero error of {OffsetDeg} deg and normal noise of {NoiseDeg} deg, and reads to 0.01 deg.
        time (s),roll (deg)

        """).ReplaceLineEndings("\n") + string.Concat(Times.Zip(Heels, (t, heel) => Invariant($"{t:F2},{Angles.Degrees(heel):F2}\n")));
}
