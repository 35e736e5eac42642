using static System.FormattableString;

namespace ShipDynamics;

/// <summary>The drag coefficient C(v) = α + β|v|^p of a hull, whose drag is F = ½ρS C(v) v|v|.</summary>
/// <param name="Alpha">α, the part that does not depend on the speed.</param>
/// <param name="Beta">β, in (m/s)^−p.</param>
/// <param name="P">The exponent p.</param>
public sealed record DragLaw(double Alpha, double Beta, double P)
{
    /// <summary>Whether the values were picked rather than fitted. <see cref="ToString"/> then says so.</summary>
    public bool IsAssumed { get; init; }

    /// <summary>Whether α and β are both above zero, so that the drag opposes the motion at every speed and C grows with it.</summary>
    public bool IsUsable => Alpha > 0 && Beta > 0;

    /// <summary>C at a speed in m/s.</summary>
    public double Coefficient(double speed) => Alpha + Beta * Math.Pow(Math.Abs(speed), P);

    /// <summary>The dimensionless γ = β(gL)^(p/2), for which βv^p = γ Fr^p on a hull of this length in m.</summary>
    public double Gamma(double length) => Beta * Math.Pow(Physics.Gravity * Require.Positive(length), P / 2);

    /// <summary>The three values, marked if they are assumed.</summary>
    public override string ToString() => Invariant($"{(IsAssumed ? "ASSUMED " : "")}α = {Alpha:G3}, β = {Beta:G3}, p = {P:G3}");
}
