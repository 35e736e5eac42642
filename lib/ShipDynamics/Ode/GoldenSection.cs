namespace ShipDynamics;

/// <summary>
/// Minimises within fixed bounds. MathNet's version widens them when the minimum lies at an end, which is the usual case here.
/// </summary>
internal static class GoldenSection
{
    /// <summary>Where a function with a single dip is least, to about 10⁻⁸ of the interval.</summary>
    public static double Minimum(Func<double, double> function, double from, double to)
    {
        double ratio = (Math.Sqrt(5) - 1) / 2;
        double left = double.Lerp(to, from, ratio), right = double.Lerp(from, to, ratio);
        double atLeft = function(left), atRight = function(right);
        for (int i = 0; i < 38; i++)
        {
            if (atLeft < atRight)
            {
                (to, right, atRight) = (right, left, atLeft);
                atLeft = function(left = double.Lerp(to, from, ratio));
            }
            else
            {
                (from, left, atLeft) = (left, right, atRight);
                atRight = function(right = double.Lerp(from, to, ratio));
            }
        }
        return atLeft < atRight ? left : right;
    }
}
