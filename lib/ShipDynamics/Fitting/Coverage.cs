using MathNet.Numerics.Distributions;

namespace ShipDynamics;

internal static class Coverage
{
    /// <summary>How many standard errors a two-sided interval reaches to each side, from Student's t distribution.</summary>
    public static double Factor(int degreesOfFreedom, double confidence = 0.95) =>
        StudentT.InvCDF(0, 1, degreesOfFreedom, (1 + confidence) / 2);
}
