using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using static System.Math;

namespace ShipDynamics;

/// <summary>Finds the peaks of the free roll in a noisy record.</summary>
internal sealed class PeakFinder(double[] t, double[] theta)
{
    /// <summary>The peaks from the end of the largest swing on. That swing's start is left out, since the ship may be held there.</summary>
    public List<RollPeak> FreeRoll()
    {
        List<int> turns = Turns(Max(8 * Noise(), 0.03 * (theta.Max() - theta.Min())));
        if (turns.Count < 3) return [];
        int largest = Enumerable.Range(1, turns.Count - 2).MaxBy(i => Abs(theta[turns[i]] - theta[turns[i - 1]]));
        turns = turns[largest..];
        double half = turns.Zip(turns.Skip(1), (from, to) => t[to] - t[from]).Take(6).Mean();

        List<RollPeak> peaks = [];
        foreach (int turn in turns)
        {
            // The second fit is centred on the peak that the first found.
            if (Crest(t[turn], half) is not { } rough || Crest(rough.Time, half) is not { } peak) break;
            if (peaks.Count > 0 && Abs((peak.Time - peaks[^1].Time) / half - 1) > 0.25) break;
            if (peaks.Count > 1 && Abs(peak.Heel - peaks[^1].Heel) > 1.25 * Abs(peaks[^1].Heel - peaks[^2].Heel)) break;
            peaks.Add(peak);
        }
        return peaks;
    }

    /// <summary>The scatter of a sample about the cubic through its four neighbours, which a smooth roll hardly leaves.</summary>
    private double Noise() => Enumerable.Range(2, t.Length - 4).Select(i =>
    {
        double miss = theta[i], variance = 1;
        ReadOnlySpan<int> neighbours = [i - 2, i - 1, i + 1, i + 2];
        foreach (int j in neighbours)
        {
            double weight = 1;
            foreach (int k in neighbours) weight *= k == j ? 1 : (t[i] - t[k]) / (t[j] - t[k]);
            (miss, variance) = (miss - weight * theta[j], variance + weight * weight);
        }
        return miss / Sqrt(variance);
    }).RootMeanSquare();

    /// <summary>The samples, highest and lowest in turn, from which the record comes back by more than noise could bring it.</summary>
    private List<int> Turns(double leastSwing)
    {
        List<int> turns = [];
        int highest = 0, lowest = 0, direction = 0;
        for (int i = 1; i < t.Length; i++)
        {
            if (theta[i] > theta[highest]) highest = i;
            if (theta[i] < theta[lowest]) lowest = i;
            if (direction >= 0 && theta[highest] - theta[i] > leastSwing)
            {
                turns.Add(highest);
                (direction, lowest) = (-1, i);
            }
            else if (direction <= 0 && theta[i] - theta[lowest] > leastSwing)
            {
                turns.Add(lowest);
                (direction, highest) = (1, i);
            }
        }
        return turns;
    }

    /// <summary>
    /// The top of a sinusoid fitted to the half roll around a time. The highest sample alone would be biased by its noise.
    /// </summary>
    private RollPeak? Crest(double near, double half)
    {
        int from = IndexAfter(near - half / 2), to = IndexAfter(near + half / 2);
        if (to - from < 3 || to == t.Length) return null;
        double omega = PI / half;
        double[] c = Fit.LinearCombination([.. t[from..to].Select(time => omega * (time - near))], theta[from..to], _ => 1, Cos, Sin);
        double phase = Atan(c[2] / c[1]);
        return Abs(phase) < 1 ? new RollPeak(near + phase / omega, c[0] + c[1] / Cos(phase)) : null;
    }

    private int IndexAfter(double time) => Array.BinarySearch(t, time) is var found && found >= 0 ? found : ~found;
}
