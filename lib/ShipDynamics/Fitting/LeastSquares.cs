using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace ShipDynamics;

/// <summary>Fits that minimise Σ wᵢ (measuredᵢ − modelᵢ)². A weight is 1/σᵢ², up to a common factor; the default is 1.</summary>
public static class LeastSquares
{
    // Beyond these, rounding (or, in a Jacobian, differencing) leaves too few digits to tell the columns apart.
    private const double LinearConditionLimit = 1e12;
    private const double JacobianConditionLimit = 1e8;

    /// <summary>Fits measured ≈ Σ cⱼ termⱼ, given each term's name and its value at every measurement.</summary>
    /// <example><c>LeastSquares.Linear([("offset", ones), ("slope", times)], positions)["slope"]</c></example>
    /// <exception cref="RankDeficiencyException">Some terms cannot be told apart.</exception>
    public static LeastSquaresFit Linear(
        IReadOnlyList<(string Name, double[] Values)> terms, IReadOnlyList<double> measured, IReadOnlyList<double>? weights = null)
    {
        string[] names = [.. terms.Select(term => term.Name)];
        CheckSizes(names, measured.Count);
        foreach ((string name, double[] values) in terms.Where(term => term.Values.Length != measured.Count))
        {
            throw new ArgumentException($"The term {name} has {values.Length} values, but there are {measured.Count} measurements.");
        }

        return Linear(names, CreateMatrix.DenseOfColumnArrays(terms.Select(term => term.Values)), measured, weights);
    }

    /// <summary>Fits measured ≈ A c by QR factorisation, where the design A has a row per measurement and a column per term.</summary>
    /// <exception cref="RankDeficiencyException">Some terms cannot be told apart.</exception>
    public static LeastSquaresFit Linear(
        IReadOnlyList<string> terms, Matrix<double> design, IReadOnlyList<double> measured, IReadOnlyList<double>? weights = null)
    {
        CheckSizes(terms, measured.Count);
        if (design.RowCount != measured.Count || design.ColumnCount != terms.Count)
        {
            throw new ArgumentException(
                $"The design is {design.RowCount} × {design.ColumnCount}, for {measured.Count} measurements and {terms.Count} terms.");
        }

        if (design.Find(value => !double.IsFinite(value)) is { } bad)
        {
            throw new ArgumentException(Invariant($"The term {terms[bad.Item2]} is {bad.Item3} at measurement {bad.Item1 + 1}."));
        }

        Vector<double> y = Finite(measured, "Measurement"), root = RootWeights(weights, y.Count);
        var scaled = new ScaledDesign(terms, design.MapIndexed((i, _, value) => root[i] * value), LinearConditionLimit);
        Vector<double> c = scaled.Solve(y.PointwiseMultiply(root));
        return new LeastSquaresFit(terms, c, y, design * c, root, scaled);
    }

    /// <summary>Fits measured ≈ model(c) by the Levenberg–Marquardt method, which finds the minimum nearest to the start.</summary>
    /// <param name="start">Each coefficient's name and a first guess, whose size also sets its scale (1 for a guess of zero).</param>
    /// <param name="model">Gives the predicted value of every measurement from the coefficients; NaN where they make no sense.</param>
    /// <param name="measured">The measurements.</param>
    /// <param name="weights">One positive weight for each measurement.</param>
    /// <exception cref="RankDeficiencyException">Some coefficients cannot be told apart.</exception>
    /// <exception cref="InvalidOperationException">The search does not settle on a minimum.</exception>
    public static LeastSquaresFit Nonlinear(
        IReadOnlyList<(string Name, double Guess)> start, Func<double[], double[]> model,
        IReadOnlyList<double> measured, IReadOnlyList<double>? weights = null)
    {
        string[] terms = [.. start.Select(term => term.Name)];
        CheckSizes(terms, measured.Count);
        Vector<double> y = Finite(measured, "Measurement"), root = RootWeights(weights, y.Count);
        Vector<double> guess = Finite([.. start.Select(term => term.Guess)], "Guess");

        var search = new NonlinearSearch(model, y, root, guess);
        Vector<double> c = search.Minimise();
        var scaled = new ScaledDesign(terms, search.Jacobian(c), JacobianConditionLimit);
        var fit = new LeastSquaresFit(terms, c, y, search.Predict(c), root, scaled);

        // At a minimum, one more Gauss–Newton step goes nowhere.
        Vector<double> step = scaled.Solve(CreateVector.DenseOfEnumerable(fit.Residuals).PointwiseMultiply(root));
        bool Settled(int j) => Math.Abs(step[j]) <= 1e-6 * search.Scale[j] || Math.Abs(step[j]) <= 0.01 * fit.StandardErrors[j];
        return Enumerable.Range(0, terms.Length).All(Settled)
            ? fit
            : throw new InvalidOperationException($"The fit of {string.Join(", ", terms)} did not settle. Try a better first guess.");
    }

    private static void CheckSizes(IReadOnlyList<string> terms, int measurements)
    {
        if (terms.Count == 0)
        {
            throw new ArgumentException("A fit needs at least one term.");
        }

        if (terms.GroupBy(term => term).FirstOrDefault(group => group.Count() > 1) is { } repeated)
        {
            throw new ArgumentException($"The term {repeated.Key} is listed more than once.");
        }

        if (measurements < terms.Count)
        {
            throw new ArgumentException($"A fit of {terms.Count} terms needs at least as many measurements, but has {measurements}.");
        }
    }

    private static Vector<double> Finite(IReadOnlyList<double> values, string what) =>
        CreateVector.DenseOfEnumerable(values.Select((value, i) => double.IsFinite(value)
            ? value
            : throw new ArgumentException(Invariant($"{what} {i + 1} must be a finite number, but is {value}."))));

    private static Vector<double> RootWeights(IReadOnlyList<double>? weights, int count) =>
        weights is null ? CreateVector.Dense(count, 1.0)
        : weights.Count == count ? CreateVector.DenseOfEnumerable(weights.Select(w => Math.Sqrt(Require.Positive(w, "Each weight"))))
        : throw new ArgumentException($"There are {weights.Count} weights for {count} measurements.");
}
