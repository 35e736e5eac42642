namespace ShipDynamics;

/// <summary>The three loads that a dynamometer measures, in the ship's axes.</summary>
public enum HullForce
{
    /// <summary>The surge force, positive forward.</summary>
    X,

    /// <summary>The sway force, positive to starboard.</summary>
    Y,

    /// <summary>The yaw moment about amidships, positive when it turns the bow to starboard.</summary>
    N,
}

/// <summary>One steady run of a captive model, in the L² scaling of <see cref="PrimeScale"/>.</summary>
/// <param name="Motion">The motion in which the model was held.</param>
/// <param name="Y">The sway force Y′.</param>
/// <param name="N">The yaw moment N′.</param>
/// <param name="X">The surge force X′, if it was measured.</param>
/// <param name="Speed">The model's speed U in m/s, if it is known.</param>
public sealed record CaptiveRun(PrimeMotion Motion, double Y, double N, double? X = null, double? Speed = null)
{
    /// <summary>The measured value of one of the loads.</summary>
    public double this[HullForce force] => force switch
    {
        HullForce.Y => Y,
        HullForce.N => N,
        _ => X ?? throw new InvalidOperationException("The surge force X was not measured in every run, so it cannot be fitted."),
    };
}
