using System.Runtime.CompilerServices;

namespace ShipDynamics;

/// <summary>A derivative as a struct, so that the runtime compiles it into the step that uses it.</summary>
internal interface IRates
{
    State At(double t, State y);
}

/// <summary>The classical Runge–Kutta method for one derivative. Passing states through a delegate takes an eighth of its time.</summary>
internal abstract class Rk4
{
    /// <summary>The compiled step, if the derivative is the <see cref="Rk4{TRates}.Rates"/> of one.</summary>
    public static State Step(Derivative f, double t, in State y, double dt) =>
        f.Target is Rk4 own ? own.Step(t, y, dt) : Step(new Called(f), t, y, dt);

    protected abstract State Step(double t, in State y, double dt);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected static State Step<TRates>(TRates f, double t, in State y, double dt) where TRates : struct, IRates
    {
        State k1 = f.At(t, y);
        State k2 = f.At(t + dt / 2, y + dt / 2 * k1);
        State k3 = f.At(t + dt / 2, y + dt / 2 * k2);
        State k4 = f.At(t + dt, y + dt * k3);
        return y + dt / 6 * (k1 + 2 * k2 + 2 * k3 + k4);
    }

    private readonly struct Called(Derivative f) : IRates
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public State At(double t, State y) => f(t, y);
    }
}

internal sealed class Rk4<TRates>(TRates rates) : Rk4 where TRates : struct, IRates
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public State Rates(double t, State y) => rates.At(t, y);

    protected override State Step(double t, in State y, double dt) => Step(rates, t, y, dt);
}
