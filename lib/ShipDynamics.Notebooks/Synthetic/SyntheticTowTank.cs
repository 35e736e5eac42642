using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace ShipDynamics.Notebooks;

/// <summary>Simulates a lab session from known drag laws: a 0.5 m boat, two cargoes, six drive masses and an 8 m tank.</summary>
public static class SyntheticTowTank
{
    private const double Length = 0.5, TankLength = 8, Interval = 0.2, PositionNoise = 0.002, DragScatter = 0.025;

    private static readonly double[] DriveMasses = [0.010, 0.020, 0.030, 0.045, 0.060, 0.080];

    private static readonly (string Name, double Mass, double Area, DragLaw Law)[] Cargoes =
    [
        ("light", 3, 0.12, new(0.032, 2.5, 4)),
        ("heavy", 5, 0.15, new(0.041, 1.9, 4)),
    ];

    /// <summary>The true drag law of each cargo.</summary>
    public static IReadOnlyDictionary<string, DragLaw> Truth { get; } = Cargoes.ToDictionary(cargo => cargo.Name, cargo => cargo.Law);

    /// <summary>
    /// Twelve runs. Each has its own drag, 2.5% off the law (one standard deviation), as ripples and a crooked line would cause.
    /// With logs, the positions have 2 mm of noise and the steady speeds are measured from them.
    /// </summary>
    public static TowRun[] Runs(int seed, bool withLogs = true)
    {
        var random = new Random(seed);
        var plan =
            (from cargo in Cargoes from mass in DriveMasses select (cargo, mass, Factor: Normal.Sample(random, 1, DragScatter))).ToList();
        return
        [
            .. plan.Select(step =>
            {
                var law = new DragLaw(step.Factor * step.cargo.Law.Alpha, step.Factor * step.cargo.Law.Beta, step.cargo.Law.P);
                var run = new TowRun(step.cargo.Name, step.cargo.Mass, step.mass, step.cargo.Area, Length, double.NaN);
                run = run with { SteadySpeed = run.SteadySpeedUnder(law) };
                return withLogs ? Logged(run, law, random) : run;
            }),
        ];
    }

    /// <summary>The same session as CSV files, by relative path: the run table tow-runs.csv, and one log for each run.</summary>
    public static IReadOnlyDictionary<string, string> Files(int seed)
    {
        string origin =
            Invariant($"# SYNTHETIC, not a measurement. Made by data/make-resistance.dib with seed {seed}. Units are in the headings.\n");
        TowRun[] runs = Runs(seed);
        string LogName(TowRun run) => Invariant($"tow-logs/{run.Cargo}-{1000 * run.DriveMass:F0}g.csv");
        Dictionary<string, string> files = runs.ToDictionary(LogName, run => origin
            + Invariant(
                $"# One run of tow-runs.csv, which gives the true values. Noise in the position: {PositionNoise} m.\ntime_s,position_m\n")
            + string.Concat(run.Log!.Times.Zip(run.Log.Positions, (t, x) => Invariant($"{t:F1},{x + 0.0:F3}\n"))));
        files["tow-runs.csv"] = origin
            + string.Concat(Cargoes.Select(cargo => $"# True drag law of the {cargo.Name} cargo: {cargo.Law}.\n"))
            + Invariant($"# The drag of each run is off that law by a random factor with standard deviation {DragScatter}.\n")
            + "cargo,total_mass_kg,drive_mass_kg,wetted_area_m2,length_m,log\n"
            + string.Concat(runs.Select(
                run => Invariant($"{run.Cargo},{run.TotalMass},{run.DriveMass},{run.WettedArea},{run.Length},{LogName(run)}\n")));
        return files;
    }

    private static TowRun Logged(TowRun run, DragLaw law, Random random)
    {
        double[] times = Generate.LinearRange(0, Interval, 2 * TankLength / run.SteadySpeed);
        double[] positions = [.. run.Predict(law, times).Positions.TakeWhile(x => x <= TankLength)
            .Select(x => Math.Round(Normal.Sample(random, x, PositionNoise), 3))];
        var log = new TowLog([.. times.Take(positions.Length).Select(t => Math.Round(t, 1))], positions);
        return run with { Log = log, SteadySpeed = log.Final().Speed };
    }
}
