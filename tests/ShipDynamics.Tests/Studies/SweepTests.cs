namespace ShipDynamics.Tests;

public class SweepTests
{
    [Fact]
    public void Results_are_identical_at_any_number_of_threads()
    {
        var model = new RollModel(new HalfCylinder(10, 500));
        double End(double theta0, double omega0) => model.Run(3, theta0, omega0, OdeSolver.Adaptive().EndsOnly()).ThetaEnd;
        double[] xs = [0, 0.1, 0.2], ys = [0.1, 0.3, 0.5, 0.7];
        double[][] expected = [.. ys.Select(y => xs.Select(x => End(x, y)).ToArray())];
        Assert.All(new[] { 1, 2, 7 }, threads => Assert.Equal(expected, Sweep.Grid(xs, ys, End, threads: threads)));
    }

    [Fact]
    public void Progress_rises_to_one_a_per_cent_at_a_time()
    {
        var heard = new Heard();
        Sweep.Over(Enumerable.Range(0, 1000), i => i, heard, threads: 4);
        Assert.Equal(Enumerable.Range(1, 100).Select(i => i / 100.0), heard);
    }

    [Fact]
    public void The_first_failing_input_gives_its_own_error() =>
        Refusal.Names("density of 1000 ",
            () => Sweep.Over(Enumerable.Range(900, 500), density => new HalfCylinder(1, density), threads: 4));

    [Fact]
    public void A_run_that_keeps_only_its_ends_allocates_nothing_per_step()
    {
        var model = new RollModel(new HalfCylinder(10, 500));
        long Allocated(double duration)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            model.Run(duration, omega0: 0.1, solver: OdeSolver.FixedStep(0.01).EndsOnly());
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Allocated(1);
        Assert.InRange(Allocated(100), 0, Allocated(1) + 1000);
    }

    [Fact]
    public void The_threshold_is_the_lowest_yes_or_null()
    {
        Assert.Equal(0.2, Threshold.Lowest(x => x is > 0.2 and < 0.3 or > 0.7, 0, 1).Value, 1e-7);
        Assert.Equal(0, Threshold.Lowest(_ => true, 0, 1));
        Assert.Null(Threshold.Lowest(_ => false, 0, 1));
    }

    private sealed class Heard : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
