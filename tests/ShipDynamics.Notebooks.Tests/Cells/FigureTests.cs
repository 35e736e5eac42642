using System.Text.Json.Nodes;
using Plotly.NET;

namespace ShipDynamics.Notebooks.Tests;

public class FigureTests
{
    private static readonly GenericChart Empty = Plot.Figure("title", "t (s)", "θ (°)");

    [Fact]
    public void A_long_line_is_thinned_and_keeps_its_spikes_gaps_and_ends()
    {
        double[] t = [.. Enumerable.Range(0, 1_000_000).Select(i => i / 1000.0)], y = [.. t.Select(Math.Sin)];
        (y[123_457], y[765_431], y[500_001]) = (7, -9, double.NaN);

        JsonNode trace = Json(Empty.Line(t, y))["data"][0];

        double?[] drawn = [.. trace["y"].AsArray().Select(value => (double?)value)];
        Assert.InRange(drawn.Length, 1000, 3000);
        Assert.Equal((7, -9), (drawn.Max(), drawn.Min()));
        Assert.Contains(null, drawn);
        Assert.InRange(drawn.Count(value => value is > 0.99999 and < 2), 159, 200);
        Assert.Equal(1000, (double)trace["x"].AsArray()[^1], 0.01);
    }

    [Fact]
    public void Rounding_keeps_small_changes_on_a_large_value() =>
        Assert.Equal([1000.0001, 1000.0002],
            Json(Empty.Line([0, 1], [1000.0001, 1000.0002]))["data"][0]["y"].AsArray().Select(value => (double)value));

    [Fact]
    public void A_mark_stays_at_its_value_whenever_the_axis_is_made_logarithmic()
    {
        GenericChart[] orders = [Empty.LogX().MarkX(100, "m").RangeX(10, 1000), Empty.MarkX(100, "m").RangeX(10, 1000).LogX()];
        foreach (GenericChart figure in orders)
        {
            JsonNode layout = Json(figure)["layout"];
            Assert.Equal((2, 100, 3),
                ((double)layout["annotations"][0]["x"], (double)layout["shapes"][0]["x0"], (double)layout["xaxis"]["range"][1]));
        }
        Assert.Null(Json(Empty)["layout"]["annotations"]);
    }

    [Fact]
    public void A_wide_logarithmic_axis_marks_powers_of_ten_and_a_narrow_one_whole_numbers()
    {
        JsonNode layout = Json(Empty.LogX().Line([200, 5000], [1e-15, 1]).LogY())["layout"];

        Assert.Equal(("auto", "~g"), ((string)layout["xaxis"]["tickmode"], (string)layout["xaxis"]["tickformat"]));
        Assert.Equal((3, ""), ((double)layout["yaxis"]["dtick"], (string)layout["yaxis"]["tickformat"]));
    }

    [Fact]
    public void Stacked_panes_have_their_own_y_axes_and_share_a_legend()
    {
        JsonNode stack = Json(Plot.Stack(Empty.Line([0], [0], "model"), Empty.Line([0], [1], "model").MarkY(1)));

        Assert.Equal([("y", true), ("y2", false)],
            stack["data"].AsArray().Select(trace => ((string)trace["yaxis"], (bool)trace["showlegend"])));
        Assert.Equal("y2", (string)stack["layout"]["shapes"][0]["yref"]);
    }

    [Fact]
    public void Series_of_different_lengths_are_refused() =>
        Assert.Contains("2 values and another 3", Assert.Throws<ArgumentException>(() => Empty.Line([1, 2], [1, 2, 3])).Message);

    [Fact]
    public void A_table_is_short_and_escapes_its_text()
    {
        string html = Table.ToHtml(Table.Of(Enumerable.Range(0, 100_000), ("x (m)", i => i / 3.0), ("note", i => i == 0 ? "<b>" : null)));

        Assert.InRange(html.Length, 1, 3000);
        Assert.Contains(">0.33333<", html);
        Assert.Contains("&lt;b&gt;", html);
        Assert.Contains("100000 rows", html);
    }

    private static JsonNode Json(GenericChart figure) => JsonNode.Parse(GenericChart.toFigureJson(figure));
}
