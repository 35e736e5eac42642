using static System.FormattableString;

namespace ShipDynamics;

/// <summary>Why a roll run ended.</summary>
public enum RollEnding
{
    /// <summary>It lasted as long as was asked.</summary>
    TimeUp,

    /// <summary>The deck edge touched the water.</summary>
    Capsized,
}

/// <summary>One run of a <see cref="RollModel"/>: the motion, what happened on the way, and why it ended.</summary>
public sealed class RollRun
{
    /// <summary>The name of the event at which the deck edge touches the water.</summary>
    public const string Capsize = "capsize";

    /// <summary>The name of the event at which the cargo goes overboard.</summary>
    public const string CargoFalls = "cargo falls";

    /// <summary>The name of the event at which a rail stops the cargo.</summary>
    public const string CargoHitsRail = "cargo hits rail";

    /// <summary>The name of the event at which cargo that rested against a rail slides again.</summary>
    public const string CargoLeavesRail = "cargo leaves rail";

    internal RollRun(RollModel model, Solution solution, bool startsCapsized)
    {
        (Model, Solution) = (model, solution);
        Events = startsCapsized ? [new(Capsize, 0, solution.States[0]), .. solution.Events] : solution.Events;
    }

    /// <summary>The model that was run.</summary>
    public RollModel Model { get; }

    /// <summary>All eight components, laid out as in <see cref="RollState"/>, and the solver's counts.</summary>
    public Solution Solution { get; }

    /// <summary>What happened, in order of time.</summary>
    public IReadOnlyList<EventOccurrence> Events { get; }

    /// <summary>Why the run ended.</summary>
    public RollEnding Ending => Capsized && Model.StopsAtCapsize ? RollEnding.Capsized : RollEnding.TimeUp;

    /// <summary>Whether the deck edge touched the water.</summary>
    public bool Capsized => CapsizeTime is not null;

    /// <summary>When the deck edge first touched the water, in s, or null if it stayed dry.</summary>
    public double? CapsizeTime => Events.FirstOrDefault(e => e.Name == Capsize)?.Time;

    /// <summary>When the cargo went overboard, in s, or null if it did not.</summary>
    public double? FallTime => Solution.TimeOf(CargoFalls);

    /// <summary>The times of the steps, in s.</summary>
    public double[] Times => Solution.Times;

    /// <summary>The heel θ at each time, in radians.</summary>
    public double[] Theta => Solution.Component(RollState.Theta);

    /// <summary>The roll rate ω at each time, in rad/s.</summary>
    public double[] Omega => Solution.Component(RollState.Omega);

    /// <summary>The position x_C at each time, in m.</summary>
    public double[] X => Solution.Component(RollState.X);

    /// <summary>The height y_C at each time, in m.</summary>
    public double[] Y => Solution.Component(RollState.Y);

    /// <summary>The cargo's place s on deck at each time, in m. After a fall it stays at the edge where the cargo left.</summary>
    public double[] CargoPosition => Solution.Component(RollState.Cargo);

    /// <summary>The heel when the run ended, in radians.</summary>
    public double ThetaEnd => Solution.Final[RollState.Theta];

    /// <summary>The largest |θ| of the run, in radians.</summary>
    public double ThetaPeak => Math.Max(Solution.Maximum(RollState.Theta), -Solution.Minimum(RollState.Theta));

    /// <summary>The story of the run in one line.</summary>
    public override string ToString() =>
        (FallTime is double fall ? Invariant($"The cargo fell overboard at {fall:F2} s. ") : "")
        + (CapsizeTime is double capsize ? Invariant($"The deck edge touched the water at {capsize:F2} s.")
            : Invariant($"The ship is still afloat after {Solution.EndTime:G6} s."));
}
