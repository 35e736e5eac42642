namespace ShipDynamics;

/// <summary>
/// Turns forces into numbers without dimensions: a force is divided by ½ρAU², and a moment by ½ρALU².
/// The reference area A is L² in this course, and L·d in MMG tables.
/// </summary>
public sealed record PrimeScale
{
    /// <summary>The L² scaling for a hull of <paramref name="length"/> metres in water of <paramref name="density"/> kg/m³.</summary>
    public PrimeScale(double length, double density = Physics.WaterDensity)
    {
        Length = Require.Positive(length);
        Density = Require.Positive(density);
        Area = length * length;
    }

    /// <summary>The length L, in m.</summary>
    public double Length { get; }

    /// <summary>The water's density ρ, in kg/m³.</summary>
    public double Density { get; }

    /// <summary>The reference area A, in m².</summary>
    public double Area { get; private init; }

    /// <summary>The L·d scaling of the same hull, with the <paramref name="draught"/> d in m.</summary>
    public PrimeScale WithDraught(double draught) => this with { Area = Length * Require.Positive(draught) };

    /// <summary>The unit of force ½ρAU² at a <paramref name="speed"/> in m/s, in N.</summary>
    public double Force(double speed) => 0.5 * Density * Area * speed * speed;

    /// <summary>The unit of moment ½ρALU² at a <paramref name="speed"/> in m/s, in N·m.</summary>
    public double Moment(double speed) => Force(speed) * Length;

    /// <summary>
    /// What a force, moment or coefficient in this scaling is multiplied by to express it in another of the same hull.
    /// </summary>
    public double FactorTo(PrimeScale other) => Area / other.Area;
}
