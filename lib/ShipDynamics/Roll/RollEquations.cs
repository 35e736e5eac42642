using System.Runtime.CompilerServices;
using static System.Math;
using static ShipDynamics.Physics;

namespace ShipDynamics;

/// <summary>The equations and events of a <see cref="RollModel"/> for one run, during which the cargo may stop or leave.</summary>
internal sealed class RollEquations(RollModel model)
{
    private readonly double R = model.Hull.Radius, h = model.Hull.CentroidDepth, m = model.Hull.Mass;
    private readonly double yMAtRest = model.Rest.YM, kf = model.Friction;
    private readonly double F0 = Require.Finite(model.Waves?.Amplitude ?? 0, "The wave force");
    private readonly double omegaW = Require.Finite(model.Waves?.Frequency ?? 0, "The wave frequency");
    private readonly bool fixedArea = model.FixedArea;

    // Multiplying by these is quicker than dividing.
    private readonly double overR = 1 / model.Hull.Radius, overM = 1 / model.Hull.Mass, overI = 1 / model.Hull.Inertia;

    private double mL = model.Cargo?.Mass ?? 0;
    private bool sliding = model.Cargo is not null;

    // A step asks for the same wave force twice, and the next begins where the capsize test has just looked.
    private (double Time, double Force) lastWaves = (double.NaN, 0);
    private (double Theta, double Y, Attitude Attitude) lastTested = (double.NaN, 0, default);

    /// <summary>The right-hand side. It keeps nothing, so threads can share it.</summary>
    // Optimised from the first call: in a notebook, the runtime can take seconds to get round to it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public State Rates(double t, State state) => Rates(state, AttitudeOf(state[RollState.Theta], state[RollState.Y]), Waves(t));

    /// <summary><see cref="RatesOfRun"/>, with a step of RK4 that has them compiled in.</summary>
    public Derivative OfOneRun() => new Rk4<RunRates>(new(this)).Rates;

    /// <summary>The same numbers as <see cref="Rates(double, State)"/>, for one run on one thread, with a quarter fewer sines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public State RatesOfRun(double t, State state)
    {
        double theta = state[RollState.Theta], yC = state[RollState.Y];
        if (t != lastWaves.Time) lastWaves = (t, Waves(t));
        return Rates(state, theta == lastTested.Theta && yC == lastTested.Y ? lastTested.Attitude : AttitudeOf(theta, yC), lastWaves.Force);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private State Rates(in State state, Attitude attitude, double waves)
    {
        double omega = state[RollState.Omega], yC = state[RollState.Y], s = state[RollState.Cargo];
        var (sin, cos, cosHalfGamma, gamma) = attitude;
        double sinGamma = 2 * cosHalfGamma * Sqrt(1 - cosHalfGamma * cosHalfGamma);
        double buoyancy = WaterDensity * Gravity * R * R * (gamma - sinGamma) / 2;
        double friction = -kf * R * gamma * omega;
        double load = mL * Gravity * cos;

        double torque = -buoyancy * h * sin + friction * (yC - R * (cosHalfGamma - 1)) + waves * yC - load * s;
        double forceX = friction + waves + load * sin;
        double forceY = fixedArea ? 0 : buoyancy - m * Gravity - load * cos;
        return
        [
            omega, torque * overI,
            state[RollState.VelocityX], state[RollState.VelocityY], forceX * overM, forceY * overM,
            state[RollState.CargoVelocity], sliding ? -Gravity * sin : 0,
        ];
    }

    /// <summary>(π − γ)/2 − |θ|: the heel that is left before the deck edge touches the water.</summary>
    public double EdgeMargin(double t, State state)
    {
        double theta = state[RollState.Theta], yC = state[RollState.Y];
        lastTested = (theta, yC, AttitudeOf(theta, yC));
        return (PI - lastTested.Attitude.Gamma) / 2 - Abs(theta);
    }

    public IEnumerable<OdeEvent> Events()
    {
        yield return model.StopsAtCapsize
            ? OdeEvent.Stop(RollRun.Capsize, EdgeMargin, Crossing.Falling)
            : OdeEvent.Mark(RollRun.Capsize, EdgeMargin, Crossing.Falling);

        if (model.Cargo is { Railed: false }) yield return OdeEvent.Change(RollRun.CargoFalls, DeckLeft, Crossing.Falling, Fall);
        if (model.Cargo is not { Railed: true }) yield break;
        yield return OdeEvent.Change(RollRun.CargoHitsRail, DeckLeft, Crossing.Falling, HitRail);
        yield return OdeEvent.Change(RollRun.CargoLeavesRail, (_, state) => sliding ? 1 : OutwardTilt(state), Crossing.Falling, LeaveRail);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Attitude AttitudeOf(double theta, double yC)
    {
        var (sin, cos) = SinCos(theta);
        double cosHalfGamma = Clamp((fixedArea ? yMAtRest : yC + h * cos) * overR, -1, 1);
        return new(sin, cos, cosHalfGamma, 2 * Acos(cosHalfGamma));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Waves(double t) => F0 == 0 ? 0 : F0 * Cos(omegaW * t);

    // A hair more than R, so that cargo which starts from the very edge still has a zero to pass through.
    private double DeckLeft(double t, State state) => sliding ? R * (1 + 1e-12) - Abs(state[RollState.Cargo]) : 1;

    private static double OutwardTilt(State state) => -Sign(state[RollState.Cargo]) * Sin(state[RollState.Theta]);

    private State Fall(double t, State state)
    {
        (mL, sliding) = (0, false);
        return StopAtEdge(state);
    }

    private State HitRail(double t, State state)
    {
        sliding = OutwardTilt(state) <= 0;
        return StopAtEdge(state);
    }

    private State LeaveRail(double t, State state)
    {
        sliding = true;
        return state;
    }

    private State StopAtEdge(State state) =>
        state.With(RollState.Cargo, CopySign(R, state[RollState.Cargo])).With(RollState.CargoVelocity, 0);

    private readonly struct RunRates(RollEquations equations) : IRates
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public State At(double t, State y) => equations.RatesOfRun(t, y);
    }

    private readonly record struct Attitude(double Sin, double Cos, double CosHalfGamma, double Gamma);
}
