namespace ShipDynamics.Tests;

public class PmmTests
{
    private const double Mass = 100, Inertia = 90, Centre = 0.2, Speed = 2, Omega = 0.9;
    private static readonly PrimeScale Scale = new(4);
    private static readonly RigidBody Model = RigidBody.FromSI(Scale, Mass, Inertia, Centre);

    /// <summary>A record in SI units, on uneven times and a broken number of cycles, of a model in a simple fluid.</summary>
    private static PmmRecord Record(double sway, double yaw, double duration = 23, double runUp = 0) => new(
        Enumerable.Range(0, 300).Select(i => 100 + duration * (i + 0.3 * Math.Sin(i)) / 300).Select(t =>
        {
            (double sin, double cos) = Math.SinCos(Omega * t);
            cos *= t < 100 + runUp ? (t - 100) / runUp : 1;
            double v = sway * cos, vDot = -sway * Omega * sin, r = yaw * cos, rDot = -yaw * Omega * sin;
            double y = 3 - 80 * vDot - 6 * rDot - 150 * v - 900 * v * v * v + 70 * r - Mass * (vDot + Speed * r + Centre * rDot);
            double n = -5 * vDot - 60 * rDot - 120 * v - 300 * r - Inertia * rDot - Mass * Centre * (vDot + Speed * r);
            return new PmmSample(t, v, r, y, n);
        }),
        Speed);

    private static double Unit(int lengths, int speeds) => 500 * Math.Pow(4, lengths) * Math.Pow(Speed, speeds);

    [Fact]
    public void Pure_sway_gives_the_water_s_share_and_the_slope_at_zero()
    {
        PmmAnalysis sway = Record(sway: 0.3, yaw: 0).Analyse(Scale, Model);

        Assert.Equal('v', sway.Motion);
        Assert.Equal(Omega, sway.Frequency, 1e-8);
        Assert.Equal(-80, sway.Y.Acceleration.Value * Unit(3, 0), 1e-5);
        Assert.Equal(-5, sway.N.Acceleration.Value * Unit(4, 0), 1e-5);
        Assert.Equal(-150, sway.Y.Velocity.Value * Unit(2, 1), 1e-5);
        Assert.Equal(-120, sway.N.Velocity.Value * Unit(3, 1), 1e-5);
    }

    [Fact]
    public void Pure_yaw_is_freed_of_the_model_s_inertia_and_centripetal_force()
    {
        PmmAnalysis yaw = Record(sway: 0, yaw: 0.1).Analyse(Scale, Model);

        Assert.Equal('r', yaw.Motion);
        Assert.Equal(-6, yaw.Y.Acceleration.Value * Unit(4, 0), 1e-5);
        Assert.Equal(-60, yaw.N.Acceleration.Value * Unit(5, 0), 1e-5);
        Assert.Equal(70, yaw.Y.Velocity.Value * Unit(3, 1), 1e-5);
        Assert.Equal(-300, yaw.N.Velocity.Value * Unit(4, 1), 1e-5);
    }

    [Theory]
    [InlineData(0.3, 0.1, 23, 0, "both sway and yaw")]
    [InlineData(0.3, 0, 6, 0, "two cycles")]
    [InlineData(0, 0, 23, 0, "two cycles")]
    [InlineData(0.3, 0, 40, 12, "run-up")]
    public void A_record_that_cannot_be_split_is_refused(double sway, double yaw, double duration, double runUp, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<InvalidOperationException>(() => Record(sway, yaw, duration, runUp).Analyse(Scale, Model)).Message);
}
