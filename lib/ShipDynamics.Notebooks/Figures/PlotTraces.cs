using Plotly.NET;
using static ShipDynamics.Notebooks.PlotlyTree;
using Point = (double X, double Y);

namespace ShipDynamics.Notebooks;

/// <summary>The data on a figure. A trace with no name stays out of the legend, and one with no colour takes the next free one.</summary>
public static class PlotTraces
{
    /// <summary>A line through the points. A long one is thinned without losing its peaks, and NaN leaves a gap.</summary>
    public static GenericChart Line(
        this GenericChart figure, IEnumerable<double> x, IEnumerable<double> y,
        string? name = null, Colour? colour = null, Dash dash = Dash.Solid)
    {
        double[] xs = [.. x], ys = [.. y];
        int[] kept = Samples.Thin(xs, ys);
        Colour ink = colour ?? figure.NextColour();
        string pattern = dash switch { Dash.Dashed => "dash", Dash.Dotted => "dot", _ => "solid" };
        return figure.Series("scatter", name, ink, ("mode", "lines"), ("x", kept.Pick(xs)), ("y", kept.Pick(ys)),
            ("line", Attributes(("color", ink.Css()), ("width", 2), ("dash", pattern))));
    }

    /// <summary>The graph of a function between two values of x.</summary>
    public static GenericChart Curve(
        this GenericChart figure, Func<double, double> f, double from, double to,
        string? name = null, Colour? colour = null, Dash dash = Dash.Solid)
    {
        double[] x = from > 0 && to > 0 && figure.IsLog("x")
            ? MathNet.Numerics.Generate.LogSpaced(401, Math.Log10(from), Math.Log10(to))
            : MathNet.Numerics.Generate.LinearSpaced(401, from, to);
        return figure.Line(x, x.Select(f), name, colour, dash);
    }

    /// <summary>A marker at each point, with ± error bars if given. Each colour has its own marker shape.</summary>
    public static GenericChart Points(
        this GenericChart figure, IEnumerable<double> x, IEnumerable<double> y,
        string? name = null, Colour? colour = null, IEnumerable<double>? errors = null)
    {
        double[] xs = [.. x], ys = [.. y];
        double[]? bars = errors?.ToArray();
        int[] kept = Samples.Thin(xs, ys, bars ?? ys);
        Colour ink = colour ?? figure.NextColour();
        string[] symbols = ["circle", "square", "diamond", "triangle-up", "triangle-down", "pentagon", "circle", "hexagon", "circle"];
        return figure.Series("scatter", name, ink, ("mode", "markers"), ("x", kept.Pick(xs)), ("y", kept.Pick(ys)),
            ("marker", Attributes(("color", ink.Css()), ("size", kept.Length > 150 ? 4 : 8), ("symbol", symbols[(int)ink]))),
            ("error_y", bars is null ? null : Attributes(("array", kept.Pick(bars)), ("color", ink.Css()), ("thickness", 1.2))));
    }

    /// <summary>A shaded band between two curves. It leaves its colour free for the line that follows.</summary>
    public static GenericChart Band(
        this GenericChart figure, IEnumerable<double> x, IEnumerable<double> low,
        IEnumerable<double> high, string? name = null, Colour? colour = null)
    {
        double[] xs = [.. x], lows = [.. low], highs = [.. high];
        int[] kept = [.. Samples.Thin(xs, lows, highs).Where(i => double.IsFinite(xs[i] + lows[i] + highs[i]))], back = [.. kept.Reverse()];
        return figure.Series("scatter", name, null, ("mode", "none"), ("fill", "toself"), ("hoverinfo", "skip"),
            ("x", kept.Pick(xs).Concat(back.Pick(xs)).ToArray()), ("y", kept.Pick(lows).Concat(back.Pick(highs)).ToArray()),
            ("fillcolor", (colour ?? figure.NextColour()).Css("0.25")));
    }

    /// <summary>One bar for each label.</summary>
    public static GenericChart Bars(
        this GenericChart figure, IEnumerable<string> labels, IEnumerable<double> values, string? name = null, Colour? colour = null)
    {
        string[] x = [.. labels];
        double?[] y = Samples.Round(values);
        if (x.Length != y.Length) throw new ArgumentException($"There are {x.Length} labels but {y.Length} values.");
        Colour ink = colour ?? figure.NextColour();
        return figure.SetAxis("x", ("type", "category"))
            .Series("bar", name, ink, ("x", x), ("y", y), ("marker", Attributes(("color", ink.Css()))));
    }

    /// <summary>A closed, lightly filled outline.</summary>
    public static GenericChart Shape(this GenericChart figure, IEnumerable<Point> corners, string? name = null, Colour? colour = null)
    {
        Point[] open = [.. corners], closed = [.. open, .. open.Take(1)];
        Colour ink = colour ?? figure.NextColour();
        return figure.Series("scatter", name, ink, ("mode", "lines"),
            ("fill", "toself"), ("fillcolor", ink.Css("0.22")), ("hoverinfo", "skip"),
            ("x", Samples.Round(closed.Select(p => p.X))), ("y", Samples.Round(closed.Select(p => p.Y))),
            ("line", Attributes(("color", ink.Css()), ("width", 1.5))));
    }

    /// <summary>A heat map of z, which has a row for each y and a column for each x. NaN is left blank.</summary>
    public static GenericChart Map(this GenericChart figure, IEnumerable<double> x, IEnumerable<double> y, double[][] z, string scaleLabel)
    {
        double?[] xs = Samples.Round(x), ys = Samples.Round(y);
        if (z.Length != ys.Length || z.Any(row => row.Length != xs.Length))
            throw new ArgumentException($"z must have {ys.Length} rows, one for each y, of {xs.Length} values, one for each x.");
        return figure.Add("heatmap", ("x", xs), ("y", ys), ("z", z.Select(Samples.Round).ToArray()),
            ("colorscale", "Viridis"), ("hoverongaps", false),
            ("colorbar", Attributes(("title", Attributes(("text", scaleLabel), ("side", "right"))), ("thickness", 14))));
    }

    private static GenericChart Series(this GenericChart figure, string type,
        string? name, Colour? taken, params (string, object?)[] attributes) =>
        figure.Add(type, [("name", name ?? ""), ("showlegend", name is not null), ("meta", taken?.ToString()), .. attributes]);
}
