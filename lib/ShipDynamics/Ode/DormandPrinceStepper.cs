using System.Runtime.CompilerServices;

namespace ShipDynamics;

/// <summary>
/// The 5(4) pair of Dormand and Prince (1980), with the fourth-order dense output given by Hairer, Nørsett and Wanner,
/// Solving Ordinary Differential Equations I, section II.6.
/// </summary>
internal sealed class DormandPrinceStepper(Derivative f, double duration, StepControl control)
    : AdaptiveStepper(f, duration, control, errorOrder: 5, mostTries: 1_000_000)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Try(double t, in State y, in State slope, double dt, out State result, out State? endSlope)
    {
        State k1 = slope;
        State k2 = F(t + dt / 5, y + dt / 5 * k1);
        State k3 = F(t + 3 * dt / 10, y + dt * (3.0 / 40 * k1 + 9.0 / 40 * k2));
        State k4 = F(t + 4 * dt / 5, y + dt * (44.0 / 45 * k1 - 56.0 / 15 * k2 + 32.0 / 9 * k3));
        State k5 = F(t + 8 * dt / 9, y + dt * (19372.0 / 6561 * k1 - 25360.0 / 2187 * k2 + 64448.0 / 6561 * k3 - 212.0 / 729 * k4));
        State k6 = F(t + dt, y + dt * (9017.0 / 3168 * k1 - 355.0 / 33 * k2 + 46732.0 / 5247 * k3 + 49.0 / 176 * k4 - 5103.0 / 18656 * k5));
        State change = dt * (35.0 / 384 * k1 + 500.0 / 1113 * k3 + 125.0 / 192 * k4 - 2187.0 / 6784 * k5 + 11.0 / 84 * k6);
        result = y + change;

        // The last stage is the slope at the end, so the next step gets its first stage for nothing.
        State k7 = F(t + dt, result);
        endSlope = k7;

        // The fifth-order result minus the fourth-order one.
        State error = dt * (71.0 / 57600 * k1 - 71.0 / 16695 * k3 + 71.0 / 1920 * k4 - 17253.0 / 339200 * k5 + 22.0 / 525 * k6 - k7 / 40);

        // The cubic that matches both ends and their slopes, plus bulge·s²(1 − s)².
        State bulge = dt * (-12715105075.0 / 11282082432 * k1 + 87487479700.0 / 32700410799 * k3 - 10690763975.0 / 1880347072 * k4
            + 701980252875.0 / 199316789632 * k5 - 1453857185.0 / 822651844 * k6 + 69997945.0 / 29380423 * k7);
        Polynomial = new(t, dt, y, dt * k1, 3 * change - dt * (2 * k1 + k7) + bulge, dt * (k1 + k7) - 2 * (change + bulge), bulge);

        return Control.Measure(error, y, result);
    }
}
