using Plotly.NET;
using Node = DynamicObj.DynamicObj;

namespace ShipDynamics.Notebooks;

/// <summary>Labels a wide logarithmic axis with powers of ten, and a narrow one with whole numbers such as 200 and 500.</summary>
internal static class LogTicks
{
    private const double WideSpan = 2.7, MostPowers = 6;

    // plotly.js divides the span by nticks, and from 0.3 to 0.7 decades it marks the powers of ten, their doubles and their halves.
    private const double PerTick = 0.35;

    public static GenericChart WithLogTicks(this GenericChart figure) => figure.Ticked("x").Ticked("y");

    private static GenericChart Ticked(this GenericChart figure, string axis)
    {
        if (!figure.IsLog(axis)) return figure;
        double span = figure.Decades(axis);
        // Without a format, the ticks at 200 and 500 would read "2" and "5".
        return span >= WideSpan
            ? figure.SetAxis(axis, ("tickformat", ""), ("tickmode", "linear"), ("dtick", Math.Ceiling(span / MostPowers)))
            : figure.SetAxis(axis, ("tickformat", "~g"), ("tickmode", "auto"), ("nticks", span < 0.8 ? 5 : (int)(span / PerTick)));
    }

    private static double Decades(this GenericChart figure, string axis)
    {
        if (figure.Layout().Get<Node>(axis + "axis")?.Get<double?[]>("range") is [{ } from, { } to]) return Math.Abs(to - from);
        double[] values = [.. figure.Traces().SelectMany(trace => trace.Get<double?[]>(axis) ?? []).OfType<double>().Where(x => x > 0)];
        return values.Length == 0 ? 0 : Math.Log10(values.Max() / values.Min());
    }
}
