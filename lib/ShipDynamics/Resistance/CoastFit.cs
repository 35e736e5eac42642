using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;

namespace ShipDynamics;

/// <summary>What a coast-down fit says of one moment.</summary>
/// <param name="Time">The time, in s.</param>
/// <param name="Speed">v, in m/s.</param>
/// <param name="SpeedSigma">Its standard error.</param>
/// <param name="Resistance">r, the resistance per unit mass, in m/s².</param>
/// <param name="Sigma">Its standard error σ_r.</param>
/// <param name="Slope">dr/dv, in 1/s. Times √(gL) it is ∂r/∂Fr.</param>
/// <param name="SlopeSigma">Its standard error.</param>
public sealed record CoastPoint(double Time, double Speed, double SpeedSigma, double Resistance,
    double Sigma, double Slope, double SlopeSigma);

/// <summary>The speed at which r(v) is steepest, with its 95% interval, all in m/s. Over √(gL) they give Fr_max.</summary>
/// <param name="Speed">The speed.</param>
/// <param name="Low">The lower end of the interval.</param>
/// <param name="High">The upper end of the interval.</param>
/// <param name="IsPeak">False if the curve may be steepest at an end of the range searched, so that the record shows no peak.</param>
public sealed record SteepestPoint(double Speed, double Low, double High, bool IsPeak);

/// <summary>
/// A fitted series: the rows that give the speed and its derivatives, the coefficients, and F, where F Fᵀ is their covariance.
/// </summary>
internal sealed record TrackSeries(Func<double, int, Vector<double>> Row, Vector<double> Coefficients, Matrix<double> Factor)
{
    public double StandardError(Vector<double> row) => (row * Factor).L2Norm();
}

/// <summary>One polynomial fit of a coast-down record, and the resistance curve that follows from it.</summary>
public sealed class CoastFit
{
    private readonly TrackSeries series;
    private readonly SurgeAddedMass addedMass;

    internal CoastFit(CoastSource source, int terms, double noise, int freedom, (double, double) span,
        TrackSeries series, SurgeAddedMass addedMass) =>
        (Source, Terms, Noise, DegreesOfFreedom, (Start, End), this.series, this.addedMass) =
            (source, terms, noise, freedom, span, series, addedMass);

    /// <summary>The measurements that were fitted.</summary>
    public CoastSource Source { get; }

    /// <summary>The number of terms k. The speed fit itself has k − 1.</summary>
    public int Terms { get; }

    /// <summary>σ̂, in m or in m/s. For the joint fit it is a ratio: near 1 if positions and speeds tell the same story.</summary>
    public double Noise { get; }

    /// <summary>The number of samples less the number of coefficients.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>How many standard errors reach to the edge of the 95% band (Student's t).</summary>
    public double CoverageFactor => Coverage.Factor(DegreesOfFreedom);

    /// <summary>The time of the first sample, in s. Outside the samples a polynomial says nothing.</summary>
    public double Start { get; }

    /// <summary>The time of the last sample, in s.</summary>
    public double End { get; }

    /// <summary>The speed and the resistance at a time, with σ_r² = W D Wᵀ.</summary>
    public CoastPoint At(double time)
    {
        Vector<double>[] rows = Rows(time);
        (double v, double a, double slope) = Motion(rows, series.Coefficients);
        double factor = 1 + addedMass.At(v);
        double slopeSigma = series.StandardError((factor * rows[2] + slope * rows[1]) / a);
        return new CoastPoint(time, v, series.StandardError(rows[0]), -factor * a,
            series.StandardError(factor * rows[1]), slope, slopeSigma);
    }

    /// <summary>The fit at evenly spaced times from <see cref="Start"/> to <see cref="End"/>.</summary>
    public CoastPoint[] Curve(int count = 301) => [.. Generate.LinearSpaced(count, Start, End).Select(At)];

    /// <summary>
    /// The fit when the ship first slowed to a speed, or null if it never had that speed. The moment is itself uncertain,
    /// and σ_r includes that.
    /// </summary>
    public CoastPoint? AtSpeed(double speed)
    {
        double Excess(double time) => series.Row(time, 0) * series.Coefficients - speed;
        double[] times = Generate.LinearSpaced(101, Start, End);
        int after = Enumerable.Range(1, 100).FirstOrDefault(i => Excess(times[i]) <= 0 && Excess(times[i - 1]) > 0);
        if (after == 0)
        {
            return null;
        }

        CoastPoint point = At(Brent.FindRoot(Excess, times[after - 1], times[after], 1e-8, 200));
        Vector<double>[] rows = Rows(point.Time);
        return point with { Sigma = series.StandardError((1 + addedMass.At(speed)) * rows[1] + point.Slope * rows[0]) };
    }

    /// <summary>
    /// Finds the maximum of dr/dv, with an interval from 200 seeded draws of the coefficients. Near the ends of a record that
    /// slope is mostly noise, so the search keeps to where its standard error is below a fifth of r_max/v_max.
    /// The result is null if it is nowhere known that well.
    /// </summary>
    public SteepestPoint? Steepest()
    {
        CoastPoint[] curve = Curve(601);
        double limit = 0.2 * curve.Max(point => point.Resistance) / curve.Max(point => point.Speed);
        Vector<double>[][] grid = [.. curve.Where(point => point.SlopeSigma < limit).Select(point => Rows(point.Time))];
        if (grid.Length == 0)
        {
            return null;
        }

        (int Index, double Speed) Peak(Vector<double> p) =>
            grid.Select(rows => Motion(rows, p)).Index().MaxBy(point => point.Item.Slope) is var (i, peak) ? (i, peak.Speed) : default;
        var noise = new Normal(new Random(1));
        Vector<double> Draw() => series.Coefficients + series.Factor * CreateVector.Random<double>(series.Coefficients.Count, noise);
        (int Index, double Speed)[] draws = [.. Enumerable.Range(0, 200).Select(_ => Peak(Draw())).OrderBy(draw => draw.Speed)];
        bool isPeak = draws.Count(draw => draw.Index == 0 || draw.Index == grid.Length - 1) <= draws.Length / 10;
        return new SteepestPoint(Peak(series.Coefficients).Speed, draws[4].Speed, draws[^5].Speed, isPeak);
    }

    private Vector<double>[] Rows(double time) => [series.Row(time, 0), series.Row(time, 1), series.Row(time, 2)];

    private (double Speed, double Acceleration, double Slope) Motion(Vector<double>[] rows, Vector<double> p)
    {
        (double v, double a, double jerk) = (rows[0] * p, rows[1] * p, rows[2] * p);
        return (v, a, -(1 + addedMass.At(v)) * jerk / a - addedMass.Slope(v) * a);
    }
}
