namespace ShipDynamics;

/// <summary>Where each quantity sits in the state of a <see cref="RollModel"/>: [θ, ω, x, y, vx, vy, s, vs].</summary>
public static class RollState
{
    /// <summary>The heel θ, in radians, positive anticlockwise.</summary>
    public const int Theta = 0;

    /// <summary>The roll rate ω, in rad/s.</summary>
    public const int Omega = 1;

    /// <summary>The position x_C of the centre of mass, in m to the right.</summary>
    public const int X = 2;

    /// <summary>The height y_C of the centre of mass, in m above the water.</summary>
    public const int Y = 3;

    /// <summary>The horizontal velocity of the centre of mass, in m/s.</summary>
    public const int VelocityX = 4;

    /// <summary>The vertical velocity of the centre of mass, in m/s.</summary>
    public const int VelocityY = 5;

    /// <summary>The cargo's distance s from the middle of the deck, in m to the right.</summary>
    public const int Cargo = 6;

    /// <summary>The cargo's velocity along the deck, in m/s.</summary>
    public const int CargoVelocity = 7;
}
