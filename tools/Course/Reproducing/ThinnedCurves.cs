namespace Course;

/// <summary>A long trace is thinned before it is drawn, and round-off can decide which of its points are kept.</summary>
internal static class ThinnedCurves
{
    // Figures thin to 1200 buckets of a whole number of points each, so more than half of that many points remain.
    private const int FewestKept = 601;

    /// <summary>Whether both are long enough to have been thinned, and follow one path.</summary>
    public static bool AreAlike((double X, double Y)[] a, (double X, double Y)[] b, double slackX, double slackY) =>
        Math.Min(a.Length, b.Length) >= FewestKept && SamePath(a, b, slackX, slackY);

    /// <summary>Whether each point of one curve is the other's next point, or lies between that and the one before.</summary>
    private static bool SamePath((double X, double Y)[] a, (double X, double Y)[] b, double slackX, double slackY)
    {
        static bool Within(double value, double from, double to, double slack) =>
            value.Equals(from) || value.Equals(to) || (value >= Math.Min(from, to) - slack && value <= Math.Max(from, to) + slack);
        bool Between((double X, double Y) p, (double X, double Y) from, (double X, double Y) to) =>
            Within(p.X, from.X, to.X, slackX) && Within(p.Y, from.Y, to.Y, slackY);
        bool On((double X, double Y) p, (double X, double Y)[] curve, int next) =>
            Between(p, curve[Math.Max(next - 1, 0)], curve[Math.Min(next, curve.Length - 1)]);

        for (int i = 0, j = 0; i < a.Length || j < b.Length;)
        {
            if (i < a.Length && j < b.Length && a[i].X.Equals(b[j].X) && Between(a[i], b[j], b[j]))
            {
                (i, j) = (i + 1, j + 1);
                continue;
            }
            bool first = i < a.Length && On(a[i], b, j), second = j < b.Length && On(b[j], a, i);
            if (first && second) first = Math.Abs(a[i].X - a[Math.Max(i - 1, 0)].X) <= Math.Abs(b[j].X - a[Math.Max(i - 1, 0)].X);
            else if (!first && !second) return false;
            if (first) i++;
            else j++;
        }
        return true;
    }
}
