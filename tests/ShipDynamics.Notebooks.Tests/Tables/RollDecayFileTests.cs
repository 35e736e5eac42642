using static System.FormattableString;

namespace ShipDynamics.Notebooks.Tests;

public sealed class RollDecayFileTests : IDisposable
{
    private static readonly SyntheticRollDecay Made = new();

    private readonly Scratch scratch = new();

    [Fact]
    public void The_committed_record_is_what_the_generator_gives() =>
        Assert.Equal(Made.ToCsv(), File.ReadAllText(Checkout.PathTo("data/roll-decay.csv")).ReplaceLineEndings("\n"));

    [Fact]
    public void The_true_values_of_personal_records_lie_within_two_standard_errors_about_as_often_as_they_should()
    {
        var fits = Enumerable.Range(1, 100).Select(seed => new SyntheticRollDecay(seed))
            .Select(made => (Truth: made, Found: RollDecay.Analyse(made.Times, made.Heels))).ToArray();
        Assert.All(fits, fit => Assert.Equal(1, fit.Found.Period / fit.Truth.Period, 1e-3));
        Assert.InRange(
            fits.Count(fit => Math.Abs(fit.Found.LinearDamping - fit.Truth.LinearDamping) < 2 * fit.Found.LinearDampingError), 88, 99);
        Assert.InRange(fits.Count(
            fit => Math.Abs(fit.Found.QuadraticDamping - fit.Truth.QuadraticDamping) < 2 * fit.Found.QuadraticDampingError), 88, 99);
    }

    [Theory]
    [InlineData("time,theta,phi", 1, "")]
    [InlineData("t,theta,Heel", 180 / Math.PI, "")]
    [InlineData("Time (s),Theta (deg),Roll (deg)", 180 / Math.PI, "")]
    [InlineData("time,pitch,theta", 1, "")]
    [InlineData("Zeit,Stampfen,Winkel", 180 / Math.PI, "time=Zeit, roll=Winkel [deg]")]
    public void The_roll_is_found_beside_the_pitch_in_either_unit(string headings, double scale, string columns) =>
        Assert.Equal(Made.Heels, RollDecayFile.Read(Write(headings, scale), columns)["roll"], (a, b) => Math.Abs(a - b) < 1e-12);

    [Fact]
    public void Degrees_that_are_headed_as_radians_are_refused() => Assert.Contains(
        "Check the unit",
        Assert.Throws<InvalidDataException>(() => RollDecayFile.Read(Write("time,pitch,roll (rad)", 180 / Math.PI))).Message);

    public void Dispose() => scratch.Dispose();

    private string Write(string headings, double scale) =>
        scratch.Text(headings + string.Concat(Made.Times.Zip(Made.Heels, (t, heel) => Invariant($"\n{t},0.001,{scale * heel}"))));
}
