using static System.FormattableString;

namespace ShipDynamics;

/// <summary>Finds where the answer to a yes-or-no experiment changes.</summary>
public static class Threshold
{
    /// <summary>
    /// The lowest value from <paramref name="low"/> to <paramref name="high"/> at which something happens, or null if it never does.
    /// It walks up in <paramref name="scan"/> equal strides to the first yes, and bisects that stride down to <paramref name="tolerance"/>.
    /// The value returned is a yes. A window of yeses narrower than a stride can be missed.
    /// </summary>
    public static double? Lowest(Func<double, bool> happens, double low, double high, double tolerance = 1e-7, int scan = 32)
    {
        Require.Positive(tolerance);
        Require.Positive(scan);
        if (Require.Finite(low) >= Require.Finite(high))
            throw new ArgumentException(Invariant($"low ({low}) must be below high ({high})."));

        double no = low;
        for (int i = 0; i <= scan; i++)
        {
            double value = double.Lerp(low, high, (double)i / scan);
            if (happens(value)) return Bisect(happens, no, value, tolerance);
            no = value;
        }
        return null;
    }

    private static double Bisect(Func<double, bool> happens, double no, double yes, double tolerance)
    {
        for (double middle = (no + yes) / 2; yes - no > tolerance && no < middle && middle < yes; middle = (no + yes) / 2)
        {
            if (happens(middle)) yes = middle;
            else no = middle;
        }
        return yes;
    }
}
