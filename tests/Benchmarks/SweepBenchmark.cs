using MathNet.Numerics;
using ShipDynamics;

namespace Benchmarks;

/// <summary>A map of capsize over the frequency and force of the waves, as in lesson 07.</summary>
internal static class SweepBenchmark
{
    private static readonly HalfCylinder Vasa = new(10, 500);

    public static void Run()
    {
        int cores = Environment.ProcessorCount;
        double Time(int threads) => Measure.Best(1, () => Map(side: 20, strongest: 1.5, duration: 120, threads));
        var rounds = Enumerable.Range(0, 8).Select(_ => (One: Time(1), All: Time(cores))).ToArray();
        double one = rounds.Min(round => round.One), all = rounds.Min(round => round.All);
        Measure.Print("400 runs of 120 s, one thread", $"{one:F3} s");
        Measure.Print($"the same on {cores} threads", $"{all:F3} s");
        if (cores > 1) Measure.AtLeast("speed-up", one / all, 1.7);
        else Measure.Print("speed-up", "not measured: there is only one core");

        // The waves are too weak to end a run early.
        long Allocated(double duration)
        {
            long before = GC.GetTotalAllocatedBytes(precise: true);
            Map(side: 10, strongest: 0.02, duration, cores);
            long bytes = GC.GetTotalAllocatedBytes(precise: true) - before;
            Measure.Print($"allocated by 100 runs of {duration} s", $"{bytes / 1000.0:F0} kB");
            return bytes;
        }
        double brief = Allocated(24);
        Measure.AtMost("memory, for runs 100 times as long", Allocated(2400) / brief, 1.1);
    }

    private static double?[][] Map(int side, double strongest, double duration, int threads) => Sweep.Grid(
        Generate.LinearSpaced(side, 0.2, 1.2), Generate.LinearSpaced(side, 0, strongest),
        (frequency, force) =>
            new RollModel(Vasa) { Friction = 100, Waves = new(force * Vasa.Mass * Physics.Gravity, frequency * Vasa.NaturalFrequency) }
                .Run(duration, omega0: Angles.Radians(2), solver: OdeSolver.FixedStep(0.01).EndsOnly()).CapsizeTime,
        threads: threads);
}
