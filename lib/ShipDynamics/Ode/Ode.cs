using System.Runtime.CompilerServices;

namespace ShipDynamics;

/// <summary>The right-hand side of dy/dt = f(t, y): how fast each component of the state changes.</summary>
public delegate State Derivative(double t, State y);

/// <summary>A one-step method: from the state y at time t, the state at t + dt.</summary>
public delegate State StepMethod(Derivative f, double t, State y, double dt);

/// <summary>Solves dy/dt = f(t, y) from t = 0. <see cref="OdeSolver"/> is the general form underneath.</summary>
public static class Ode
{
    /// <summary>One step of Euler's method, of order 1.</summary>
    public static State Euler(Derivative f, double t, State y, double dt) => y + dt * f(t, y);

    /// <summary>One step of the classical Runge–Kutta method, of order 4.</summary>
    public static State Rk4(Derivative f, double t, State y, double dt) => ShipDynamics.Rk4.Step(f, t, y, dt);

    /// <summary>Takes equal steps, with RK4 unless a method is given. The last is shortened to land exactly on the end.</summary>
    /// <exception cref="InvalidOperationException">The state stops being finite.</exception>
    public static Solution Solve(
        Derivative f, State start, double duration, double step, StepMethod? method = null, IEnumerable<OdeEvent>? events = null) =>
        OdeSolver.FixedStep(step, method).Solve(f, start, duration, events);

    /// <summary>Chooses its own steps with the Dormand–Prince 5(4) pair: see <see cref="OdeSolver.Adaptive"/>.</summary>
    /// <exception cref="InvalidOperationException">No step, however short, meets the tolerance.</exception>
    public static Solution SolveAdaptive(
        Derivative f, State start, double duration, double tolerance = 1e-9, IEnumerable<OdeEvent>? events = null) =>
        OdeSolver.Adaptive(tolerance).Solve(f, start, duration, events);

    /// <summary>The same, with another limit on the step than a fiftieth of the run.</summary>
    [OverloadResolutionPriority(-1)]
    public static Solution SolveAdaptive(
        Derivative f, State start, double duration, double tolerance = 1e-9, IEnumerable<OdeEvent>? events = null,
        double? longestStep = null) =>
        OdeSolver.Adaptive(tolerance, longestStep: longestStep).Solve(f, start, duration, events);

    /// <summary>Chooses its own steps with the implicit Radau IIA method: see <see cref="OdeSolver.Stiff"/>.</summary>
    /// <exception cref="InvalidOperationException">No step, however short, meets the tolerance.</exception>
    public static Solution SolveStiff(
        Derivative f, State start, double duration, double tolerance = 1e-6, IEnumerable<OdeEvent>? events = null) =>
        OdeSolver.Stiff(tolerance).Solve(f, start, duration, events);

    /// <summary>The same, with another limit on the step than a fiftieth of the run.</summary>
    [OverloadResolutionPriority(-1)]
    public static Solution SolveStiff(
        Derivative f, State start, double duration, double tolerance = 1e-6, IEnumerable<OdeEvent>? events = null,
        double? longestStep = null) =>
        OdeSolver.Stiff(tolerance, longestStep: longestStep).Solve(f, start, duration, events);
}
