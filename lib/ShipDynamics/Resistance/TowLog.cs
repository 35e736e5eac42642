namespace ShipDynamics;

/// <summary>The speed over the last third of a log's time.</summary>
/// <param name="Speed">The slope of the straight line through the positions, in m/s.</param>
/// <param name="StandardError">Its standard error, in m/s.</param>
/// <param name="From">The time at which that last third begins, in s.</param>
/// <param name="Change">How much the speed grew during it, as a fraction of the speed.</param>
/// <param name="IsSteady">False if that change exceeds both 1% and three of its own standard errors.</param>
public sealed record FinalSpeed(double Speed, double StandardError, double From, double Change, bool IsSteady);

/// <summary>A towed boat's positions against time, both counted from the first sample, with the direction of travel as positive.</summary>
public sealed class TowLog
{
    private const int FewestInWindow = 4;

    /// <summary>Takes increasing times in s and positions in m. A position of NaN is a gap.</summary>
    public TowLog(IReadOnlyList<double> times, IReadOnlyList<double> positions)
    {
        (double[] t, double[] x) = Sampling.Measured(times, positions);
        if (t.Length < 2 * FewestInWindow)
        {
            throw new ArgumentException($"A log needs at least {2 * FewestInWindow} positions, but has {t.Length}.");
        }

        int direction = x[^1] == x[0] ? throw new ArgumentException("The boat ends where it began.") : Math.Sign(x[^1] - x[0]);
        Times = [.. t.Select(time => time - t[0])];
        Positions = [.. x.Select(position => direction * (position - x[0]))];
    }

    /// <summary>The times, in s.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>The distance travelled at each time, in m.</summary>
    public IReadOnlyList<double> Positions { get; }

    /// <summary>The part of the log up to a time.</summary>
    public TowLog Until(double time) => new([.. Times.TakeWhile(t => t <= time)], [.. Positions.Take(Times.Count(t => t <= time))]);

    /// <summary>Measures the speed at the end of the run, and whether it had settled.</summary>
    public FinalSpeed Final()
    {
        int first = Math.Min(Times.Count(t => t < Times[^1] * 2 / 3), Times.Count - FewestInWindow);
        double span = Times[^1] - Times[first], middle = Times[first] + span / 2;
        double[] t = [.. Times.Skip(first).Select(time => time - middle)], x = [.. Positions.Skip(first)];
        (string, double[])[] terms = [("x", [.. t.Select(_ => 1.0)]), ("v", t), ("a", [.. t.Select(time => time * time / 2)])];
        LeastSquaresFit line = LeastSquares.Linear(terms[..2], x), parabola = LeastSquares.Linear(terms, x);
        double change = parabola["a"] * span / line["v"];
        bool steady = Math.Abs(change) <= 0.01 || Math.Abs(parabola["a"]) <= 3 * parabola.StandardError("a");
        return new FinalSpeed(line["v"], line.StandardError("v"), Times[first], change, steady);
    }

    /// <summary>The log without the samples taken after the boat had come to a halt at the end of the tank.</summary>
    public TowLog WhileMoving()
    {
        // A boat under way covers the last 2% of its distance in at most 2% of its time.
        double arrival = TimeAt(0.98 * Positions.Max());
        return Times[^1] > 1.03 * arrival ? Until(arrival) : this;
    }

    /// <summary>
    /// When the boat was let go, in s, worked back from its first movement with the solution for constant C. Within a tenth of
    /// the time scale τ = v/A this is taken to be the first sample. It is negative if the log began with the boat under way.
    /// </summary>
    /// <param name="run">The run that was logged.</param>
    public double ReleaseTime(TowRun run)
    {
        double tau = run.SteadySpeed / run.StartAcceleration, reach = run.SteadySpeed * tau;
        double distance = Math.Min(0.1 * reach, Positions[^1] / 2);
        double release = TimeAt(distance) - tau * Math.Acosh(Math.Exp(distance / reach));
        // Between coarse samples the moment of passing that distance is known too poorly to say more.
        return Math.Abs(release) < Math.Max(0.1 * tau, Times[1] / 2) ? 0 : release;
    }

    /// <summary>The log from a moment at which the boat was still at rest.</summary>
    internal TowLog From(double release)
    {
        int first = Times.Count(t => t <= release);
        return new TowLog([release, .. Times.Skip(first)], [0, .. Positions.Skip(first)]);
    }

    private double TimeAt(double distance)
    {
        int i = Positions.TakeWhile(x => x < distance).Count();
        return double.Lerp(Times[i - 1], Times[i], (distance - Positions[i - 1]) / (Positions[i] - Positions[i - 1]));
    }
}
