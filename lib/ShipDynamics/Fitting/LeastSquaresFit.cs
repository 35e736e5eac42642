using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace ShipDynamics;

/// <summary>
/// The coefficients of a least-squares fit, and how well the measurements determine them. The noise is estimated from the
/// residuals, so with as many terms as measurements every uncertainty is NaN. For a non-linear model, A is the Jacobian at the fit.
/// </summary>
public sealed class LeastSquaresFit
{
    private readonly string[] terms;
    private readonly Matrix<double> factor;

    internal LeastSquaresFit(
        IEnumerable<string> terms, Vector<double> coefficients, Vector<double> observed, Vector<double> fitted,
        Vector<double> rootWeights, ScaledDesign design)
    {
        this.terms = [.. terms];
        Coefficients = [.. coefficients];
        Fitted = [.. fitted];
        Residuals = [.. observed - fitted];
        ResidualSumOfSquares = (observed - fitted).PointwiseMultiply(rootWeights).Sum(residual => residual * residual);
        Leverages = [.. design.Leverages()];
        ConditionNumber = design.ConditionNumber;
        factor = design.InverseFactor();
        StandardErrors = [.. factor.RowNorms(2).Select(length => Noise * length)];
    }

    /// <summary>The names of the terms, in the order of <see cref="Coefficients"/>.</summary>
    public IReadOnlyList<string> Terms => terms.AsReadOnly();

    /// <summary>The best value of each coefficient.</summary>
    public IReadOnlyList<double> Coefficients { get; }

    /// <summary>The standard error of each coefficient: the square root of the diagonal of <see cref="Covariance"/>.</summary>
    public IReadOnlyList<double> StandardErrors { get; }

    /// <summary>The coefficients' covariance σ̂² (AᵀWA)⁻¹, as a new matrix.</summary>
    public Matrix<double> Covariance => factor.TransposeAndMultiply(factor) * (Noise * Noise);

    /// <summary>The model's value at each measurement.</summary>
    public IReadOnlyList<double> Fitted { get; }

    /// <summary>Measured minus fitted, without the weights.</summary>
    public IReadOnlyList<double> Residuals { get; }

    /// <summary>Each measurement's leverage hᵢ, from 0 to 1. Left out of a linear fit, its residual would be eᵢ/(1 − hᵢ).</summary>
    public IReadOnlyList<double> Leverages { get; }

    /// <summary>RSS = Σ wᵢ eᵢ².</summary>
    public double ResidualSumOfSquares { get; }

    /// <summary>The number of measurements less the number of terms.</summary>
    public int DegreesOfFreedom => Residuals.Count - terms.Length;

    /// <summary>σ̂ = √(RSS / degrees of freedom): the scatter of a measurement of weight 1.</summary>
    public double Noise => DegreesOfFreedom > 0 ? Math.Sqrt(ResidualSumOfSquares / DegreesOfFreedom) : double.NaN;

    /// <summary>The condition number of the weighted design, with each column scaled to length 1. Orthogonal terms give 1.</summary>
    public double ConditionNumber { get; }

    /// <summary>The matrix F for which (AᵀWA)⁻¹ = F Fᵀ.</summary>
    internal Matrix<double> UnitFactor => factor;

    /// <summary>The coefficient of a named term.</summary>
    public double this[string term] => Coefficients[IndexOf(term)];

    /// <summary>The standard error of a named term's coefficient.</summary>
    public double StandardError(string term) => StandardErrors[IndexOf(term)];

    /// <summary>The confidence interval of a named term's coefficient, from Student's t distribution.</summary>
    public (double Low, double High) Interval(string term, double confidence = 0.95)
    {
        double margin = CoverageFactor(confidence) * StandardError(term);
        return (this[term] - margin, this[term] + margin);
    }

    /// <summary>How many standard errors reach from an estimate to the edge of its confidence interval (Student's t).</summary>
    public double CoverageFactor(double confidence = 0.95)
    {
        if (confidence is not (> 0 and < 1))
        {
            throw new ArgumentException(Invariant($"confidence must lie between 0 and 1, but is {confidence}."));
        }

        return DegreesOfFreedom > 0 ? Coverage.Factor(DegreesOfFreedom, confidence) : double.NaN;
    }

    /// <summary>The combination w·c of the coefficients c, and its standard error √(w D wᵀ), where D is their covariance.</summary>
    /// <param name="row">The row w: one factor for each term.</param>
    public (double Value, double StandardError) Combine(IReadOnlyList<double> row)
    {
        if (row.Count != terms.Length)
        {
            throw new ArgumentException($"The row has {row.Count} values, but the fit has {terms.Length} terms.");
        }

        Vector<double> w = CreateVector.DenseOfEnumerable(row);
        return (row.Zip(Coefficients, (a, b) => a * b).Sum(), Noise * (w * factor).L2Norm());
    }

    /// <summary>Each term with its coefficient and standard error.</summary>
    public override string ToString() =>
        string.Join(", ", terms.Select((term, j) => Invariant($"{term} = {Coefficients[j]:G6} ± {StandardErrors[j]:G2}")));

    private int IndexOf(string term) => Array.IndexOf(terms, term) is >= 0 and int index
        ? index
        : throw new ArgumentException($"The fit has no term '{term}'; its terms are {string.Join(", ", terms)}.");
}
