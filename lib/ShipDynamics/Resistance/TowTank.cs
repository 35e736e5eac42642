using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace ShipDynamics;

/// <summary>A drag law fitted to steady speeds. The terms of the fit are called alpha and beta.</summary>
public sealed record DragFit(DragLaw Law, LeastSquaresFit Fit);

/// <summary>The best exponent and its 95% interval. An end is null where the runs set no limit within the range searched.</summary>
public sealed record ExponentFit(DragLaw Law, double? Low, double? High);

/// <summary>A drag law fitted to whole logs, with the half-widths of the 95% intervals of α and β, and the r.m.s. misfit in m.</summary>
public sealed record TrajectoryFit(DragLaw Law, double AlphaMargin, double BetaMargin, double Misfit);

/// <summary>Fits C = α + βv^p to the runs of one cargo.</summary>
public static class TowTank
{
    /// <summary>The fewest runs that can test a law: any two lines in the (α, β) plane cross somewhere.</summary>
    public const int FewestRuns = 3;

    private const double LowestP = 0.25, HighestP = 10;
    private const int SamplesPerLog = 100;

    /// <summary>Solves α + βv^p = mg/(ρSv²), one equation for each run, by unweighted least squares.</summary>
    public static DragFit Fit(IReadOnlyList<TowRun> runs, double p)
    {
        Require.Positive(p);
        if (Shortfall(runs) is { } cause)
        {
            throw new ArgumentException($"The fit {cause}.");
        }

        LeastSquaresFit fit = LeastSquares.Linear(
            [("alpha", [.. runs.Select(_ => 1.0)]), ("beta", [.. runs.Select(run => Math.Pow(Require.Positive(run.SteadySpeed), p))])],
            [.. runs.Select(run => run.DragCoefficient)]);
        return new DragFit(new DragLaw(fit["alpha"], fit["beta"], p), fit);
    }

    /// <summary>The fits for p = 1, 2, 3 and 4.</summary>
    public static DragFit[] Contest(IReadOnlyList<TowRun> runs) => [.. Enumerable.Range(1, 4).Select(p => Fit(runs, p))];

    /// <summary>The usable fit of the contest with the least residual sum, or null if none is usable.</summary>
    public static DragFit? Winner(IReadOnlyList<TowRun> runs) =>
        Contest(runs).Where(entry => entry.Law.IsUsable).MinBy(entry => entry.Fit.ResidualSumOfSquares);

    /// <summary>
    /// Fits p as well, between 0.25 and 10, which takes at least four runs. The interval holds every p whose residual sum is
    /// below RSS_min (1 + t²/(n − 3)), with Student's t: unlike a standard error, it follows the lopsided shape of RSS(p).
    /// </summary>
    public static ExponentFit FitExponent(IReadOnlyList<TowRun> runs)
    {
        int freedom = runs.Count - 3;
        if (freedom < 1)
        {
            throw new ArgumentException($"A fit of α, β and p with an interval needs at least 4 runs, but has {runs.Count}.");
        }

        double Rss(double p) => Fit(runs, p).Fit.ResidualSumOfSquares;
        double[] grid = Generate.LinearSpaced(40, LowestP, HighestP);
        double near = grid.MinBy(Rss), step = grid[1] - grid[0];
        double best = GoldenSection.Minimum(Rss, Math.Max(near - step, LowestP), Math.Min(near + step, HighestP));
        double limit = Rss(best) * (1 + Math.Pow(Coverage.Factor(freedom), 2) / freedom);
        double? Edge(double end) => Rss(end) <= limit ? null
            : Brent.TryFindRoot(p => Rss(p) / limit - 1, Math.Min(best, end),
                Math.Max(best, end), 1e-6, 200, out double edge) ? edge : best;
        return new ExponentFit(Fit(runs, best).Law, Edge(LowestP), Edge(HighestP));
    }

    /// <summary>
    /// Fits α and β to the logged positions, at the p of <paramref name="start"/>, so that no run needs to have reached its steady
    /// speed. The errors within one run are not independent, so the intervals come from leaving out one run at a time (the
    /// jackknife). A long log is thinned to 100 samples, so that each run has the same say.
    /// </summary>
    /// <exception cref="InvalidOperationException">No positive α and β fit the logs.</exception>
    public static TrajectoryFit FitTrajectories(IReadOnlyList<TowRun> runs, DragLaw start)
    {
        TowRun[] logged = [.. runs.Where(run => run.Log is not null)];
        int n = logged.Length;
        if (n < FewestRuns)
        {
            throw new ArgumentException($"A fit to whole trajectories needs at least {FewestRuns} logs, but has {n}.");
        }

        (DragLaw law, double misfit) = FitPositions(logged, start);
        DragLaw[] without = [.. Enumerable.Range(0, n).Select(i => FitPositions([.. logged[..i], .. logged[(i + 1)..]], law).Law)];
        double Margin(Func<DragLaw, double> part)
        {
            double mean = without.Average(part);
            return Coverage.Factor(n - 1) * Math.Sqrt((n - 1) * without.Average(other => Math.Pow(part(other) - mean, 2)));
        }

        return new TrajectoryFit(law, Margin(other => other.Alpha), Margin(other => other.Beta), misfit);
    }

    /// <summary>Why these runs cannot be fitted, or null if they can.</summary>
    internal static string? Shortfall(IReadOnlyList<TowRun> runs) =>
        runs.Count < FewestRuns ? $"needs at least {FewestRuns} runs, but has {runs.Count}"
        : runs.All(run => run.DriveMass == runs[0].DriveMass) || runs.All(run => run.SteadySpeed == runs[0].SteadySpeed)
            ? "needs runs with different drive masses and different speeds"
            : null;

    private static (DragLaw Law, double Misfit) FitPositions(TowRun[] runs, DragLaw start)
    {
        double[] Thinned(IReadOnlyList<double> values) => [.. Sampling.Spread(values.Count, SamplesPerLog).Select(i => values[i])];
        double[] measured = [.. runs.SelectMany(run => Thinned(run.Log!.Positions))];
        double[] Model(double[] c) => new DragLaw(c[0], c[1], start.P) is { IsUsable: true } law
            ? [.. runs.SelectMany(run => run.Predict(law, Thinned(run.Log!.Times)).Positions)]
            : [.. measured.Select(_ => double.NaN)];
        LeastSquaresFit fit = LeastSquares.Nonlinear([("alpha", start.Alpha), ("beta", start.Beta)], Model, measured);
        return (new DragLaw(fit["alpha"], fit["beta"], start.P), fit.Noise);
    }
}
