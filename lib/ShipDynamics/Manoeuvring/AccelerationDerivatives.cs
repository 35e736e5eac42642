namespace ShipDynamics;

/// <summary>
/// The water's forces for each unit of acceleration, without dimensions. −X_u̇, −Y_v̇ and −N_ṙ are the added masses and inertia.
/// </summary>
/// <param name="XuDot">X_u̇ over ½ρL³.</param>
/// <param name="YvDot">Y_v̇ over ½ρL³.</param>
/// <param name="YrDot">Y_ṙ over ½ρL⁴.</param>
/// <param name="NvDot">N_v̇ over ½ρL⁴.</param>
/// <param name="NrDot">N_ṙ over ½ρL⁵.</param>
public sealed record AccelerationDerivatives(double XuDot, double YvDot, double YrDot, double NvDot, double NrDot);
