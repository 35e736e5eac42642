using System.Runtime.CompilerServices;

namespace ShipDynamics;

/// <summary>Takes the steps of one run, counts their cost, and describes the latest.</summary>
internal abstract class Stepper(Derivative derivative)
{
    public double StartTime { get; protected set; }

    public double EndTime { get; protected set; }

    public State End { get; protected set; }

    /// <summary>The dense output of the latest step, for methods that have one.</summary>
    public StepPolynomial? Polynomial { get; protected set; }

    /// <summary>How many steps the run will take, or 0 when that is not known beforehand.</summary>
    public int PlannedSteps { get; protected init; }

    public int Steps { get; protected set; }

    public int Rejections { get; protected set; }

    public long Evaluations { get; private set; }

    /// <summary>Takes one step from (t, y), never past the end of the run.</summary>
    public abstract void Advance(double t, in State y);

    /// <summary>The state at a time inside the latest step.</summary>
    public abstract State At(double t);

    /// <summary>Forgets what earlier steps showed, because an event has changed the state or the model.</summary>
    public virtual void Restart(Derivative? newDerivative) => derivative = newDerivative ?? derivative;

    protected State F(double t, State y)
    {
        Evaluations++;
        return derivative(t, y);
    }

    /// <summary>A step of RK4, whose cost is known, so that its calls need not pass through <see cref="F"/> to be counted.</summary>
    protected State Rk4Step(double t, in State y, double dt)
    {
        Evaluations += 4;
        return Rk4.Step(derivative, t, y, dt);
    }
}

/// <summary>Dense output: y = C0 + C1·s + … + C4·s⁴, where s runs from 0 to 1 over a step.</summary>
internal sealed record StepPolynomial(double StartTime, double Length, State C0, State C1, State C2, State C3, State C4)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public State At(double t)
    {
        double s = (t - StartTime) / Length;
        return C0 + s * (C1 + s * (C2 + s * (C3 + s * C4)));
    }

    public State Slope(double t)
    {
        double s = (t - StartTime) / Length;
        return (C1 + s * (2 * C2 + s * (3 * C3 + 4 * s * C4))) / Length;
    }
}
