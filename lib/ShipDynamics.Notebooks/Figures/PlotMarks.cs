using Plotly.NET;
using Plotly.NET.LayoutObjects;
using static ShipDynamics.Notebooks.PlotlyTree;
using Point = (double X, double Y);

namespace ShipDynamics.Notebooks;

/// <summary>Labels, arrows and reference lines on a figure. Positions are in the data's units, on logarithmic axes too.</summary>
public static class PlotMarks
{
    /// <summary>A dot with a text beside it.</summary>
    public static GenericChart Label(this GenericChart figure, Point at, string text, Colour? colour = null, Side side = Side.Right) =>
        figure.Text(at, text, "markers+text", colour, side switch
        {
            Side.Left => "middle left",
            Side.Above => "top center",
            Side.Below => "bottom center",
            _ => "middle right",
        });

    /// <summary>A text centred on a point.</summary>
    public static GenericChart Note(this GenericChart figure, Point at, string text) =>
        figure.Text(at, text, "text", null, "middle center");

    /// <summary>An arrow, with any text beyond its head.</summary>
    public static GenericChart Arrow(this GenericChart figure, Point from, Point to, string? text = null, Colour? colour = null)
    {
        double dx = to.X - from.X, dy = to.Y - from.Y;
        string beyond = Math.Abs(dx) > Math.Abs(dy) ? (dx > 0 ? "middle right" : "middle left") : (dy > 0 ? "top center" : "bottom center");
        return figure.Text(to, text ?? "", "text", colour, beyond).Append("annotations", new Annotation().Set(
            ("xref", "x"), ("yref", "y"), ("x", figure.Place("x", to.X)), ("y", figure.Place("y", to.Y)),
            ("axref", "x"), ("ayref", "y"), ("ax", figure.Place("x", from.X)), ("ay", figure.Place("y", from.Y)),
            ("text", ""), ("arrowhead", 2), ("arrowwidth", 2), ("arrowcolor", (colour ?? Colour.Black).Css())));
    }

    /// <summary>A vertical reference line.</summary>
    public static GenericChart MarkX(this GenericChart figure, double x, string? text = null) =>
        figure.Mark("x", "y", x, text, "left", "top");

    /// <summary>A horizontal reference line.</summary>
    public static GenericChart MarkY(this GenericChart figure, double y, string? text = null) =>
        figure.Mark("y", "x", y, text, "right", "bottom");

    /// <summary>The line y ∝ xᵒʳᵈᵉʳ from a point to another x: a reference slope for log–log axes.</summary>
    public static GenericChart Slope(this GenericChart figure, double order, Point through, double toX, string? name = null)
    {
        Point end = (toX, through.Y * Math.Pow(toX / through.X, order));
        string label = FormattableString.Invariant($"slope {order:G3}").Replace('-', '−');
        Point middle = (Math.Sqrt(through.X * end.X), Math.Sqrt(through.Y * end.Y));
        return figure.Line([through.X, end.X], [through.Y, end.Y], colour: Colour.Grey, dash: Dash.Dashed)
            .Text(middle, name ?? label, "text", null, order > 0 ? "bottom right" : "top right");
    }

    private static GenericChart Text(this GenericChart figure, Point at, string text, string mode, Colour? colour, string position) =>
        figure.Add("scatter", ("mode", mode), ("x", Samples.Round([at.X])), ("y", Samples.Round([at.Y])), ("text", new[] { text }),
            ("textposition", position), ("textfont", Attributes(("size", 14))), ("cliponaxis", false), ("showlegend", false), ("name", ""),
            ("marker", Attributes(("color", (colour ?? Colour.Black).Css()), ("size", 9))));

    private static GenericChart Mark(this GenericChart figure, string axis,
        string across, double value, string? text, string xAnchor, string yAnchor)
    {
        if (Samples.Round([value])[0] is not { } at) return figure;
        figure = figure.Append("shapes", new Shape().Set(
            ("type", "line"), (axis + "ref", axis), (axis + "0", at), (axis + "1", at), (across + "ref", across + " domain"),
            (across + "0", 0), (across + "1", 1), ("line", Attributes(("color", "#555"), ("width", 1.2), ("dash", "dot")))));
        return text is null ? figure : figure.Append("annotations", new Annotation().Set(
            (axis + "ref", axis), (axis, figure.Place(axis, at)), (across + "ref", across + " domain"), (across, 1), ("text", text),
            ("showarrow", false), ("xanchor", xAnchor), ("yanchor", yAnchor), ("bgcolor", "rgba(255,255,255,0.75)")));
    }
}
