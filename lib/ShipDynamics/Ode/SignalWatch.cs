namespace ShipDynamics;

/// <summary>Finds where the signal of one event passes through zero, step by step.</summary>
internal sealed class SignalWatch(OdeEvent watched, State start)
{
    private const int Parts = 4;

    private double value = watched.Read(0, start);
    private double lastRate = double.PositiveInfinity;
    private (double Time, double Value) lastOccurrence = (double.NaN, 0);

    // An event leaves its signal a hair past zero. That counts as zero, or a bounce would be taken for a second crossing.
    private double hair;

    public OdeEvent Event => watched;

    public void Search(Stepper step, double t, in State y, List<(double, SignalWatch)> found)
    {
        var (before, after, dt) = (value, Read(t, y), t - step.StartTime);
        double reach = 2 * (Math.Abs(after - before) + lastRate * dt);
        (value, lastRate) = (after, Math.Abs(after - before) / dt);

        // Looking inside a fixed step means taking it again, so that is kept for signals within a few steps' travel of zero.
        if (step.Polynomial is not null || Math.Min(Math.Abs(before), Math.Abs(after)) < reach) LookInside(step, before, after, found);
        if (after != 0) hair = 0;
    }

    public void Happened(double t, in State y) => lastOccurrence = (t, watched.Read(t, y));

    public void Restart(double t, in State y)
    {
        if (Math.Abs(t - lastOccurrence.Time) <= 1e-9 * t) hair = lastOccurrence.Value;
        (value, lastRate) = (Read(t, y), double.PositiveInfinity);
    }

    private void LookInside(Stepper step, double before, double after, List<(double, SignalWatch)> found)
    {
        Span<double> times = stackalloc double[Parts + 1], g = stackalloc double[Parts + 1];
        (times[0], g[0], times[Parts], g[Parts]) = (step.StartTime, before, step.EndTime, after);
        for (int i = 1; i < Parts; i++)
        {
            times[i] = double.Lerp(step.StartTime, step.EndTime, (double)i / Parts);
            g[i] = Read(step, times[i]);
        }

        // A signal that starts at zero may leave it and come back before the first sample.
        if (before == 0 && g[1] != 0) g[0] = Read(step, times[0] = double.Lerp(times[0], times[1], 1e-3));

        for (int i = 0; i < Parts; i++)
        {
            int side = Math.Sign(g[i]), middle = Math.Clamp(i, 1, Parts - 1);
            if (side == 0) continue;
            if (side * g[i + 1] <= 0)
            {
                Locate(step, times[i], times[i + 1], side, found);
                continue;
            }

            // A graze: both samples are on one side, but the signal bends enough to reach zero between them.
            double bend = Math.Abs(g[middle - 1] - 2 * g[middle] + g[middle + 1]);
            if (Math.Min(side * g[i], side * g[i + 1]) >= 2 * bend) continue;
            double closest = ClosestApproach(step, times[i], times[i + 1], side);
            if (side * Read(step, closest) >= 0) continue;
            Locate(step, times[i], closest, side, found);
            Locate(step, closest, times[i + 1], -side, found);
        }
    }

    private double ClosestApproach(Stepper step, double from, double to, int side) =>
        GoldenSection.Minimum(t => side * Read(step, t), from, to);

    /// <summary>Bisects down to neighbouring numbers, and reports the first time at which the signal has left its side.</summary>
    private void Locate(Stepper step, double from, double to, int side, List<(double, SignalWatch)> found)
    {
        if (watched.Direction == (side > 0 ? Crossing.Rising : Crossing.Falling)) return;
        for (double middle = (from + to) / 2; from < middle && middle < to; middle = (from + to) / 2)
        {
            if (side * Read(step, middle) > 0) from = middle;
            else to = middle;
        }
        found.Add((to, this));
    }

    private double Read(Stepper step, double t) => Read(t, step.At(t));

    private double Read(double t, in State y)
    {
        double signal = watched.Read(t, y);
        return signal * hair > 0 && Math.Abs(signal) <= Math.Abs(hair) ? 0 : signal;
    }
}
