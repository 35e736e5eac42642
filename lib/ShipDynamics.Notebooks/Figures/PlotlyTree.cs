using Microsoft.FSharp.Collections;
using Plotly.NET;
using Plotly.NET.LayoutObjects;
using Node = DynamicObj.DynamicObj;

namespace ShipDynamics.Notebooks;

/// <summary>Edits Plotly.NET's object tree by plotly.js attribute names. Every edit makes a copy, so a figure can be reused.</summary>
internal static class PlotlyTree
{
    private static readonly string[] Palette =
        ["0,114,178", "230,159,0", "0,158,115", "213,94,0", "204,121,167", "86,180,233", "34,34,34", "200,185,30", "130,130,130"];

    public static string Css(this Colour colour, string opacity = "1") => $"rgba({Palette[(int)colour]},{opacity})";

    public static Node Attributes(params (string Name, object? Value)[] attributes) => new Node().Set(attributes);

    public static T Set<T>(this T node, params (string Name, object? Value)[] attributes) where T : Node
    {
        foreach (var (name, value) in attributes)
            if (value is not null) node.SetProperty(name, value);
        return node;
    }

    public static T CopyOf<T>(this T node, Node? source) where T : Node =>
        source is null ? node : node.Set([.. source.Properties.Select(p => (p.Key, (object?)p.Value))]);

    public static T? Get<T>(this Node node, string name) => node.Properties.GetValueOrDefault(name) is T value ? value : default;

    public static IReadOnlyList<Trace> Traces(this GenericChart chart) => [.. GenericChart.getTraces(chart)];

    public static Plotly.NET.Layout Layout(this GenericChart chart) => GenericChart.getLayout(chart);

    public static IEnumerable<T> Items<T>(this GenericChart chart, string list) => chart.Layout().Get<IEnumerable<T>>(list) ?? [];

    public static bool IsLog(this GenericChart chart, string axis) => chart.Layout().Get<Node>(axis + "axis")?.Get<string>("type") == "log";

    public static GenericChart Create(IEnumerable<Trace> traces, Plotly.NET.Layout layout) => GenericChart.NewMultiChart(
        ListModule.OfSeq(traces), layout, new Config().Set(("responsive", true), ("displaylogo", false)), DisplayOptions.initCDNOnly());

    public static GenericChart Add(this GenericChart chart, string type, params (string, object?)[] attributes) =>
        Create([.. chart.Traces(), new Trace2D(type).Set(attributes)], chart.Layout()).WithLogTicks();

    public static GenericChart SetLayout(this GenericChart chart, params (string, object?)[] attributes) =>
        Create(chart.Traces(), new Plotly.NET.Layout().CopyOf(chart.Layout()).Set(attributes));

    public static GenericChart SetAxis(this GenericChart chart, string axis, params (string, object?)[] attributes) =>
        chart.SetLayout((axis + "axis", new LinearAxis().CopyOf(chart.Layout().Get<Node>(axis + "axis")).Set(attributes)));

    public static GenericChart Append<T>(this GenericChart chart, string list, T item) =>
        chart.SetLayout((list, chart.Items<T>(list).Append(item).ToArray()));

    /// <summary>The first colour that no trace has taken. A trace keeps its colour's name in <c>meta</c>.</summary>
    public static Colour NextColour(this GenericChart chart) => Enum.GetValues<Colour>()
        .MinBy(colour => chart.Traces().Count(trace => trace.Get<string>("meta") == colour.ToString()));
}
