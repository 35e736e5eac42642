using System.Reflection;

namespace ShipDynamics.Notebooks;

/// <summary>What a notebook remembers of one exercise.</summary>
/// <param name="LoadedWhenPassed">
/// Empty unless the check has passed. Each run of a cell is an assembly of its own, so a function that is in none of these came later.
/// </param>
/// <param name="StandIn">Null until the cell that gives it has run.</param>
/// <param name="IsWithdrawn">Whether the answer has been edited since its check ran.</param>
internal sealed record ExerciseState(Assembly[] LoadedWhenPassed, Delegate? StandIn, bool IsWithdrawn)
{
    public static ExerciseState Unchecked { get; } = new([], null, false);

    public bool HasPassedOnce => LoadedWhenPassed.Length > 0;

    public bool Credits(Delegate answer) => !IsWithdrawn && LoadedWhenPassed.Contains(answer.Method.Module.Assembly);

    public ExerciseState After(CheckStatus status) =>
        this with { LoadedWhenPassed = status == CheckStatus.Passed ? AppDomain.CurrentDomain.GetAssemblies() : [], IsWithdrawn = false };
}
