using System.Text.Json.Nodes;
using static ShipDynamics.Angles;

namespace ShipDynamics.Tests;

public class ManoeuvreTests
{
    private static readonly ManoeuvringShip Ship = Mariner.Ship;
    private static readonly ManoeuvringShip Linear =
        Ship with { X = Ship.X.Keep("u"), Y = Ship.Y.Keep("v,r,d"), N = Ship.N.Keep("v,r,d") };
    private static readonly ManoeuvringShip Unstable = Ship with { N = Ship.N.With("v", -500e-5) };

    [Fact]
    public void The_Mariner_agrees_with_the_reference_cases()
    {
        JsonNode[] cases =
            [.. JsonNode.Parse(File.ReadAllText(Checkout.PathTo("tests/reference/cases.json"))).AsArray()
                .Where(c => (string)c["lesson"] == "11")];
        Assert.NotEmpty(cases);
        foreach (JsonNode reference in cases)
        {
            TurningCircle turn = Ship.Turn(Radians((double)reference["parameters"]["rudderDeg"]));
            ZigZag zigzag = Ship.ZigZag(Radians((double)reference["parameters"]["zigzagDeg"]));
            void Agrees(string name, double? value) => Assert.Equal(
                (double)reference["expect"][$"mariner.{name}"][0], value.Value,
                    (double)reference["expect"][$"mariner.{name}"][1] / 20);

            Agrees("advance", turn.Advance);
            Agrees("transfer", turn.Transfer);
            Agrees("tacticalDiameter", turn.TacticalDiameter);
            Agrees("steadyRadius", turn.SteadyRadius);
            Agrees("firstOvershootDeg", zigzag.FirstOvershoot / Radians(1));
            Agrees("secondOvershootDeg", zigzag.SecondOvershoot / Radians(1));
            Agrees("stabilityIndex", Ship.StabilityIndex);
        }
    }

    [Fact]
    public void A_linear_ship_settles_at_the_linear_radius() =>
        Assert.Equal(Linear.LinearRadius(Radians(3)), Linear.Turn(Radians(3)).SteadyRadius.Value, 1e-2);

    [Fact]
    public void A_symmetric_ship_turns_and_zigzags_alike_to_both_sides()
    {
        TurningCircle port = Linear.Turn(0.1), starboard = Linear.Turn(-0.1);

        Assert.True(port.Track.Y.Min() < -500 && starboard.Track.Y.Max() > 500);
        Assert.Equal(port.TacticalDiameter.Value, starboard.TacticalDiameter.Value, 1e-6);
        Assert.Equal(Linear.ZigZag(0.1).SecondOvershoot.Value, Linear.ZigZag(-0.1).SecondOvershoot.Value, 1e-9);
    }

    [Fact]
    public void The_rudder_turns_at_its_limit_and_then_closes_in_with_its_lag()
    {
        Assert.Equal(20, Degrees(Ship.Steer(_ => Radians(35), 4).Rudder[^1]), 1e-5);
        Assert.Equal(35 - 5 * Math.Exp(-2), Degrees(Ship.Steer(_ => Radians(35), 8).Rudder[^1]), 1e-4);
    }

    [Fact]
    public void A_ship_that_never_turns_has_no_turning_figures()
    {
        TurningCircle turn = Linear.Turn(0);

        Assert.All([turn.Advance, turn.TacticalDiameter, turn.InitialTurning, turn.SteadyRadius], figure => Assert.Null(figure));
    }

    [Fact]
    public void An_unstable_hull_remembers_its_turn_until_a_skeg_cures_it()
    {
        static double Gap(ManoeuvringShip ship) => ship.Spiral([-0.3, 0.02])[1].R - ship.Spiral([0.3, 0.02])[1].R;

        Assert.True(Unstable.StabilityIndex < 0 && Gap(Unstable) > 0.1);
        Assert.True(Unstable.WithSkeg(3.5).StabilityIndex > 0);
        Assert.Equal(0, Gap(Unstable.WithSkeg(3.5)), 1e-5);
        Assert.True(Unstable.WithSkeg(3.5, position: 0.5).StabilityIndex < Unstable.WithSkeg(3.5).StabilityIndex);
    }

    [Fact]
    public void The_reverse_spiral_finds_the_rudder_that_the_direct_one_used()
    {
        PrimeMotion direct = Ship.Spiral([Radians(20)])[0], reverse = Ship.ReverseSpiral([direct.R])[0];

        Assert.Equal(20, Degrees(reverse.D), 1e-3);
        Assert.Equal(direct.V, reverse.V, 1e-6);
    }

    [Fact]
    public void A_ship_that_spins_out_is_reported_in_one_line() => Assert.Contains(
        "no longer moving ahead",
        Assert.Throws<InvalidOperationException>(() => (Linear with { N = Linear.N.With("v", -0.01) }).Turn(0.5)).Message);

    [Fact]
    public void A_rudder_angle_in_degrees_is_refused() =>
        Assert.Contains("radians", Assert.Throws<ArgumentException>(() => Ship.Turn(35)).Message);

    [Fact]
    public void The_IMO_limits_follow_the_time_to_travel_one_length()
    {
        IReadOnlyList<ManoeuvringCriterion> verdict = ImoManoeuvring.Assess(Ship);

        Assert.Equal([4.5, 5, 2.5, 15.43, 33.14, 25], verdict.Select(criterion => Math.Round(criterion.Limit, 2)));
        Assert.Equal([true, false, true, true, true, true], verdict.Select(criterion => criterion.Passes));
        Assert.Equal([20, 40], ImoManoeuvring.Assess(Ship with { Speed = 3 }).Skip(3).Take(2).Select(criterion => criterion.Limit));
        Assert.False(new ManoeuvringCriterion("Never completed", null, 5, "").Passes);
    }
}
