using static System.FormattableString;

namespace ShipDynamics.Notebooks;

/// <summary>Compares what a learner's code gave with the right value, and names the likely mistake without revealing that value.</summary>
public sealed class ValueTest
{
    private static readonly (double Factor, string Hint)[] Slips =
    [
        (-1, "The size is right but the sign is wrong. Check which direction is positive."),
        (180 / Math.PI, "It is 57.3 times too large: that is degrees where radians are wanted."),
        (Math.PI / 180, "It is 57.3 times too small: check degrees against radians."),
        (2, "It is twice what it should be. Look for a missing ½."),
        (0.5, "It is half of what it should be. Look for a missing 2, or a ½ too many."),
        (Physics.Gravity, "It is 9.81 times too large. Is there a g too many, or did you forget to divide by it?"),
        (1 / Physics.Gravity, "It is 9.81 times too small. Is g missing, or did you divide by it needlessly?"),
        (60, "It is 60 times too large. Is it per minute, where per second is wanted?"),
        (1.0 / 60, "It is 60 times too small. Check minutes against seconds."),
        (2 * Math.PI, "It is 2π times too large. Check radians against whole turns, and look for a 2π too many."),
        (1 / (2 * Math.PI), "It is 2π times too small. Check radians against whole turns, and look for a missing 2π."),
        (1000, "It is 1000 times too large. Check the units, and look for a water density too many."),
        (0.001, "It is 1000 times too small. Check the units, and look for a missing water density."),
    ];

    private readonly string what;
    private readonly double[] actual;
    private readonly Action<string?> report;
    private readonly List<(double[] Value, string Hint)> mistakes = [];

    internal ValueTest(string what, double[] actual, Action<string?> report) =>
        (this.what, this.actual, this.report) = (what, actual, report);

    /// <summary>Gives the hint to show if the learner's value is this particular wrong one.</summary>
    public ValueTest Mistake(double value, string hint) => Mistake([value], hint);

    /// <summary>Gives the hint to show if the learner's values are these particular wrong ones.</summary>
    public ValueTest Mistake(IEnumerable<double> values, string hint)
    {
        mistakes.Add(([.. values], hint));
        return this;
    }

    /// <summary>Passes if |actual − expected| ≤ tolerance · max(1, |expected|).</summary>
    public void Is(double expected, double tolerance = 1e-9) => Is([expected], tolerance);

    /// <summary>Passes if every value has |actual − expected| ≤ tolerance · max(1, |expected|).</summary>
    public void Is(IEnumerable<double> expected, double tolerance = 1e-9) =>
        report(Fault([.. expected], x => tolerance * Math.Max(1, Math.Abs(x))));

    /// <summary>Passes if |actual − expected| ≤ fraction · |expected|.</summary>
    public void IsNear(double expected, double fraction) => IsNear([expected], fraction);

    /// <summary>Passes if every value has |actual − expected| ≤ fraction · |expected|.</summary>
    public void IsNear(IEnumerable<double> expected, double fraction) => report(Fault([.. expected], x => fraction * Math.Abs(x)));

    private string? Fault(double[] expected, Func<double, double> allowed)
    {
        bool Close(double got, double wanted) => got == wanted || (double.IsFinite(wanted) && Math.Abs(got - wanted) <= allowed(wanted));
        bool Resembles(double got, double wanted) => Close(got, wanted) || got.Equals(wanted) || Math.Abs(got / wanted - 1) < 1e-5;
        if (actual.Length == expected.Length && actual.Zip(expected, Close).All(close => close)) return null;

        string shown = string.Join(", ", actual.Take(8).Select(x => Invariant($"{x + 0.0:G6}"))) + (actual.Length > 8 ? ", …" : "");
        string gave = $"{what}: your code gives {(actual.Length == 1 ? shown : $"[{shown}]")}.";
        foreach (var (value, hint) in mistakes)
            if (value.Length == actual.Length && actual.Zip(value, Resembles).All(same => same)) return $"{gave} {hint}";
        if (actual.Length != expected.Length) return $"{gave} It should have {expected.Length} value(s), but has {actual.Length}.";
        if (actual.Any(double.IsNaN))
        {
            return $"{gave} NaN, \"not a number\", comes from 0/0, "
                + "the root or logarithm of a negative number, or Acos or Asin of more than 1.";
        }

        if (actual.Any(double.IsInfinity)) return $"{gave} Infinity comes from a division by zero, or from a value that runs away.";

        int[] wrong = [.. Enumerable.Range(0, actual.Length).Where(i => !Close(actual[i], expected[i]))];
        if (wrong.Length < actual.Length) gave += $" The first wrong value is at index {wrong[0]}, counting from 0.";
        foreach (var (factor, hint) in Slips)
            if (wrong.All(i => Math.Abs(actual[i] / (factor * expected[i]) - 1) < 1e-4)) return $"{gave} {hint}{Doubt(expected, wrong)}";
        if (wrong.All(i => actual[i] == 0))
            return $"{gave} If you did not expect 0, look for a division of whole numbers: in C#, 1 / 2 is 0.";
        return wrong.All(i => Math.Abs(actual[i] / expected[i] - 1) < 0.02)
            ? $"{gave} That is nearly right, within 2%. Look for a rounded constant, a wrong small term, or a loop that stops early."
            : $"{gave} That is not the right value. Compare your code with the equation, term by term.";
    }

    // Between round numbers, a ratio of −1 or 2 often arises from some quite different mistake.
    private static string Doubt(double[] expected, int[] wrong) =>
        wrong is [var only] && Invariant($"{expected[only]:G2}") == Invariant($"{expected[only]:G7}")
            ? " For this one input that may be chance, so compare the other terms too." : "";
}
