namespace ShipDynamics;

/// <summary>The correction n_r(v) = b₀ + b₁v + b₂v² for the water that slows down with a hull, as a fraction of the hull's mass.</summary>
/// <param name="B0">b₀.</param>
/// <param name="B1">b₁, in s/m.</param>
/// <param name="B2">b₂, in s²/m².</param>
public sealed record SurgeAddedMass(double B0, double B1 = 0, double B2 = 0)
{
    /// <summary>The fit of Devyatisil'nyi, Dorozhko and Grinyak for a cargo ship, from its length (m) and displaced volume (m³).</summary>
    public static SurgeAddedMass CargoShip(double length, double volume)
    {
        double psi = Require.Positive(length) / Math.Cbrt(Require.Positive(volume)), gL = Physics.Gravity * length;
        return new SurgeAddedMass(
            0.2017 - 0.0321 * psi + 0.0010 * psi * psi,
            (-0.4871 + 0.1193 * psi - 0.0034 * psi * psi) / Math.Sqrt(gL),
            (5.9608 - 1.3184 * psi + 0.0679 * psi * psi) / gL);
    }

    /// <summary>n_r at a speed in m/s.</summary>
    public double At(double speed) => B0 + B1 * speed + B2 * speed * speed;

    internal double Slope(double speed) => B1 + 2 * B2 * speed;
}
