namespace ShipDynamics;

/// <summary>One measured column of a coast-down, expanded in the polynomials that are orthogonal on its own sample times.</summary>
internal sealed class CoastChannel
{
    private readonly double floor;

    public CoastChannel(double[] times, double[] values, Func<double, double> scaled, int mostTerms)
    {
        (Start, End) = (times[0], times[^1]);
        Points = [.. times.Select(scaled)];
        Basis = new OrthogonalPolynomials(Points, Math.Min(mostTerms, times.Length - 1));
        (Coefficients, ResidualSums) = Basis.Fit(values);
        // Noise-free values must not get an infinite weight.
        floor = Math.Pow(1e-10 * Math.Max(values.Max(Math.Abs), 1e-10), 2);
    }

    public double Start { get; }

    public double End { get; }

    public double[] Points { get; }

    public OrthogonalPolynomials Basis { get; }

    public double[] Coefficients { get; }

    public double[] ResidualSums { get; }

    /// <summary>σ̂² = RSS/(n − terms).</summary>
    public double Variance(int terms) => Math.Max(ResidualSums[terms - 1] / (Points.Length - terms), floor);

    /// <summary>One over the variance of each of the first coefficients.</summary>
    public double[] Weights(int terms) => [.. Basis.SumsOfSquares.Take(terms).Select(squares => squares / Variance(terms))];
}
