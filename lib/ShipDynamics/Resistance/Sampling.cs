using static System.FormattableString;

namespace ShipDynamics;

/// <summary>What the records of a tow and of a coast-down have in common.</summary>
internal static class Sampling
{
    /// <summary>Checks that the times increase, and returns those at which the value is not NaN, with their values.</summary>
    public static (double[] Times, double[] Values) Measured(IReadOnlyList<double> times, IReadOnlyList<double> values)
    {
        if (times.Count != values.Count)
        {
            throw new ArgumentException($"There are {times.Count} times for {values.Count} values.");
        }

        for (int i = 1; i < times.Count; i++)
        {
            if (Require.Finite(times[i], "Each time") <= Require.Finite(times[i - 1], "Each time"))
            {
                throw new ArgumentException(Invariant($"The times must increase, but {times[i]} s follows {times[i - 1]} s."));
            }
        }

        int[] kept = [.. Enumerable.Range(0, times.Count).Where(i => !double.IsNaN(values[i]))];
        return ([.. kept.Select(i => times[i])], [.. kept.Select(i => Require.Finite(values[i], "Each value"))]);
    }

    /// <summary>
    /// At most <paramref name="count"/> indices below <paramref name="total"/>, evenly spread from the first to the last.
    /// </summary>
    public static int[] Spread(int total, int count) =>
        [.. Enumerable.Range(0, Math.Min(total, count)).Select(i => total <= count ? i : (int)Math.Round(i * (total - 1.0) / (count - 1)))];
}
