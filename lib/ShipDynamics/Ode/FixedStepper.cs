using static System.FormattableString;

namespace ShipDynamics;

/// <summary>Steps along the grid 0, dt, 2·dt, …, and returns to it after an event.</summary>
internal sealed class FixedStepper : Stepper
{
    private const double MostSteps = 1e9;

    private readonly Derivative counted;
    private readonly StepMethod? method;
    private readonly double duration, step;
    private State start;
    private int next = 1;

    public FixedStepper(Derivative f, double duration, double step, StepMethod? method) : base(f)
    {
        if (duration / step > MostSteps)
        {
            throw new ArgumentException(
                Invariant($"A step of {step:G3} needs {duration / step:G3} steps to reach t = {duration:G6}: take a longer one."));
        }

        (counted, this.method, this.duration, this.step) = (F, method, duration, step);
        // Round-off in the division must not add a sliver of a step.
        PlannedSteps = Math.Max(1, (int)Math.Ceiling(duration / step * (1 - 1e-14)));
    }

    public override void Advance(double t, in State y)
    {
        while (GridTime(next) <= t) next++;
        (StartTime, start, EndTime) = (t, y, GridTime(next));
        End = At(EndTime);
        Steps++;
    }

    // A shorter step of the same method is as accurate as the run itself, whatever the method is.
    public override State At(double t)
    {
        State y = method is null ? Rk4Step(StartTime, start, t - StartTime) : method(counted, StartTime, start, t - StartTime);
        return y.Count == start.Count && y.IsFinite ? y : throw Failure(t, y);
    }

    // Multiplying, where adding would pile up round-off.
    private double GridTime(int i) => i < PlannedSteps ? i * step : duration;

    private InvalidOperationException Failure(double t, State y) => new(y.Count != start.Count
        ? $"The step method turned a state of {start.Count} components into one of {y.Count}."
        : Invariant($"The state is no longer finite at t = {t:G6}: {y}. Either the step is too long or the derivative gives NaN."));
}
