using Plotly.NET;
using Node = DynamicObj.DynamicObj;

namespace ShipDynamics.Notebooks;

/// <summary>Labels a wide logarithmic axis with powers of ten, and a narrow one with whole numbers such as 200 and 500.</summary>
internal static class LogTicks
{
    // plotly.js divides the span by nticks. Above 0.7 decades it marks powers of ten, and above 0.3 also their doubles and halves.
    private const double PerPower = 0.75, PerSubdivision = 0.35, WideSpan = 2.5;

    public static GenericChart WithLogTicks(this GenericChart figure) => figure.Ticked("x").Ticked("y");

    private static GenericChart Ticked(this GenericChart figure, string axis)
    {
        if (!figure.IsLog(axis)) return figure;
        double span = figure.Decades(axis);
        // Without a format, the ticks at 200 and 500 would read "2" and "5".
        return span >= WideSpan
            ? figure.SetAxis(axis, ("tickformat", ""), ("nticks", (int)Math.Min(span / PerPower, 7)))
            : figure.SetAxis(axis, ("tickformat", "~g"), ("nticks", span < 0.8 ? 5 : (int)(span / PerSubdivision)));
    }

    private static double Decades(this GenericChart figure, string axis)
    {
        if (figure.Layout().Get<Node>(axis + "axis")?.Get<double?[]>("range") is [{ } from, { } to]) return Math.Abs(to - from);
        double[] values = [.. figure.Traces().SelectMany(trace => trace.Get<double?[]>(axis) ?? []).OfType<double>().Where(x => x > 0)];
        return values.Length == 0 ? 0 : Math.Log10(values.Max() / values.Min());
    }
}
