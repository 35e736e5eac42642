namespace ShipDynamics.Tests;

public class OrthogonalPolynomialsTests
{
    private static double[] Uneven(Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => random.Between(-1, 1))];

    [Fact]
    public void They_are_orthogonal_on_uneven_points() => Seeded.ForAll(10, random =>
    {
        double[] points = Uneven(random, 80);
        var basis = new OrthogonalPolynomials(points, 25);
        double[][] h = [.. points.Select(t => basis.At(t))];
        Assert.All(from j in Enumerable.Range(0, 25) from k in Enumerable.Range(0, j + 1) select (j, k), pair => Assert.Equal(
            pair.j == pair.k ? 1 : 0,
            h.Sum(row => row[pair.j] * row[pair.k]) / Math.Sqrt(basis.SumsOfSquares[pair.j] * basis.SumsOfSquares[pair.k]), 1e-9));
    });

    [Fact]
    public void A_fitted_quartic_has_the_derivatives_of_the_quartic()
    {
        double[] points = Uneven(new Random(1), 30);
        var basis = new OrthogonalPolynomials(points, 7);
        (double[] p, double[] sums) = basis.Fit([.. points.Select(t => Math.Pow(t, 4) + t)]);
        Assert.Equal([0.5625, 1.5, 3, 12],
            Enumerable.Range(0, 4).Select(order => Math.Round(basis.At(0.5, order).Zip(p, (h, c) => h * c).Sum(), 9)));
        Assert.True(sums[3] > 1e-3 && sums[4] < 1e-25);
    }

    [Fact]
    public void Repeated_points_do_not_count() => Refusal.Names("different points", () => new OrthogonalPolynomials([0, 0, 1], 3));
}
