using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ShipDynamics.Tests;

public class LeastSquaresTests
{
    private static readonly double[] X = [0, 1, 2, 4, 7], Y = [1.1, 2.9, 5.2, 8.8, 15.3];

    private static (string, double[])[] Powers(double[] x, int count) =>
        [.. Enumerable.Range(0, count).Select(j => ($"x{j}", x.Select(value => Math.Pow(value, j)).ToArray()))];

    [Fact]
    public void A_straight_line_matches_the_textbook_formulas()
    {
        double mean = X.Average(), sxx = X.Sum(x => (x - mean) * (x - mean));
        double slope = X.Zip(Y, (x, y) => (x - mean) * y).Sum() / sxx, offset = Y.Average() - slope * mean;
        double variance = X.Zip(Y, (x, y) => Math.Pow(y - offset - slope * x, 2)).Sum() / 3;

        LeastSquaresFit fit = LeastSquares.Linear(Powers(X, 2), Y);

        Assert.Equal(slope, fit["x1"], 1e-13);
        Assert.Equal(offset, fit["x0"], 1e-13);
        Assert.Equal(Math.Sqrt(variance / sxx), fit.StandardError("x1"), 1e-13);
        Assert.Equal(-mean * variance / sxx, fit.Covariance[0, 1], 1e-13);
        Assert.Equal(0.2 + Math.Pow(7 - mean, 2) / sxx, fit.Leverages[4], 1e-13);
        Assert.Equal(Math.Sqrt(variance / 5), fit.Combine([1, mean]).StandardError, 1e-13);
        Assert.Equal(slope + 3.182446305 * Math.Sqrt(variance / sxx), fit.Interval("x1").High, 1e-8);
        double cosine = X.Sum() / Math.Sqrt(5 * X.Sum(x => x * x));
        Assert.Equal(Math.Sqrt((1 + cosine) / (1 - cosine)), fit.ConditionNumber, 1e-12);
    }

    [Fact]
    public void A_weight_of_two_counts_a_measurement_twice()
    {
        LeastSquaresFit weighted = LeastSquares.Linear(Powers(X, 2), Y, [1, 1, 1, 1, 2]);
        LeastSquaresFit repeated = LeastSquares.Linear(Powers([.. X, X[4]], 2), [.. Y, Y[4]]);

        Assert.Equal(repeated["x1"], weighted["x1"], 1e-13);
        Assert.Equal(repeated.ResidualSumOfSquares, weighted.ResidualSumOfSquares, 1e-13);
    }

    [Fact]
    public void An_ill_conditioned_polynomial_keeps_its_digits()
    {
        // Alternating binomial coefficients take a 12th difference, so these residuals are orthogonal to every term.
        double[] x = Generate.LinearRange(20, 32);
        double[] y = [.. x.Select((v, i) => Polynomial.Evaluate(v, 1, 1, 1, 1, 1, 1) + Math.Pow(-1, i) * SpecialFunctions.Binomial(12, i))];

        LeastSquaresFit fit = LeastSquares.Linear(Powers(x, 6), y);

        Assert.True(fit.ConditionNumber > 1e6);
        Assert.All(fit.Coefficients, c => Assert.Equal(1, c, 1e-2));
        Assert.Equal(1, fit["x5"], 1e-9);
        Assert.Equal(SpecialFunctions.Binomial(24, 12), fit.ResidualSumOfSquares, 1e-2);
    }

    [Fact]
    public void Terms_that_cannot_be_told_apart_are_named()
    {
        double[] v = [-1, 0, 1, -1, 1, 0], d = [1, 2, 3, 4, 5, 7];
        (string, double[])[] terms = [("v", v), ("d", d), ("vvv", [.. v.Select(a => 1e-6 * a * a * a)]), ("r", new double[6])];

        var error = Assert.Throws<RankDeficiencyException>(() => LeastSquares.Linear(terms, d));

        Assert.Equal(["v", "vvv", "r"], error.Terms);
        Assert.Contains("v and vvv cannot be told apart; the term r has no effect", error.Message);
    }

    [Fact]
    public void An_exact_fit_claims_no_uncertainty()
    {
        LeastSquaresFit fit = LeastSquares.Linear(Powers([1, 3], 2), [2, 8]);

        Assert.Equal(3, fit["x1"], 1e-13);
        Assert.True(double.IsNaN(fit.Interval("x1").Low));
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        static string Refusal(Action action) => Assert.Throws<ArgumentException>(action).Message;

        Assert.Contains("at least as many", Refusal(() => LeastSquares.Linear(Powers(X, 6), Y)));
        Assert.Contains("Measurement 2", Refusal(() => LeastSquares.Linear(Powers(X, 2), [1, double.NaN, 1, 1, 1])));
        Assert.Contains("weight", Refusal(() => LeastSquares.Linear(Powers(X, 2), Y, [1, 1, 0, 1, 1])));
        Assert.Contains("x0, x1", Refusal(() => LeastSquares.Linear(Powers(X, 2), Y).StandardError("x2")));
        Assert.Contains("first guess", Refusal(() => LeastSquares.Nonlinear([("a", -1)], c => [Math.Sqrt(c[0])], [1])));
    }

    [Fact]
    public void The_nonlinear_fit_of_a_linear_model_gives_the_linear_report()
    {
        double[] weights = [1, 2, 3, 4, 5];
        LeastSquaresFit linear = LeastSquares.Linear(Powers(X, 2), Y, weights);

        LeastSquaresFit fit = LeastSquares.Nonlinear([("x0", 0), ("x1", 50)], c => [.. X.Select(x => c[0] + c[1] * x)], Y, weights);

        Assert.Equal(linear["x0"], fit["x0"], 1e-7);
        Assert.Equal(linear.StandardError("x1"), fit.StandardError("x1"), 1e-8);
    }

    [Fact]
    public void Nonlinear_intervals_hold_the_truth_as_often_as_they_claim()
    {
        var random = new Random(1);
        double[] t = Generate.LinearSpaced(12, 0, 4000);
        double[] Decay(double[] c) => [.. t.Select(time => c[0] * Math.Exp(-c[1] * time))];

        int held = Enumerable.Range(0, 400).Count(_ =>
        {
            double[] y = [.. Decay([200, 5e-4]).Select(value => Normal.Sample(random, value, 2))];
            (double low, double high) = LeastSquares.Nonlinear([("size", 500), ("rate", 1e-4)], Decay, y).Interval("rate");
            return low < 5e-4 && 5e-4 < high;
        });

        Assert.InRange(held / 400.0, 0.92, 0.98);
    }

    [Fact]
    public void A_product_of_two_coefficients_is_rank_deficient()
    {
        var error = Assert.Throws<RankDeficiencyException>(() =>
            LeastSquares.Nonlinear([("a", 1), ("b", 3), ("c", 1)], c => [.. X.Select(x => c[0] * c[1] * x + c[2])], Y));

        Assert.Equal(["a", "b"], error.Terms);
    }
}
