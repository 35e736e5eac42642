namespace ShipDynamics.Testing;

/// <summary>Property tests in which every case is seeded, so that each run tries the same ones.</summary>
internal static class Seeded
{
    public static void ForAll(int cases, Action<Random> property) =>
        Assert.All(Enumerable.Range(1, cases), seed => property(new Random(7919 * seed)));

    public static double Between(this Random random, double low, double high) => double.Lerp(low, high, random.NextDouble());
}
