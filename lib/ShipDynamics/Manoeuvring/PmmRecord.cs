namespace ShipDynamics;

/// <summary>One sample of a run on a planar motion mechanism, in the model's axes.</summary>
/// <param name="Time">The time, in s.</param>
/// <param name="Sway">The sway speed v, in m/s.</param>
/// <param name="YawRate">The yaw rate r, in rad/s.</param>
/// <param name="Y">The sway force that the model exerts on the dynamometer, in N.</param>
/// <param name="N">The yaw moment that the model exerts on the dynamometer, in N·m.</param>
public readonly record struct PmmSample(double Time, double Sway, double YawRate, double Y, double N);

/// <summary>A run in which a planar motion mechanism (PMM) swings a towed model in pure sway or in pure yaw.</summary>
public sealed class PmmRecord
{
    /// <summary>A record from its samples, in order of time, and the model's forward <paramref name="speed"/> u in m/s.</summary>
    public PmmRecord(IEnumerable<PmmSample> samples, double speed)
    {
        Samples = [.. samples];
        Speed = Require.Positive(speed);
        for (int i = 1; i < Samples.Count; i++)
        {
            if (!(Samples[i].Time > Samples[i - 1].Time))
            {
                throw new ArgumentException($"The times of a PMM record must rise, but sample {i + 1} is not later than sample {i}.");
            }
        }
    }

    /// <summary>The samples, in order of time.</summary>
    public IReadOnlyList<PmmSample> Samples { get; }

    /// <summary>The model's forward speed u, in m/s.</summary>
    public double Speed { get; }

    /// <summary>Splits the forces by phase, and removes the inertia of the <paramref name="model"/> itself.</summary>
    /// <exception cref="InvalidOperationException">
    /// The motion is not a steady swing in sway alone or yaw alone, of two cycles or more.
    /// </exception>
    public PmmAnalysis Analyse(PrimeScale scale, RigidBody model) => new(this, scale, model);
}
