using System.Text.Json.Nodes;

namespace ShipDynamics.Tests;

/// <summary>The library against the answers that SciPy gave for the Vasa lessons.</summary>
public class RollReferenceTests
{
    public static TheoryData<string> Solvers => ["fixed", "adaptive", "stiff"];

    internal static OdeSolver Solver(string name) => name switch
    {
        "fixed" => OdeSolver.FixedStep(0.01),
        "adaptive" => OdeSolver.Adaptive(1e-10),
        _ => OdeSolver.Stiff(1e-7),
    };

    [Fact]
    public void The_hull_floats_as_in_the_reference() => ForEachCase("01", c =>
    {
        var (beta, yM, yC, yB, yD) = c.Hull.Equilibrium;
        c.Expect(("beta", beta), ("yM", yM), ("yC", yC), ("yB", yB), ("yD", yD), ("gm", c.Hull.GM), ("rollPeriod", c.Hull.RollPeriod));
    });

    [Theory, MemberData(nameof(Solvers))]
    public void Roll_and_heave_agree(string solver) => ForEachCase("03", c =>
    {
        RollRun run = new RollModel(c.Hull).Run(20, Angles.Radians(c.Parameter("theta0Deg", 20)), solver: Solver(solver));
        c.Expect(("thetaEnd", run.ThetaEnd), ("yCMin", run.Solution.Minimum(RollState.Y)), ("yCMax", run.Solution.Maximum(RollState.Y)));
    });

    [Theory, MemberData(nameof(Solvers))]
    public void Falling_and_railed_cargo_agree(string solver) => ForEachCase("05", c =>
    {
        foreach (var (name, share) in new[] { ("light", 0.001), ("heavy", 0.08) })
        {
            RollRun Run(bool railed) => new RollModel(c.Hull) { Cargo = new(share * c.Hull.Mass, c.Parameter("cargoStart", 3), railed) }
                .Run(40, omega0: c.Parameter("omega0", 0.2), solver: Solver(solver));
            RollRun railed = Run(true);
            c.Expect(($"{name}.fallTime", Run(false).FallTime),
                ($"{name}.railCapsizeTime", railed.CapsizeTime), ($"{name}.railThetaEnd", railed.ThetaEnd));
        }
    });

    [Theory, InlineData("fixed"), InlineData("adaptive")]
    public void Friction_and_waves_agree(string solver) => ForEachCase("06", c =>
    {
        var waves = new WaveForce(
            c.Parameter("forceRatio", 0.625) * c.Hull.Mass * Physics.Gravity,
            c.Parameter("frequencyRatio", 0.93) * c.Hull.NaturalFrequency);
        RollRun forced = new RollModel(c.Hull) { Friction = c.Parameter("friction", 100), Waves = waves }
            .Run(240, omega0: Angles.Radians(2), solver: Solver(solver));
        RollRun calm = new RollModel(c.Hull) { Friction = 1e4 }.Run(20, omega0: 0.4, solver: Solver(solver));
        c.Expect(("forced.thetaEnd", forced.ThetaEnd), ("forced.thetaPeak", forced.ThetaPeak), ("calm.thetaEnd", calm.ThetaEnd));
    });

    private static void ForEachCase(string lesson, Action<Case> test)
    {
        JsonNode file = JsonNode.Parse(File.ReadAllText(Checkout.PathTo("tests/reference/cases.json")))!;
        Case[] cases = [.. (file as JsonArray ?? file["cases"]!.AsArray())
            .Where(c => (string)c["lesson"] == lesson && c["parameters"]["decayData"] is null).Select(c => new Case(c))];
        Assert.NotEmpty(cases);
        Array.ForEach(cases, test);
    }

    private sealed record Case(JsonNode Json)
    {
        public HalfCylinder Hull => new(Parameter("radius", 10), Parameter("density", 500));

        public double Parameter(string name, double otherwise) => (double?)Json["parameters"][name] ?? otherwise;

        public void Expect(params (string Name, double? Value)[] results)
        {
            foreach (var (name, value) in results)
            {
                JsonNode expected = Json["expect"][name];
                if (expected[0] is null) Assert.Null(value);
                else Assert.Equal((double)expected[0], value ?? double.NaN, (double)expected[1]);
            }
        }
    }
}
