using MathNet.Numerics.Statistics;
using static System.FormattableString;
using static System.Math;

namespace ShipDynamics;

/// <summary>A turning point of a roll record.</summary>
/// <param name="Time">When the ship turned, in s.</param>
/// <param name="Heel">The heel there, in radians.</param>
public readonly record struct RollPeak(double Time, double Heel);

/// <summary>
/// The period and damping of a ship that was heeled and let go, for the model θ̈ + 2δθ̇ + bθ̇|θ̇| + ω₀²θ = 0. Averaged over a swing,
/// the amplitude A obeys dA/dt = −(δ + cA)·A with c = 4ωb/3π, so ln A = ln A₀ − δt − c∫A dt, which is fitted to the peaks.
/// The averaging assumes light damping, as ships have.
/// </summary>
public sealed class RollDecay
{
    private const int FewestPeaks = 5;

    private readonly LeastSquaresFit fit;

    private RollDecay(List<RollPeak> turns)
    {
        // Three peaks of a geometric decay fix the level that they swing about (Aitken's formula).
        Offset = turns.Zip(turns.Skip(1), turns.Skip(2))
            .Select(p => p.First.Heel - Pow(p.Second.Heel - p.First.Heel, 2) / (p.First.Heel - 2 * p.Second.Heel + p.Third.Heel)).Median();
        Peaks = [.. turns.Select(peak => peak with { Heel = peak.Heel - Offset })];

        double[] t = [.. Peaks.Select(peak => peak.Time - Peaks[0].Time)], a = [.. Peaks.Select(peak => Abs(peak.Heel))];
        if (a[^1] + a[^2] > 0.97 * (a[0] + a[1]))
            throw new ArgumentException("The roll does not die away: the record must show a ship that is let go and left alone.");
        Period = 2 * MathNet.Numerics.Fit.Line([.. t.Select((_, i) => (double)i)], t).B;

        var area = new double[t.Length];
        for (int i = 1; i < t.Length; i++) area[i] = area[i - 1] + (t[i] - t[i - 1]) * (a[i - 1] + 4 * Sqrt(a[i - 1] * a[i]) + a[i]) / 6;

        // The same noise on every peak moves ln A by noise/A, hence the weights A².
        fit = LeastSquares.Linear(
            [("ln A₀", [.. t.Select(_ => 1.0)]), ("δ", [.. t.Select(x => -x)]), ("b", [.. area.Select(x => -8 * x / (3 * Period))])],
            [.. a.Select(x => Log(x))], [.. a.Select(x => x * x)]);
    }

    /// <summary>The peaks of the free roll that were used, on both sides, measured from <see cref="Offset"/>.</summary>
    public IReadOnlyList<RollPeak> Peaks { get; }

    /// <summary>The reading about which the ship swings, in radians: a list, or the zero error of the sensor.</summary>
    public double Offset { get; }

    /// <summary>The mean time of one full roll, there and back, in s.</summary>
    public double Period { get; }

    /// <summary>δ, in 1/s.</summary>
    public double LinearDamping => fit["δ"];

    /// <summary>The standard error of δ, from the scatter of the peaks.</summary>
    public double LinearDampingError => fit.StandardError("δ");

    /// <summary>b, in 1/rad.</summary>
    public double QuadraticDamping => fit["b"];

    /// <summary>The standard error of b, from the scatter of the peaks.</summary>
    public double QuadraticDampingError => fit.StandardError("b");

    /// <summary>
    /// Analyses heels in radians at increasing times in s, evenly spaced or not, with about ten samples to a roll or more. The free roll
    /// is taken to start at the end of the largest swing, and to last while the swings are regular and stand clear of the noise.
    /// </summary>
    /// <exception cref="ArgumentException">The record holds no decaying roll; the message says why.</exception>
    public static RollDecay Analyse(IReadOnlyList<double> times, IReadOnlyList<double> heels)
    {
        if (times.Count != heels.Count) throw new ArgumentException($"There are {times.Count} times but {heels.Count} heels.");
        if (times.Count < 4 * FewestPeaks)
            throw new ArgumentException($"A roll-decay record needs at least {4 * FewestPeaks} samples, but has {times.Count}.");
        double[] t = [.. times.Select(time => Require.Finite(time, "Every time"))];
        double[] theta = [.. heels.Select(heel => Require.Finite(heel, "Every heel"))];
        for (int i = 1; i < t.Length; i++)
            if (t[i] <= t[i - 1])
                throw new ArgumentException(Invariant($"The times must increase, but {t[i]} s follows {t[i - 1]} s at sample {i + 1}."));

        List<RollPeak> peaks = new PeakFinder(t, theta).FreeRoll();
        return peaks.Count >= FewestPeaks ? new RollDecay(peaks) : throw new ArgumentException(
            $"The analysis needs {FewestPeaks} regular peaks after the largest swing, but finds {peaks.Count}. "
            + "The record is too short, too noisy or too coarsely sampled, holds a spike, or is not of a roll.");
    }

    /// <summary>The period and damping in one line.</summary>
    public override string ToString() =>
        Invariant($"Period {Period:G4} s, δ = {LinearDamping:G3} 1/s and b = {QuadraticDamping:G3} 1/rad, from {Peaks.Count} peaks");
}
