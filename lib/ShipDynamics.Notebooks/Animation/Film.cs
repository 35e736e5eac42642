using System.Globalization;
using static System.Math;

namespace ShipDynamics.Notebooks;

/// <summary>
/// A run sampled at even times, in the units of the drawing: the hull's radius is 1000, y points down from the water's surface, and
/// the camera follows C sideways.
/// </summary>
internal sealed class Film
{
    /// <summary>Where each number sits in a frame. The player relies on the time being first.</summary>
    public const int Time = 0, Heel = 1, CY = 2, MX = 3, MY = 4, BY = 5, Drift = 6, CargoX = 7, CargoY = 8, Push = 9;

    public const double Radius = 1000;

    // Straight lines between this many frames stay within about 1% of a sine.
    private const int FramesPerPeriod = 20, MostPeriods = 150, FewestSteps = 100;
    private const double OutOfSight = 4 * Radius;

    private readonly double scale;

    public Film(RollRun run)
    {
        (Run, scale) = (run, Radius / run.Model.Hull.Radius);
        double end = run.Solution.EndTime, period = run.Model.Hull.RollPeriod;
        Start = Max(0, end - MostPeriods * period);
        int steps = Max(FewestSteps, (int)Ceiling(FramesPerPeriod * (end - Start) / period));
        Frames = [.. Enumerable.Range(0, steps + 1).Select(i => FrameAt(double.Lerp(Start, end, (double)i / steps)))];
    }

    public RollRun Run { get; }

    public double Start { get; }

    public IReadOnlyList<double[]> Frames { get; }

    public static string Format(double value) => (value + 0.0).ToString(CultureInfo.InvariantCulture);

    private double[] FrameAt(double t)
    {
        RollModel model = Run.Model;
        State state = Run.Solution.At(t);
        double theta = state[RollState.Theta], yC = state[RollState.Y], x = state[RollState.X];
        var (xM, yM) = OnDeck(state, 0);
        double gamma = model.FixedArea ? model.Rest.Beta : model.Hull.SectorAngle(theta, yC);
        var (xCargo, yCargo) = model.Cargo is null ? (x, 0) : CargoAt(t, state);
        double push = model.Waves is { } waves ? Sign(waves.Amplitude) * Cos(waves.Frequency * t) : 0;
        return
        [
            Round(t, 3), Round(Angles.Degrees(theta), 1), Draw(-yC), Draw(xM - x), Draw(-yM), Draw(model.Hull.BuoyancyDepth(gamma) - yM),
            Round(scale * x), Draw(xCargo - x), Draw(-yCargo), Round(push, 2),
        ];
    }

    private double Draw(double metres) => Round(Clamp(scale * metres, -OutOfSight, OutOfSight));

    private (double X, double Y) OnDeck(State state, double s)
    {
        var (sin, cos) = SinCos(state[RollState.Theta]);
        double h = Run.Model.Hull.CentroidDepth;
        return (state[RollState.X] - h * sin + s * cos, state[RollState.Y] + h * cos + s * sin);
    }

    // The model forgets cargo that has left the deck. The picture lets it drop out of sight.
    private (double X, double Y) CargoAt(double t, State state)
    {
        if (Run.Events.FirstOrDefault(e => e.Name == RollRun.CargoFalls) is not { } fall || t < fall.Time)
            return OnDeck(state, state[RollState.Cargo]);
        var (x, y) = OnDeck(fall.State, fall.State[RollState.Cargo]);
        double flight = t - fall.Time, speed = fall.State[RollState.VelocityX] + fall.State[RollState.CargoVelocity];
        return (x + speed * flight, y - Physics.Gravity * flight * flight / 2);
    }
}
