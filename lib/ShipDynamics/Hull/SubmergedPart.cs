using Point = (double X, double Y);

namespace ShipDynamics;

/// <summary>The part of a section that is under water.</summary>
/// <param name="Corners">Its outline. Separate pieces, as of a catamaran, are joined along the waterline.</param>
/// <param name="Area">The displaced area, in m².</param>
/// <param name="Centroid">The centre of buoyancy B, in m. It is NaN when nothing is under water.</param>
/// <param name="WaterlineInertia">∫x² dx over the waterline about its own centre, in m³: b³/12 for a single hull of waterline beam
/// b.</param>
public sealed record SubmergedPart(IReadOnlyList<Point> Corners, double Area, Point Centroid, double WaterlineInertia)
{
    internal static SubmergedPart Of(IReadOnlyList<Point> section, double waterline)
    {
        List<Point> part = Polygon.Below(section, waterline);
        var (area, centroid) = Polygon.Measure(part);
        var stretches = Polygon.Cut(section, waterline).Where(s => s.Right > s.Left).ToArray();
        double centre = stretches.Sum(s => (s.Right * s.Right - s.Left * s.Left) / 2) / stretches.Sum(s => s.Right - s.Left);
        return new(part, area, centroid, stretches.Sum(s => (Math.Pow(s.Right - centre, 3) - Math.Pow(s.Left - centre, 3)) / 3));
    }
}
