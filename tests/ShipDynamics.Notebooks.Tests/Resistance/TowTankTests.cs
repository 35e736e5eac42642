using MathNet.Numerics;

namespace ShipDynamics.Notebooks.Tests;

public class TowTankTests
{
    private static readonly DragLaw Light = SyntheticTowTank.Truth["light"];

    private static TowRun[] LightRuns(int seed, bool withLogs = false) => SyntheticTowTank.Runs(seed, withLogs)[..6];

    private static TowRun[] ExactRuns(DragLaw law) => [.. LightRuns(1).Select(run => run with { SteadySpeed = run.SteadySpeedUnder(law) })];

    private static TowLog ExactLog(TowRun run, DragLaw law, double duration)
    {
        double[] times = Generate.LinearSpaced(200, 0, duration);
        return new TowLog(times, run.Predict(law, times).Positions);
    }

    [Fact]
    public void Constant_drag_follows_the_tanh_solution()
    {
        var run = new TowRun("light", 3, 0.02, 0.12, 0.5, 0.2);
        double a = 2 * 0.02 * 9.81 / 12.02, b = 2 * 1000 * 0.04 * 0.12 / 12.02;
        double[] times = [0, 1, 5, 30];
        (double[] x, double[] v) = run.Predict(new DragLaw(0.04, 0, 1), times);
        Assert.All(times.Index(), t => Assert.Equal(Math.Sqrt(a / b) * Math.Tanh(Math.Sqrt(a * b) * t.Item), v[t.Index], 1e-7));
        Assert.Equal(Math.Log(Math.Cosh(Math.Sqrt(a * b) * 30)) / b, x[^1], 1e-7);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4)]
    public void Exact_runs_give_back_their_law(int p)
    {
        TowRun[] runs = ExactRuns(new DragLaw(0.03, 0.8, p));
        DragLaw winner = TowTank.Winner(runs).Law;
        Assert.Equal([0.03, 0.8, p], new[] { winner.Alpha, winner.Beta, winner.P }.Select(value => Math.Round(value, 7)));
        Assert.Equal(p, TowTank.FitExponent(runs).Law.P, 1e-5);
        Assert.Equal(winner.Beta * Math.Pow(0.3, p), winner.Gamma(0.5) * Math.Pow(0.3 / Math.Sqrt(9.81 * 0.5), p), 1e-12);
    }

    [Fact]
    public void The_intervals_hold_the_true_values_about_as_often_as_they_claim()
    {
        TowRun[][] sessions = [.. Enumerable.Range(1, 400).Select(seed => LightRuns(seed))];
        double Share(string term, double truth) =>
            sessions.Average(runs => TowTank.Fit(runs, 4).Fit.Interval(term) is var (low, high) && low <= truth && truth <= high ? 1.0 : 0);
        Assert.InRange(Share("alpha", Light.Alpha), 0.9, 0.99);
        Assert.InRange(Share("beta", Light.Beta), 0.9, 0.99);
        Assert.InRange(sessions.Select(TowTank.FitExponent).Average(fit => fit.Low > 4 || fit.High < 4 ? 0.0 : 1), 0.9, 0.99);
    }

    [Fact]
    public void A_falling_coefficient_has_no_winner() =>
        Assert.Null(TowTank.Winner([.. LightRuns(1).Select(run => run with { SteadySpeed = Math.Pow(run.DriveMass, 0.55) })]));

    [Fact]
    public void Whole_trajectories_give_the_law_when_no_run_has_settled()
    {
        TowRun[] runs = [.. ExactRuns(Light).Select(run => run with { Log = ExactLog(run, Light, 5) })];
        Assert.All(runs, run => Assert.False(run.Log.Final().IsSteady));
        DragLaw law = TowTank.FitTrajectories(runs, new DragLaw(0.05, 1, 4)).Law;
        Assert.Equal(Light.Alpha, law.Alpha, 1e-6);
        Assert.Equal(Light.Beta, law.Beta, 1e-4);
    }

    [Fact]
    public void The_jackknife_intervals_hold_the_truth_in_most_sessions()
    {
        TrajectoryFit[] fits = [.. Enumerable.Range(1, 12).Select(seed => TowTank.FitTrajectories(LightRuns(seed, withLogs: true), Light))];
        Assert.InRange(fits.Count(fit => Math.Abs(fit.Law.Alpha - Light.Alpha) <= fit.AlphaMargin), 10, 12);
        Assert.InRange(fits.Count(fit => Math.Abs(fit.Law.Beta - Light.Beta) <= fit.BetaMargin), 10, 12);
        Assert.InRange(fits.Average(fit => fit.AlphaMargin) / Light.Alpha, 0.02, 0.12);
    }

    [Fact]
    public void A_noisy_log_gives_the_steady_speed() => Seeded.ForAll(5, random =>
    {
        int seed = random.Next();
        Assert.All(SyntheticTowTank.Runs(seed).Zip(SyntheticTowTank.Runs(seed, withLogs: false)), pair =>
        {
            Assert.True(pair.First.Log.Final().IsSteady);
            Assert.Equal(1, pair.First.SteadySpeed / pair.Second.SteadySpeed, 0.003);
        });
    });

    [Fact]
    public void An_assumed_law_says_so() => Assert.StartsWith("ASSUMED", (Light with { IsAssumed = true }).ToString());

    [Fact]
    public void Too_little_data_is_refused_with_its_cause()
    {
        TowRun[] runs = LightRuns(1);
        Refusal.Names("at least 3 runs, but has 2", () => TowTank.Fit(runs[..2], 2));
        Refusal.Names("different drive masses", () => TowTank.Fit([.. runs.Select(run => run with { DriveMass = 0.01 })], 2));
        Refusal.Names("at least 4 runs", () => TowTank.FitExponent(runs[..3]));
        Refusal.Names("at least 3 logs", () => TowTank.FitTrajectories(runs, Light));
        Refusal.Names("1 s follows 1 s", () => new TowLog([0, 1, 1], [0, 1, 2]));
    }
}
