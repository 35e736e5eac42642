namespace ShipDynamics;

/// <summary>The constants that every model of the course shares.</summary>
public static class Physics
{
    /// <summary>The acceleration of gravity g, in m/s².</summary>
    public const double Gravity = 9.81;

    /// <summary>The density of fresh water, in kg/m³.</summary>
    public const double WaterDensity = 1000;
}
