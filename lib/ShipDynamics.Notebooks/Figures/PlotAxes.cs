using Plotly.NET;
using Plotly.NET.LayoutObjects;
using static ShipDynamics.Notebooks.PlotlyTree;
using Node = DynamicObj.DynamicObj;

namespace ShipDynamics.Notebooks;

/// <summary>The axes, size and description of a figure.</summary>
public static class PlotAxes
{
    /// <summary>Makes the x axis logarithmic.</summary>
    public static GenericChart LogX(this GenericChart figure) => figure.Log("x");

    /// <summary>Makes the y axis logarithmic.</summary>
    public static GenericChart LogY(this GenericChart figure) => figure.Log("y");

    /// <summary>Draws a unit equally long on both axes, so that shapes are true.</summary>
    public static GenericChart EqualScale(this GenericChart figure) => figure.SetAxis("y", ("scaleanchor", "x"));

    /// <summary>Shows x between two values.</summary>
    public static GenericChart RangeX(this GenericChart figure, double from, double to) => figure.Range("x", from, to);

    /// <summary>Shows y between two values.</summary>
    public static GenericChart RangeY(this GenericChart figure, double from, double to) => figure.Range("y", from, to);

    /// <summary>Sets the height in pixels. The width follows the page.</summary>
    public static GenericChart Height(this GenericChart figure, int pixels) => figure.SetLayout(("height", (int)Require.Positive(pixels)));

    /// <summary>Says in a sentence what the figure shows, for readers who cannot see it.</summary>
    public static GenericChart Describe(this GenericChart figure, string altText) =>
        figure.SetLayout(("meta", Attributes(("alt", altText))));

    /// <summary>Says under the title whose code made the figure. Give it functions that <c>Check.Yours</c> returned.</summary>
    public static GenericChart DrawnBy(this GenericChart figure, params Delegate[] functions)
    {
        Node? title = figure.Layout().Get<Node>("title");
        string credit = $"<br><span style=\"font-size:12px;color:#666\">{AnswerChoice.Credit(functions)}</span>";
        return figure.SetLayout(
            ("title", Attributes().CopyOf(title).Set(("text", title?.Get<string>("text") + credit))),
            ("margin", Attributes().CopyOf(figure.Layout().Get<Node>("margin")).Set(("t", 70))));
    }

    /// <summary>Plotly wants ranges and annotations on a logarithmic axis as exponents.</summary>
    internal static double? Place(this GenericChart figure, string axis, double value) =>
        Samples.Round([figure.IsLog(axis) ? Math.Log10(value) : value])[0];

    private static GenericChart Range(this GenericChart figure, string axis, double from, double to) =>
        figure.SetAxis(axis, ("range", Samples.Round(figure.IsLog(axis) ? [Math.Log10(from), Math.Log10(to)] : [from, to])))
            .WithLogTicks();

    private static GenericChart Log(this GenericChart figure, string axis)
    {
        if (figure.IsLog(axis)) return figure;
        GenericChart log = figure.SetAxis(axis, ("type", "log")).WithLogTicks();
        if (figure.Layout().Get<Node>(axis + "axis")?.Get<double?[]>("range") is [{ } from, { } to]) log = log.Range(axis, from, to);

        (string, object?) Moved(Annotation note, string coordinate) =>
            (coordinate, note.Get<string>(coordinate + "ref") == axis ? log.Place(axis, note.Get<double>(coordinate)) : null);
        return log.SetLayout(("annotations", figure.Items<Annotation>("annotations")
            .Select(note => new Annotation().CopyOf(note).Set(Moved(note, axis), Moved(note, "a" + axis))).ToArray()));
    }
}
