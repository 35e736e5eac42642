using Plotly.NET;
using Plotly.NET.LayoutObjects;
using static ShipDynamics.Notebooks.PlotlyTree;
using Node = DynamicObj.DynamicObj;

namespace ShipDynamics.Notebooks;

/// <summary>
/// Figures in the course's style, as Plotly.NET charts: <c>Plot.Figure("Roll", "time t (s)", "heel θ (°)").Line(t, theta)</c>.
/// <see cref="PlotTraces"/>, <see cref="PlotMarks"/> and <see cref="PlotAxes"/> hold what can follow; each returns a new chart.
/// </summary>
public static class Plot
{
    /// <summary>An empty figure. Give each axis label its unit.</summary>
    public static GenericChart Figure(string title, string xLabel, string yLabel) => Create([], new Plotly.NET.Layout().Set(
        ("title", Attributes(("text", title), ("font", Attributes(("size", 16))), ("x", 0.02))),
        ("font", Attributes(("family", "system-ui, 'Segoe UI', 'Liberation Sans', sans-serif"), ("size", 13), ("color", "#222"))),
        ("height", 420),
        ("margin", Attributes(("l", 60), ("r", 24), ("t", 52), ("b", 50))),
        ("paper_bgcolor", "white"),
        ("plot_bgcolor", "white"),
        ("showlegend", true),
        ("legend",
            Attributes(("orientation", "h"), ("x", 0), ("y", 0), ("yref", "container"), ("yanchor", "bottom"), ("traceorder", "normal"))),
        ("xaxis", Axis(xLabel)),
        ("yaxis", Axis(yLabel))));

    /// <summary>Figures as panes, top to bottom, on one x axis. The title is the first one's, and the x axis the last one's.</summary>
    public static GenericChart Stack(params GenericChart[] panes)
    {
        if (panes.Length == 0) throw new ArgumentException("A stack needs at least one figure.");
        const double Gap = 0.05;
        double height = (1 + Gap) / panes.Length;
        List<Trace> traces = [];
        List<Shape> shapes = [];
        List<Annotation> annotations = [];
        HashSet<string> inLegend = [];
        var layout = new Plotly.NET.Layout().CopyOf(panes[0].Layout());

        foreach (var (i, pane) in panes.Index())
        {
            string number = i == 0 ? "" : $"{i + 1}", y = "y" + number;
            double top = 1 - i * height;
            layout.Set(("yaxis" + number, new LinearAxis().CopyOf(pane.Layout().Get<Node>("yaxis"))
                .Set(("domain", Samples.Round([Math.Max(0, Math.Round(top - height + Gap, 6)), top])))));
            layout.Set(("xaxis", new LinearAxis().CopyOf(pane.Layout().Get<Node>("xaxis")).Set(("anchor", y))));

            T Moved<T>(T copy) where T : Node =>
                copy.Set(("yref", y + copy.Get<string>("yref")?[1..]), ("ayref", copy.Get<string>("ayref") is null ? null : y));
            shapes.AddRange(pane.Items<Shape>("shapes").Select(shape => Moved(new Shape().CopyOf(shape))));
            annotations.AddRange(pane.Items<Annotation>("annotations").Select(note => Moved(new Annotation().CopyOf(note))));
            foreach (Trace trace in pane.Traces())
            {
                string? name = trace.Get<bool>("showlegend") ? trace.Get<string>("name") : null;
                traces.Add(new Trace2D(trace.type).CopyOf(trace)
                    .Set(("yaxis", y), ("legendgroup", name), ("showlegend", name is not null && inLegend.Add(name))));
            }
        }
        return Create(traces,
            layout.Set(("height", 140 + 190 * panes.Length), ("shapes", shapes.ToArray()), ("annotations", annotations.ToArray())));
    }

    /// <summary>The figure to show. One with nothing on it says so, since the likely cause is a curve that was thrown away.</summary>
    internal static GenericChart NotingEmptiness(GenericChart figure)
    {
        bool isEmpty = figure.Traces().Count == 0 && !figure.Items<Shape>("shapes").Any() && !figure.Items<Annotation>("annotations").Any();
        if (!isEmpty) return figure;
        const string Text = "This figure is empty.<br>Line and Points give a new figure, so keep it:<br>figure = figure.Line(…);";
        return figure.Append("annotations",
            new Annotation().Set(("text", Text), ("xref", "paper"), ("yref", "paper"), ("x", 0.5), ("y", 0.5), ("showarrow", false),
                ("bgcolor", "white"), ("font", Attributes(("size", 15), ("color", "#222")))));
    }

    private static LinearAxis Axis(string label) => new LinearAxis().Set(
        ("title", Attributes(("text", label), ("standoff", 8))), ("gridcolor", "#e8e8e8"), ("zerolinecolor", "#c4c4c4"),
        ("showline", true), ("linecolor", "#888"), ("ticks", "outside"), ("exponentformat", "power"), ("automargin", true));
}
