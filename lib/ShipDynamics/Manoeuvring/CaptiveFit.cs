using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace ShipDynamics;

/// <summary>A force model fitted to a captive test, with what is needed to judge it and to compare it with others.</summary>
public sealed class CaptiveFit
{
    internal CaptiveFit(IReadOnlyList<ForceTerm> terms, LeastSquaresFit statistics)
    {
        Model = new ForceModel(terms, statistics.Coefficients);
        Statistics = statistics;
    }

    /// <summary>The fitted model.</summary>
    public ForceModel Model { get; }

    /// <summary>The residuals, noise, standard errors and covariance, in the order of the model's terms.</summary>
    public LeastSquaresFit Statistics { get; }

    /// <summary>
    /// Akaike's criterion for small samples, n ln(RSS/n) + 2k + 2k(k + 1)/(n − k − 1), where k counts the terms and the noise.
    /// Between fits to the same runs, lower is better. It is infinite when the runs are too few to judge.
    /// </summary>
    public double Aicc
    {
        get
        {
            double n = Statistics.Residuals.Count, k = Model.Terms.Count + 1;
            return n > k + 1
                ? n * Math.Log(Statistics.ResidualSumOfSquares / n) + 2 * k + 2 * k * (k + 1) / (n - k - 1)
                : double.PositiveInfinity;
        }
    }

    /// <summary>
    /// The root-mean-square error in predicting each run from a fit to all the others.
    /// It is infinite when a term rests on one run alone.
    /// </summary>
    public double LeaveOneOutError => Math.Sqrt(
        Statistics.Residuals.Zip(Statistics.Leverages, (e, h) => h < 1 - 1e-9 ? Math.Pow(e / (1 - h), 2) : double.PositiveInfinity)
            .Average());

    /// <summary>The standard error of a term's coefficient.</summary>
    public double StandardError(string term) =>
        Statistics.StandardError(Model.Terms.FirstOrDefault(ForceTerm.Parse(term).Equals)?.Name ?? term);

    /// <summary>The standard error of the fitted force in a motion. It assumes that the terms are the right ones.</summary>
    public double StandardErrorAt(PrimeMotion motion) =>
        Statistics.Combine([.. Model.Terms.Select(term => term.At(motion))]).StandardError;

    /// <summary>Another model that the same measurements could have given: a normal draw with the coefficients' covariance.</summary>
    public ForceModel Draw(Random random)
    {
        if (Statistics.Noise == 0)
        {
            return Model;
        }

        Vector<double> normal = CreateVector.Dense(Model.Terms.Count, _ => Normal.Sample(random, 0, 1));
        return new(
            Model.Terms, CreateVector.DenseOfEnumerable(Model.Coefficients) + Statistics.Covariance.Cholesky().Factor * normal);
    }
}
