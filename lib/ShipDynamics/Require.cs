using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace ShipDynamics;

/// <summary>Argument checks whose one-line message names the parameter and its value.</summary>
internal static class Require
{
    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) ? value : throw Refuse(name, "a finite number", value);

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) && value > 0 ? value : throw Refuse(name, "a finite number above zero", value);

    public static double NotNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) && value >= 0 ? value : throw Refuse(name, "a finite number, zero or more", value);

    private static ArgumentException Refuse(string name, string wanted, double value) =>
        new(Invariant($"{name} must be {wanted}, but is {value}."));
}
