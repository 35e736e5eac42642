using MathNet.Numerics.Distributions;
using static System.Math;

namespace ShipDynamics.Tests;

public class RollDecayTests
{
    private static readonly double[] Times = [.. Enumerable.Range(0, 3000).Select(i => i * 0.02)];

    [Theory, InlineData(0.005), InlineData(0.05), InlineData(0.15)]
    public void A_damped_cosine_gives_its_period_rate_and_offset(double delta)
    {
        RollDecay decay = Analyse(t => 0.4 + 0.2 * Exp(-delta * t) * Cos(2 * t));
        Assert.Equal(PI, decay.Period, 1e-3);
        Assert.Equal(1, decay.LinearDamping / delta, 0.005);
        Assert.Equal(0, decay.QuadraticDamping, 0.002);
        Assert.Equal(0.4, decay.Offset, 1e-4);
    }

    [Fact]
    public void The_truth_is_recovered_through_lead_in_offset_noise_rounding_and_uneven_times() => Seeded.ForAll(40, random =>
    {
        double period = Pow(10, random.Between(0, 1.3)), omega = 2 * PI / period, release = random.Between(0, 8) * period;
        double delta = random.Between(0.005, 0.03) * omega, b = random.Between(0.1, 0.5), offset = random.Between(-0.1, 0.1);
        double start = random.Between(0.15, 0.3) * (random.Next(2) * 2 - 1), gap = period / random.Between(15, 200);
        Solution free = Ode.SolveAdaptive((_, y) => [y[1], -2 * delta * y[1] - b * y[1] * Abs(y[1]) - omega * omega * y[0]],
            [start, 0], 41 * period);
        double Heel(double t) => t > release ? free.At(t - release)[0] : start * Clamp(3 * t / release - 1, 0, 1);

        double[] times = [.. Enumerable.Range(0, (int)((release + 40 * period) / gap)).Select(i => (i + random.Between(0, 0.9)) * gap)];
        RollDecay decay = RollDecay.Analyse(times, [.. times.Select(t => Round(Heel(t) + Normal.Sample(random, offset, 4e-4), 3))]);
        Assert.Equal(1, decay.Period / period, 0.002);
        Assert.Equal(offset, decay.Offset, 5e-4);
        Assert.Equal(1, decay.LinearDamping / delta, 0.1);
        Assert.Equal(b, decay.QuadraticDamping, 0.04);
        Assert.Equal(release + period / 2, decay.Peaks[0].Time, 0.05 * period);
    });

    [Fact]
    public void A_second_push_ends_the_free_roll()
    {
        RollDecay decay = Analyse(t => (t < 10.25 * PI ? 0.2 : 1.5) * Exp(-0.08 * t) * Cos(2 * t));
        Assert.True(decay.Peaks[^1].Time < 10.25 * PI);
        Assert.Equal(0.08, decay.LinearDamping, 1e-3);
    }

    [Fact]
    public void Records_without_a_decay_are_refused_with_the_cause()
    {
        var random = new Random(1);
        Refusal.Names("finds 0", () => Analyse(_ => 0.1));
        Refusal.Names("too noisy", () => Analyse(_ => Normal.Sample(random, 0, 1)));
        Refusal.Names("too short", () => Analyse(t => Exp(-0.01 * t) * Cos(0.2 * t)));
        Refusal.Names("does not die away", () => Analyse(t => Exp(-1e-4 * t) * Cos(2 * t)));
        Refusal.Names("Every heel", () => Analyse(t => Sqrt(5 - t)));
        Refusal.Names("must increase", () => RollDecay.Analyse([.. Times, 1], [.. Times, 1]));
        Refusal.Names("3000 times but 1 heels", () => RollDecay.Analyse(Times, [1]));
        Refusal.Names("at least 20 samples", () => RollDecay.Analyse([1], [1]));
    }

    private static RollDecay Analyse(Func<double, double> heel) => RollDecay.Analyse(Times, [.. Times.Select(heel)]);
}
