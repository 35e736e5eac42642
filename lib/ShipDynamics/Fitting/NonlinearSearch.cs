using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace ShipDynamics;

/// <summary>Hands a weighted model to MathNet's Levenberg–Marquardt search, with the coefficients scaled to about 1.</summary>
internal sealed class NonlinearSearch(Func<double[], double[]> model, Vector<double> y, Vector<double> rootWeights, Vector<double> guess)
{
    // The cube root of the machine epsilon balances truncation against rounding in a central difference.
    private const double RelativeStep = 6e-6;

    public Vector<double> Scale { get; } = guess.Map(value => value == 0 ? 1 : Math.Abs(value), Zeros.Include);

    public Vector<double> Predict(Vector<double> c)
    {
        double[] values = model(c.ToArray());
        return values.Length == y.Count
            ? CreateVector.DenseOfArray(values)
            : throw new ArgumentException($"The model gives {values.Length} values for {y.Count} measurements.");
    }

    /// <summary>The derivative of the weighted model by each coefficient.</summary>
    public Matrix<double> Jacobian(Vector<double> c) => CreateMatrix.DenseOfColumnVectors(c.Select((value, j) =>
    {
        double h = RelativeStep * Math.Max(Math.Abs(value), Scale[j]);
        Vector<double> above = c.Clone(), below = c.Clone();
        above[j] += h;
        below[j] -= h;
        Vector<double> slope = (Predict(above) - Predict(below)).PointwiseMultiply(rootWeights) / (above[j] - below[j]);
        return slope.All(double.IsFinite)
            ? slope
            : throw new InvalidOperationException("The fit ran to the edge of where the model is defined. Try a better first guess.");
    }).ToArray());

    public Vector<double> Minimise()
    {
        if (!Predict(guess).All(double.IsFinite))
        {
            throw new ArgumentException("The model gives a value that is not finite at the first guess.");
        }

        // A huge misfit makes the search step back from where the model is undefined; NaN would end it.
        Vector<double> Weighted(Vector<double> scaled, Vector<double> _) => Predict(scaled.PointwiseMultiply(Scale))
            .PointwiseMultiply(rootWeights).Map(value => double.IsFinite(value) ? value : 1e100);
        Matrix<double> Slopes(Vector<double> scaled, Vector<double> _) =>
            Jacobian(scaled.PointwiseMultiply(Scale)).MapIndexed((_, j, value) => value * Scale[j]);

        IObjectiveModel objective = ObjectiveFunction.NonlinearModel(Weighted, Slopes, y, y.PointwiseMultiply(rootWeights));
        var minimiser = new LevenbergMarquardtMinimizer(
            gradientTolerance: 0, stepTolerance: 1e-12, functionTolerance: 0, maximumIterations: 500);
        return minimiser.FindMinimum(objective, guess.PointwiseDivide(Scale)).MinimizingPoint.PointwiseMultiply(Scale);
    }
}
