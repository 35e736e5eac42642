namespace ShipDynamics;

/// <summary>Measures how fast an error falls with the step.</summary>
public static class Convergence
{
    /// <summary>The p in error ≈ C·stepᵖ: the least-squares slope of log(error) against log(step).</summary>
    public static double ObservedOrder(IEnumerable<double> steps, IEnumerable<double> errors)
    {
        double[] x = [.. steps.Select(step => Math.Log(Require.Positive(step, "Every step")))];
        double[] y = [.. errors.Select(error => Math.Log(Require.Positive(error, "Every error")))];
        if (x.Length != y.Length) throw new ArgumentException($"There are {x.Length} steps but {y.Length} errors.");
        if (x.Distinct().Count() < 2) throw new ArgumentException("An order needs the errors of at least two different steps.");
        return MathNet.Numerics.Fit.Line(x, y).B;
    }
}
