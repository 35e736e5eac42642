namespace ShipDynamics.Notebooks.Tests;

/// <summary>From synthetic tank files, through the reader and the fits, back to the published Mariner.</summary>
public sealed class ClosedLoopTests
{
    private static readonly ManoeuvringShip Published = Mariner.Ship;
    private static readonly PrimeScale Scale = new(6.4372);
    private static readonly RigidBody Model = RigidBody.FromSI(Scale, mass: 1064, yawInertia: 2760, centreOfGravity: -0.148);
    private static readonly CaptiveReader Reader = new(Scale) { ApproachSpeed = 1.5435 };
    private static readonly string[] SteadyTests = ["straight-line", "speeds", "rotating-arm"];

    [Fact]
    public void The_committed_files_are_what_the_generator_gives() => Assert.All(
        new SyntheticCaptiveTests().Files(), file => Assert.Equal(file.Value, File.ReadAllText(Checkout.PathTo($"data/{file.Key}"))));

    [Fact]
    public void The_committed_tests_draw_no_warning() =>
        Assert.All(SteadyTests, test => Assert.Empty(Reader.ReadRuns(Checkout.PathTo($"data/captive-{test}.csv")).Data.Warnings()));

    [Fact]
    public void The_generator_does_not_overwrite_measurements()
    {
        using var scratch = new Scratch();
        string mine = scratch.Text("my runs", name: "captive-speeds.csv");

        Assert.Throws<InvalidOperationException>(() => new SyntheticCaptiveTests().Write(scratch.PathTo("")));
        Assert.Equal([mine], Directory.GetFiles(scratch.PathTo("")));
        Assert.Equal("my runs", File.ReadAllText(mine));
    }

    [Fact]
    public void Tests_without_noise_return_the_published_coefficients()
    {
        ManoeuvringShip fitted = Fit(new SyntheticCaptiveTests(noise: 0));

        static double[] All(ManoeuvringShip ship) =>
        [
            .. ship.X.Coefficients, .. ship.Y.Coefficients, .. ship.N.Coefficients,
            ship.Added.YvDot, ship.Added.YrDot, ship.Added.NvDot, ship.Added.NrDot,
        ];
        Assert.Equal(All(Published), All(fitted), (a, b) => Math.Abs(a - b) < 2e-8);
    }

    [Fact]
    public void The_PMM_without_noise_returns_the_water_s_damping()
    {
        var files = new SyntheticCaptiveTests(noise: 0).Files();
        (PmmAnalysis sway, PmmAnalysis yaw, RigidBody body) = (Pmm(files, "sway"), Pmm(files, "yaw"), Published.Body);

        Assert.Equal(
            [Published.Y["v"], Published.N["v"], Published.Y["r"] + body.Mass, Published.N["r"] + body.Mass * body.CentreOfGravity],
            [sway.Y.Velocity.Value, sway.N.Velocity.Value, yaw.Y.Velocity.Value, yaw.N.Velocity.Value],
            (a, b) => Math.Abs(b / a - 1) < 1e-3);
    }

    [Fact]
    public void With_realistic_noise_the_tactical_diameter_is_within_three_per_cent()
    {
        static double Diameter(ManoeuvringShip ship) => ship.Turn(Angles.Radians(-35)).TacticalDiameter.Value;
        double[] ratios = [.. Enumerable.Range(0, 20).Select(seed => Diameter(Fit(new SyntheticCaptiveTests(seed))) / Diameter(Published))];

        Assert.All(ratios, ratio => Assert.InRange(ratio, 0.97, 1.03));
        Assert.True(ratios.Max() - ratios.Min() > 0.01, "The noise should show in the result.");
    }

    private static PmmAnalysis Pmm(IReadOnlyDictionary<string, string> files, string motion) =>
        Reader.ReadPmm(motion, files[$"captive-pmm-{motion}.csv"]).Data.Analyse(Scale, Model);

    private static ManoeuvringShip Fit(SyntheticCaptiveTests tests)
    {
        var files = tests.Files();
        CaptiveTest runs = new CaptiveTest(SteadyTests.SelectMany(test => Reader.ReadRuns(test, files[$"captive-{test}.csv"]).Data.Runs))
            .WithoutInertia(Model).WithInertia(Published.Body);
        ForceModel Like(HullForce load, ForceModel pattern) => runs.Fit(load, string.Join(',', pattern.Terms)).Model;
        (PmmAnalysis sway, PmmAnalysis yaw) = (Pmm(files, "sway"), Pmm(files, "yaw"));
        return Published with
        {
            X = Like(HullForce.X, Published.X),
            Y = Like(HullForce.Y, Published.Y),
            N = Like(HullForce.N, Published.N),
            Added = new(Published.Added.XuDot,
                sway.Y.Acceleration.Value, yaw.Y.Acceleration.Value, sway.N.Acceleration.Value, yaw.N.Acceleration.Value),
        };
    }
}
