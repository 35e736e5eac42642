using Point = (double X, double Y);

namespace ShipDynamics;

/// <summary>Plane geometry on a list of corners.</summary>
internal static class Polygon
{
    public static IEnumerable<(Point From, Point To)> Edges(IReadOnlyList<Point> corners) =>
        corners.Select((corner, i) => (corner, corners[(i + 1) % corners.Count]));

    /// <summary>The shoelace formula, as a fan of triangles from the first corner. Anticlockwise corners give a positive area.</summary>
    public static (double Area, Point Centroid) Measure(IReadOnlyList<Point> corners)
    {
        if (corners.Count == 0) return (0, (double.NaN, double.NaN));
        Point o = corners[0];
        double area = 0, x = 0, y = 0;
        foreach (var (a, b) in Edges(corners))
        {
            double triangle = Cross(o, a, b) / 2;
            area += triangle;
            x += triangle * (a.X + b.X - 2 * o.X) / 3;
            y += triangle * (a.Y + b.Y - 2 * o.Y) / 3;
        }
        return (area, (o.X + x / area, o.Y + y / area));
    }

    /// <summary>The part at or below a height. Separate pieces stay joined by edges along that line, which enclose no area.</summary>
    public static List<Point> Below(IReadOnlyList<Point> corners, double level)
    {
        List<Point> part = [];
        foreach (var (a, b) in Edges(corners))
        {
            if (a.Y <= level) part.Add(a);
            if (a.Y <= level != b.Y <= level) part.Add((CrossingX(a, b, level), level));
        }
        return part;
    }

    /// <summary>The stretches of a horizontal line that lie inside, from left to right.</summary>
    public static (double Left, double Right)[] Cut(IReadOnlyList<Point> corners, double level) =>
    [
        .. Edges(corners).Where(e => e.From.Y <= level != e.To.Y <= level).Select(e => CrossingX(e.From, e.To, level))
            .Order().Chunk(2).Select(pair => (pair[0], pair[1])),
    ];

    /// <summary>Turns a point anticlockwise about the origin.</summary>
    public static Point Rotate(Point p, double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return (p.X * cos - p.Y * sin, p.X * sin + p.Y * cos);
    }

    /// <summary>Whether the segments ab and cd have a point in common.</summary>
    public static bool Meet(Point a, Point b, Point c, Point d) =>
        Overlap(a.X, b.X, c.X, d.X) && Overlap(a.Y, b.Y, c.Y, d.Y)
        && Math.Sign(Cross(a, b, c)) * Math.Sign(Cross(a, b, d)) <= 0 && Math.Sign(Cross(c, d, a)) * Math.Sign(Cross(c, d, b)) <= 0;

    private static bool Overlap(double a, double b, double c, double d) =>
        Math.Max(a, b) >= Math.Min(c, d) && Math.Max(c, d) >= Math.Min(a, b);

    private static double Cross(Point o, Point a, Point b) => (a.X - o.X) * (b.Y - o.Y) - (a.Y - o.Y) * (b.X - o.X);

    private static double CrossingX(Point a, Point b, double level) => a.X + (b.X - a.X) * (level - a.Y) / (b.Y - a.Y);
}
