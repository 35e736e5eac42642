using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ShipDynamics.Tests;

public class CaptiveTestTests
{
    private static readonly double[] Levels = [-0.2, -0.1, -0.05, 0, 0.05, 0.1, 0.2];
    private static readonly PrimeMotion[] Grid = [.. from v in Levels from d in Levels select new PrimeMotion(V: v, D: 3 * d)];
    private static readonly PrimeMotion[] Cross = [.. Grid.Where(motion => motion.V == 0 || motion.D == 0)];

    private static CaptiveTest Tow(IEnumerable<PrimeMotion> motions, double noise = 0, int seed = 1)
    {
        var random = new Random(seed);
        double Noise() => noise * Normal.Sample(random, 0, 1);
        return new(motions.Select(
            motion => new CaptiveRun(motion, Mariner.Ship.Y.At(motion) + Noise(), Mariner.Ship.N.At(motion) + Noise())));
    }

    [Fact]
    public void The_cubic_preset_recovers_exact_forces_with_the_terms_that_the_test_reaches()
    {
        ForceModel fitted = Tow(Grid).Fit(HullForce.N, "cubic").Model;

        Assert.Equal("1 v d vvv ddd vvd vdd", string.Join(' ', fitted.Terms));
        Assert.All(fitted.Terms, term => Assert.Equal(Mariner.Ship.N[term.Name], fitted[term.Name], 1e-13));
        Assert.Equal("1 v d v|v| d|d|", string.Join(' ', Tow(Cross).Fit(HullForce.Y, "Modulus").Model.Terms));
    }

    [Theory]
    [InlineData("v,r,vvr", "cannot determine r, vvr", "rotating-arm")]
    [InlineData("v,d,vd", "cannot determine vd", "never varied together")]
    [InlineData("v,vu", "cannot determine vu", "approach speed")]
    [InlineData("v,v|v|,vvv,vvvvv", "cannot tell v, v|v|, vvv, vvvvv apart", "more values of drift")]
    public void A_term_out_of_reach_is_refused_with_the_test_that_reaches_it(string terms, string refusal, string remedy)
    {
        string message = Assert.Throws<InvalidOperationException>(() => Tow(Cross).Fit(HullForce.Y, terms)).Message;

        Assert.Contains(refusal, message);
        Assert.Contains(remedy, message);
    }

    [Fact]
    public void Jitter_in_the_readings_does_not_pass_for_another_setting()
    {
        var random = new Random(3);
        double Jitter() => 0.0005 * (2 * random.NextDouble() - 1);
        CaptiveTest test =
            Tow(from v in new[] { -0.1, 0, 0.1 } from _ in Levels select new PrimeMotion(V: v + Jitter(), D: Jitter()));

        Assert.Contains("rudder angle", test.WhyNot("v,d"));
        Assert.Contains("cannot tell v, vvv apart", test.WhyNot("v,vvv"));
        Assert.Null(test.WhyNot("1,v"));
    }

    [Fact]
    public void Too_few_runs_and_a_missing_surge_force_are_named()
    {
        Assert.Contains("at least 3 runs", Tow([new(V: 0.1), new(V: 0.2)]).WhyNot("v,vvv"));
        Assert.Contains(
            "X was not measured", Assert.Throws<InvalidOperationException>(() => Tow(Grid).Fit(HullForce.X, "vv")).Message);
    }

    [Fact]
    public void The_leave_one_out_error_equals_refitting_without_each_run()
    {
        CaptiveTest test = Tow(Grid, noise: 2e-5);
        double slow = test.Runs
            .Select(left => left.Y - test.Where(run => run != left).Fit(HullForce.Y, "v,vvv,d").Model.At(left.Motion))
                .RootMeanSquare();

        Assert.Equal(slow, test.Fit(HullForce.Y, "v,vvv,d").LeaveOneOutError, 1e-14);
    }

    [Fact]
    public void Aicc_matches_a_case_worked_on_paper()
    {
        // The mean of ±1 leaves RSS = n = 4, and k = 2: 4 ln 1 + 4 + 12/1.
        var test = new CaptiveTest(new[] { 1.0, -1, 1, -1 }.Select(y => new CaptiveRun(default, y, 0)));

        Assert.Equal(16, test.Fit(HullForce.Y, "1").Aicc, 1e-12);
    }

    [Fact]
    public void Drawn_models_scatter_as_the_standard_error_says()
    {
        CaptiveFit fit = Tow(Grid, noise: 2e-5).Fit(HullForce.Y, "cubic");
        var random = new Random(5);
        var motion = new PrimeMotion(V: 0.15, D: 0.4);
        double scatter = Enumerable.Range(0, 2000).Select(_ => fit.Draw(random).At(motion)).StandardDeviation();

        Assert.InRange(scatter / fit.StandardErrorAt(motion), 0.95, 1.05);
    }

    [Fact]
    public void Repeats_are_runs_with_the_same_motion_and_speed()
    {
        var test = new CaptiveTest(
        [
            new(new(V: 0.1009), Y: 1, N: 0, Speed: 1.500), new(new(V: 0.1011), Y: 3, N: 0, Speed: 1.503),
            new(new(V: 0.1), Y: 9, N: 0, Speed: 2), new(new(V: 0.2), Y: 9, N: 0, Speed: 1.5),
        ]);

        Assert.Equal(2, Assert.Single(test.Repeats()).Runs.Count);
        Assert.Equal(Math.Sqrt(2), test.RepeatScatter(HullForce.Y).Value, 1e-12);
        Assert.Null(Tow(Grid).RepeatScatter(HullForce.Y));
    }

    [Theory]
    [InlineData(-1, 1, 1, 1, "Y_v is positive")]
    [InlineData(1, -1, 1, 1, "Y_δ is negative")]
    [InlineData(1, 1, 1, -1, "rudder at the bow")]
    [InlineData(0, 1, 1, 1, "column was not read")]
    [InlineData(1, 1, 20, 20, "L·d")]
    public void Another_convention_draws_one_warning(double v, double d, double y, double n, string warning)
    {
        CaptiveTest test = Tow(Grid, noise: 2e-5);
        var other = new CaptiveTest(
            test.Runs.Select(run => new CaptiveRun(new(V: v * run.Motion.V, D: d * run.Motion.D), y * run.Y, n * run.N)));

        Assert.Empty(test.Warnings());
        Assert.Contains(warning, Assert.Single(other.Warnings()));
    }

    [Fact]
    public void Without_a_rudder_a_reversed_moment_shows_in_the_centre_of_pressure()
    {
        var reversed = new CaptiveTest(Tow(Grid, noise: 2e-5).Only("v").Runs.Select(run => run with { N = -run.N }));

        Assert.Contains("aft of amidships", Assert.Single(reversed.Warnings()));
    }

    [Fact]
    public void An_arm_in_air_reads_the_centrifugal_force_alone()
    {
        // 100 kg, 0.2 m ahead of the origin, on a 10 m arm at 2 m/s: m U²/R outward, and m x_G r² forward.
        var scale = new PrimeScale(4);
        var run = new CaptiveRun(new(R: 0.4), Y: -40 / scale.Force(2), N: -8 / scale.Moment(2), X: 0.8 / scale.Force(2));
        CaptiveRun water = new CaptiveTest([run]).WithoutInertia(RigidBody.FromSI(scale, 100, 90, 0.2)).Runs[0];

        Assert.All(Enum.GetValues<HullForce>(), force => Assert.Equal(0, water[force], 1e-15));
    }
}
