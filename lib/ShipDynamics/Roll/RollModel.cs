using static System.FormattableString;
using static System.Math;
using static ShipDynamics.Physics;

namespace ShipDynamics;

/// <summary>
/// Roll, sway and heave of a half cylinder, per metre of length. Cargo, friction and waves are options:
/// <code>
/// m ẍ = f + F_w + m_L g cos θ sin θ         F_B = σ₀gA(γ),  f = −k_f Rγω,  F_w = F₀ cos ω_w t
/// m ÿ = F_B − mg − m_L g cos²θ              s̈ = −g sin θ
/// I ω̇ = −F_B h sin θ + f·(y_C − R(cos(γ/2) − 1)) + F_w y_C − m_L g s cos θ
/// </code>
/// Source: NTNU TMA4320 project, 2022, with the bracket in the friction's lever arm corrected. <see cref="RollState"/> lays out the state.
/// </summary>
/// <param name="Hull">The ship.</param>
public sealed record RollModel(HalfCylinder Hull)
{
    /// <summary>Whether the displaced area keeps its value at rest, so that the ship rolls as a pendulum and does not heave.</summary>
    public bool FixedArea { get; init; }

    /// <summary>The loose cargo on deck, if any.</summary>
    public DeckCargo? Cargo { get; init; }

    /// <summary>The friction coefficient k_f, in kg/s per metre of ship.</summary>
    public double Friction { get; init => field = Require.NotNegative(value, "friction"); }

    /// <summary>The force of wind and waves, if any.</summary>
    public WaveForce? Waves { get; init; }

    /// <summary>
    /// Whether a run ends when the deck edge touches the water. Beyond that, the model's buoyancy is no longer the hull's.
    /// </summary>
    public bool StopsAtCapsize { get; init; } = true;

    /// <summary>
    /// The right-hand side of the equations, with any cargo sliding freely, for use with a solver and events of your own.
    /// </summary>
    public Derivative Derivative => new RollEquations(this).Rates;

    /// <summary>The state at a heel in radians and a roll rate in rad/s, at the height where the loaded ship floats at rest.</summary>
    public State Start(double theta0 = 0, double omega0 = 0) =>
        [Require.Finite(theta0), Require.Finite(omega0), 0, Rest.YC, 0, 0, CargoStart, 0];

    /// <summary>Runs from <see cref="Start"/> for a duration in s, with RK4 and a step of 0.01 s unless a solver is given.</summary>
    public RollRun Run(double duration, double theta0 = 0, double omega0 = 0, OdeSolver? solver = null) =>
        Run(duration, Start(theta0, omega0), solver);

    /// <summary>Runs from any state. A ship that starts with its deck edge under water has capsized at t = 0.</summary>
    public RollRun Run(double duration, State start, OdeSolver? solver = null)
    {
        Require.NotNegative(duration);
        if (start.Count != 8)
            throw new ArgumentException($"A roll state has 8 components, [θ, ω, x, y, vx, vy, s, vs], but start is {start}.");
        var equations = new RollEquations(this);
        bool startsCapsized = equations.EdgeMargin(0, start) <= 0;
        Solution solution = (solver ?? OdeSolver.FixedStep(0.01))
            .Solve(equations.OfOneRun(), start, startsCapsized && StopsAtCapsize ? 0 : duration, equations.Events());
        return new RollRun(this, solution, startsCapsized);
    }

    /// <summary>
    /// The kinetic and potential energy of hull and water above that of the empty ship at rest, in J per metre. It leaves the cargo
    /// out, and is constant when there is no cargo, friction or wave force.
    /// </summary>
    public double Energy(State state)
    {
        var (theta, omega, yC) = (state[RollState.Theta], state[RollState.Omega], state[RollState.Y]);
        var (vx, vy) = (state[RollState.VelocityX], state[RollState.VelocityY]);
        double kinetic = Hull.Inertia * omega * omega / 2 + Hull.Mass * (vx * vx + vy * vy) / 2;
        return kinetic + (FixedArea
            ? Hull.Mass * Gravity * Hull.CentroidDepth * (1 - Cos(theta))
            : Potential(theta, yC) - Potential(0, Hull.Equilibrium.YC));
    }

    /// <summary>How the ship floats at rest with its cargo aboard.</summary>
    internal HalfCylinderEquilibrium Rest => Cargo is null ? Hull.Equilibrium : Hull.LoadedEquilibrium(Cargo.Mass);

    private double CargoStart => Cargo is null ? 0 : Abs(Cargo.Start) <= Hull.Radius ? Cargo.Start
        : throw new ArgumentException(
            Invariant($"The cargo must start on deck, within {Hull.Radius} m of the middle, but starts at {Cargo.Start} m."));

    // The hull's weight at the height of C, and the work of lifting the displaced water from B to the surface.
    private double Potential(double theta, double yC)
    {
        double gamma = Hull.SectorAngle(theta, yC);
        double yB = yC + Hull.CentroidDepth * Cos(theta) - Hull.BuoyancyDepth(gamma);
        return Hull.Mass * Gravity * yC - WaterDensity * Gravity * Hull.DisplacedArea(gamma) * yB;
    }
}
