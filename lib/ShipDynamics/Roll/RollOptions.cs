namespace ShipDynamics;

/// <summary>A point mass that slides across the deck without friction, starting at rest.</summary>
/// <param name="Mass">m_L, in kg per metre of ship.</param>
/// <param name="Start">Its distance s from the middle of the deck at t = 0, in m, positive to the right.</param>
/// <param name="Railed">Whether rails stop it dead at the deck edge. Without them it falls overboard there.</param>
public sealed record DeckCargo(double Mass, double Start, bool Railed = false);

/// <summary>Wind and waves as a horizontal force F₀ cos(ω_w t) at the waterline.</summary>
/// <param name="Amplitude">F₀, in N per metre of ship.</param>
/// <param name="Frequency">ω_w, in rad/s.</param>
public sealed record WaveForce(double Amplitude, double Frequency);
