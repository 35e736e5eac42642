using MathNet.Numerics;

namespace ShipDynamics.Notebooks.Tests;

public class CoastDownTests
{
    private static readonly SyntheticCoast Ship = new();
    private static readonly double[] Times = Generate.LinearSpaced(60, 0, 590);

    private static CoastDown Analyse(CoastRecord record) => new(record, SyntheticCoast.AddedMass);

    private static CoastDown OfSpeeds(Func<double, double> speed) => Analyse(new CoastRecord(Times, null, [.. Times.Select(speed)]));

    [Fact]
    public void The_added_mass_of_the_papers_ship_is_a_tenth() => Assert.Equal(0.1042, SurgeAddedMass.CargoShip(150, 20_200).At(8.2), 5e-5);

    [Fact]
    public void An_added_mass_is_read_from_text_but_not_with_a_decimal_comma()
    {
        Assert.Equal(new SurgeAddedMass(0.05, 0, -1e-3), SurgeAddedMass.Parse("0.05,0, -1e-3"));
        Refusal.Names("decimal points", () => SurgeAddedMass.Parse("0,05"));
    }

    [Fact]
    public void Thinning_keeps_both_columns_when_they_alternate()
    {
        CoastRecord full = Ship.Measure(1, 200);
        double[] Every(IReadOnlyList<double> column, int parity) => [.. column.Select((value, i) => i % 2 == parity ? value : double.NaN)];
        CoastDown half = Analyse(new CoastRecord(full.Times, Every(full.Positions, 0), Every(full.Speeds, 1))).Thinned(0.5);
        Assert.Equal([50, 50, 100], half.Record.Sources.Select(half.Count));
    }

    [Fact]
    public void Quadratic_resistance_comes_back_from_its_exact_track()
    {
        // With r = k v² and a constant n_r, v = v₀/(1 + c v₀ t) and x = ln(1 + c v₀ t)/c, where c = k/(1 + n_r).
        const double K = 3e-4, C = K / 1.1;
        var record = new CoastRecord(Times, [.. Times.Select(t => Math.Log(1 + 8 * C * t) / C)],
            [.. Times.Select(t => 8 / (1 + 8 * C * t))]);
        Assert.All(record.Sources, source =>
        {
            CoastFit fit = new CoastDown(record, new SurgeAddedMass(0.1)).Fit(source, 16);
            Assert.Equal(K * 25, fit.AtSpeed(5).Resistance, 1e-8);
            Assert.Equal(2 * K * 5, fit.AtSpeed(5).Slope, 1e-7);
            Assert.Null(fit.AtSpeed(9));
        });
    }

    [Fact]
    public void The_joint_fit_with_gaps_equals_least_squares_on_every_sample()
    {
        CoastRecord full = Ship.Measure(3, 90);
        double[] x = [.. full.Positions.Select((value, i) => i % 3 == 0 ? double.NaN : value)];
        double[] v = [.. full.Speeds.Select((value, i) => i is > 20 and < 45 ? double.NaN : value)];
        CoastDown coast = Analyse(new CoastRecord(full.Times, x, v));
        var rows = x.Select((value, i) => (T: full.Times[i] / 750 - 1, Value: value, Source: CoastSource.Position))
            .Concat(v.Select((value, i) => (T: full.Times[i] / 750 - 1, Value: value, Source: CoastSource.Speed)))
            .Where(row => !double.IsNaN(row.Value)).ToList();
        LeastSquaresFit powers = LeastSquares.Linear(
            [.. Enumerable.Range(0, 9).Select(j => ($"t{j}", rows.Select(row =>
                row.Source == CoastSource.Position ? Math.Pow(row.T, j) : j * Math.Pow(row.T, Math.Max(j - 1, 0)) / 750).ToArray()))],
            [.. rows.Select(row => row.Value)], [.. rows.Select(row => 1 / coast.Variance(row.Source, 9))]);

        CoastPoint middle = coast.Fit(CoastSource.Joint, 9).At(750);
        double factor = 2 * (1 + SyntheticCoast.AddedMass.At(middle.Speed)) / (750 * 750);
        Assert.Equal(powers["t1"] / 750, middle.Speed, 1e-9);
        Assert.Equal(-factor * powers["t2"], middle.Resistance, 1e-12);
        Assert.Equal(factor * powers.StandardError("t2"), middle.Sigma, 1e-12);
    }

