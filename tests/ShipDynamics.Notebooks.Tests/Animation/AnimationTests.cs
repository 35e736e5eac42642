using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace ShipDynamics.Notebooks.Tests;

public class AnimationTests
{
    private static readonly HalfCylinder Vasa = new(10, 500);
    private static readonly RollModel Loaded = new(Vasa) { Cargo = new(0.08 * Vasa.Mass, 3) };

    [Fact]
    public void At_rest_the_points_are_drawn_at_their_heights()
    {
        double[] frame = new Film(new RollModel(Vasa).Run(1)).Frames[^1];
        Assert.Equal([-404, 20, 246, 0], new[] { frame[Film.MY], frame[Film.CY], frame[Film.BY], frame[Film.MX] });
    }

    [Fact]
    public void At_capsize_the_lower_deck_edge_is_drawn_on_the_water()
    {
        double[] frame = new Film(new RollModel(Vasa).Run(20, omega0: 0.5)).Frames[^1];
        Assert.Equal(0, frame[Film.MY] + Film.Radius * Math.Sin(Angles.Radians(frame[Film.Heel])), 2.0);
        Assert.True(frame[Film.MX] < 0, "An anticlockwise heel moves M to the left.");
    }

    [Fact]
    public void Cargo_rides_on_the_deck_until_it_falls_and_then_leaves_the_picture()
    {
        RollRun run = Loaded.Run(40, omega0: 0.2);
        var film = new Film(run);
        Assert.All(film.Frames.Where(frame => frame[Film.Time] < run.FallTime), frame => Assert.Equal(
            frame[Film.MY] - frame[Film.CargoY], (frame[Film.CargoX] - frame[Film.MX]) * Math.Tan(Angles.Radians(frame[Film.Heel])), 3.0));
        Assert.True(film.Frames[^1][Film.CargoY] > 2 * Film.Radius);
    }

    [Fact]
    public void Without_scripts_it_shows_the_largest_heel_and_tells_the_story()
    {
        RollRun run = new RollModel(Vasa).Run(20, omega0: 0.5);
        string html = Html(run);
        XElement svg =
            XElement.Parse(html[html.IndexOf("<svg", StringComparison.Ordinal)..(html.IndexOf("</svg>", StringComparison.Ordinal) + 6)]);
        Assert.Contains(FormattableString.Invariant($"θ = {Angles.Degrees(run.ThetaEnd):F1}°"), svg.Value);
        Assert.DoesNotContain(svg.Descendants().Attributes("transform"), transform => transform.Value.Contains('$'));
        Assert.Matches("^<div class=\"ship-animation\"[^>]* aria-label=\"[^\"]*deck edge touched", html);
    }

    [Theory, InlineData(0, 15), InlineData(40, 15), InlineData(240, 60), InlineData(5000, 200)]
    public void It_stays_small_however_long_the_run(double duration, int kilobytes)
    {
        var model = Loaded with { Friction = 100, Waves = new(0.3 * Vasa.Mass * Physics.Gravity, 0.5) };
        RollRun run = model.Run(duration, omega0: 0.1, solver: OdeSolver.FixedStep(0.1));
        Assert.Equal(duration, new Film(run).Frames[^1][Film.Time]);
        Assert.InRange(Encoding.UTF8.GetByteCount(Html(run)), 1000, 1000 * kilobytes);
    }

    [Fact]
    public void It_is_the_same_in_every_culture_and_needs_nothing_from_outside()
    {
        RollRun run = Loaded.Run(20, omega0: -0.2);
        string html = Html(run);
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        Assert.Equal(html, Html(run));
        Assert.DoesNotMatch(@"currentScript|\b(src|href|id)=|url\(", html);
    }

    [Fact]
    public void A_run_that_kept_no_steps_is_refused_with_the_cause() => Assert.Contains(
        "kept only its ends",
        Assert.Throws<InvalidOperationException>(() => Html(Loaded.Run(5, solver: OdeSolver.Adaptive().EndsOnly()))).Message);

    private static string Html(RollRun run) => Animation.Of(run).ToString();
}
