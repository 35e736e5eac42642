using System.Globalization;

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

    /// <summary>Reads <c>"b0"</c>, <c>"b0, b1"</c> or <c>"b0, b1, b2"</c>, in SI units and with decimal points.</summary>
    public static SurgeAddedMass Parse(string text)
    {
        double[] b = [.. text.Split(',')
            .Select(part => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double x) ? x : double.NaN)];
        // "0,05" is far likelier to be a decimal comma than b₁ = 5 s/m.
        return b.Length <= 3 && b.All(double.IsFinite)
            && !text.Split(',').Skip(1).Any(part => part.Length > 0 && part.All(char.IsDigit) && part != "0")
            ? new SurgeAddedMass(b[0], b.ElementAtOrDefault(1), b.ElementAtOrDefault(2))
            : throw new ArgumentException(
                $"The added mass must be one to three numbers with decimal points, such as 0.05, but is '{text}'.");
    }

    /// <summary>n_r at a speed in m/s.</summary>
    public double At(double speed) => B0 + B1 * speed + B2 * speed * speed;

    internal double Slope(double speed) => B1 + 2 * B2 * speed;
}
