namespace ShipDynamics;

/// <summary>The inertia of a hull itself, without dimensions, about an origin amidships.</summary>
/// <param name="Mass">m′ = m/(½ρL³).</param>
/// <param name="YawInertia">I_z′ = I_z/(½ρL⁵), about the origin.</param>
/// <param name="CentreOfGravity">x_G′ = x_G/L, positive forward.</param>
public sealed record RigidBody(double Mass, double YawInertia, double CentreOfGravity)
{
    /// <summary>The inertia of a hull of <paramref name="mass"/> kg, with I_z in kg·m² and x_G in m.</summary>
    public static RigidBody FromSI(PrimeScale scale, double mass, double yawInertia, double centreOfGravity)
    {
        double length = scale.Length, unit = 0.5 * scale.Density * scale.Area * length;
        return new(
            Require.Positive(mass) / unit,
            Require.Positive(yawInertia) / (unit * length * length),
            Require.Finite(centreOfGravity) / length);
    }

    /// <summary>
    /// The forces that hold the body in a steady turn, without dimensions: X = −m(vr + x_G r²), Y = m u r and N = m x_G u r.
    /// </summary>
    internal (double X, double Y, double N) Centripetal(PrimeMotion motion)
    {
        double m = Mass, xG = CentreOfGravity, v = motion.V, r = motion.R, u = Math.Sqrt(1 - v * v);
        return (-m * (v * r + xG * r * r), m * u * r, m * xG * u * r);
    }
}