    [Theory]
    [InlineData(100, 0.009, 3, 0.02)]
    [InlineData(500, 0.009, 3, 0.02)]
    [InlineData(2000, 0.009, 15, 0.05)]
    [InlineData(100, 0, 5, 0.03)]
    public void The_default_band_holds_the_truth_92_to_98_times_in_100_and_the_papers_does_not(int n,
        double wave, double sigmaX, double sigmaV)
    {
        SyntheticCoast ship = Ship with { Wave = wave, PositionNoise = sigmaX, SpeedNoise = sigmaV };
        var truth = ship.Truth();
        CoastDown[] trials = [.. Enumerable.Range(1, 60).Select(seed => Analyse(ship.Measure(seed, n)))];
        double Held(CoastFit fit) => fit.CoverageFactor is var t
            ? fit.Curve(21).Average(point => Math.Abs(point.Resistance - truth(point.Time).Resistance) <= t * point.Sigma ? 1.0 : 0) : 0;
        Assert.All(Enum.GetValues<CoastSource>(), source =>
        {
            Assert.InRange(trials.Average(trial => Held(trial.Fit(source))), 0.92, 0.98);
            Assert.InRange(trials.Average(trial => Held(trial.Fit(source, trial.PlateauTerms(source)))), 0, 0.88);
        });
    }

    [Theory]
    [InlineData(0.14, 8.2)]
    [InlineData(0.165, 9.2)]
    public void The_steepest_point_is_found_within_its_interval(double hump, double startSpeed)
    {
        SyntheticCoast ship = Ship with { Hump = hump, StartSpeed = startSpeed };
        double truth = Generate.LinearRange(3, 0.001, 8).MaxBy(v => ship.Resistance(v + 0.001) - ship.Resistance(v - 0.001));
        int held = Enumerable.Range(1, 20).Select(ship.Trial)
            .Select(coast => coast.Fit(CoastSource.Joint, coast.SlopeTerms(CoastSource.Joint)).Steepest())
            .Count(point => point.IsPeak && point.Low <= truth && truth <= point.High);
        Assert.InRange(held, 17, 20);
    }

    [Fact]
    public void A_curve_that_only_steepens_has_no_peak() =>
        Assert.False(OfSpeeds(t => 8 / (1 + t / 400)).Fit(CoastSource.Speed, 12).Steepest().IsPeak);

    [Fact]
    public void A_record_that_is_not_a_coast_down_is_refused_with_its_cause()
    {
        Refusal.Names("speeds up", () => OfSpeeds(t => 2 + t / 100));
        Refusal.Names("speeds up", () => OfSpeeds(t => 3 + Math.Abs(t - 400) / 100));
        Refusal.Names("does not slow down", () => OfSpeeds(t => 5 + 0.01 * Math.Sin(t * t)));
        Refusal.Names("does not move ahead", () => OfSpeeds(t => -5 + t / 200));
        Refusal.Names("at least 12", () => new CoastRecord([0, 1, 2], [0, 2, 3], null));
        Refusal.Names("must increase", () => new CoastRecord([.. Times, 590], null, [.. Times, 0]));
        Refusal.Names("too few positions", () => OfSpeeds(t => 8 - t / 100).Fit(CoastSource.Joint));
        Refusal.Names("from 3 to 40", () => OfSpeeds(t => 8 - t / 100).Fit(CoastSource.Speed, 2));
    }
}
