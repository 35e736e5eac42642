namespace ShipDynamics;

/// <summary>
/// The polynomials h₀ = 1, hⱼ₊₁ = (t − aⱼ) hⱼ − bⱼ hⱼ₋₁ that are orthogonal on a set of points, however uneven: Σᵢ hⱼ(tᵢ) hₖ(tᵢ) = 0
/// for j ≠ k. This is Forsythe's recurrence (1957). The points should lie in [−1, 1].
/// </summary>
public sealed class OrthogonalPolynomials
{
    private readonly double[] points, a, b, squares;

    /// <summary>Builds the first <paramref name="count"/> polynomials, of degree 0 to count − 1.</summary>
    public OrthogonalPolynomials(IReadOnlyList<double> points, int count)
    {
        this.points = [.. points.Select(t => Require.Finite(t, "Each point"))];
        if (count < 1 || this.points.Distinct().Take(count).Count() < count)
        {
            throw new ArgumentException($"The count must be from 1 to the number of different points, but is {count}.");
        }

        (a, b, squares) = (new double[count], new double[count], new double[count]);
        foreach ((int j, double[] h) in AtPoints().Index())
        {
            double moment = 0;
            for (int i = 0; i < h.Length; i++)
            {
                squares[j] += h[i] * h[i];
                moment += this.points[i] * h[i] * h[i];
            }

            (a[j], b[j]) = (moment / squares[j], j == 0 ? 0 : squares[j] / squares[j - 1]);
        }
    }

    /// <summary>The number of polynomials.</summary>
    public int Count => a.Length;

    /// <summary>Σᵢ hⱼ(tᵢ)² for each polynomial.</summary>
    public IReadOnlyList<double> SumsOfSquares => squares.AsReadOnly();

    /// <summary>Every polynomial's value at t, or that of its first, second or a higher derivative.</summary>
    public double[] At(double t, int derivative = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(derivative);
        double[] lower = new double[Count];
        for (int order = 0; order <= derivative; order++)
        {
            // Each differentiation of (t − a) h brings down one more copy of the derivative below.
            double[] h = new double[Count];
            h[0] = order == 0 ? 1 : 0;
            for (int j = 0; j + 1 < Count; j++)
            {
                h[j + 1] = (t - a[j]) * h[j] + order * lower[j] - (j == 0 ? 0 : b[j] * h[j - 1]);
            }

            lower = h;
        }

        return lower;
    }

    /// <summary>
    /// The least-squares coefficients pⱼ = Σ hⱼz / Σ hⱼ² of one value at each point. A shorter series has the same first
    /// coefficients, and entry j of the residual sums belongs to the series that ends with hⱼ.
    /// </summary>
    public (double[] Coefficients, double[] ResidualSums) Fit(IReadOnlyList<double> values)
    {
        double[] left = values.Count == points.Length
            ? [.. values]
            : throw new ArgumentException($"There are {values.Count} values for {points.Length} points.");
        double[] p = new double[Count], sums = new double[Count];
        foreach ((int j, double[] h) in AtPoints().Index())
        {
            // Projecting what is left, rather than the values, keeps rounding errors from adding up.
            for (int i = 0; i < h.Length; i++)
            {
                p[j] += h[i] * left[i] / squares[j];
            }

            for (int i = 0; i < h.Length; i++)
            {
                left[i] -= p[j] * h[i];
                sums[j] += left[i] * left[i];
            }
        }

        return (p, sums);
    }

    // Each polynomial at all the points in turn, in two reused arrays. It reads aⱼ and bⱼ only after it has given hⱼ.
    private IEnumerable<double[]> AtPoints()
    {
        double[] before = new double[points.Length], h = [.. points.Select(_ => 1.0)];
        for (int j = 0; j < Count; j++)
        {
            yield return h;
            for (int i = 0; i < h.Length; i++)
            {
                before[i] = (points[i] - a[j]) * h[i] - b[j] * before[i];
            }

            (before, h) = (h, before);
        }
    }
}
