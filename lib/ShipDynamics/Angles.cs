namespace ShipDynamics;

/// <summary>Models work in radians; people read degrees.</summary>
public static class Angles
{
    /// <summary>Converts degrees to radians.</summary>
    public static double Radians(double degrees) => double.DegreesToRadians(degrees);

    /// <summary>Converts radians to degrees.</summary>
    public static double Degrees(double radians) => double.RadiansToDegrees(radians);

    /// <summary>Converts each angle from radians to degrees.</summary>
    public static double[] Degrees(IEnumerable<double> radians) => [.. radians.Select(double.RadiansToDegrees)];
}
