using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace ShipDynamics;

/// <summary>
/// Repeats an experiment over many inputs on all cores. As long as the experiment changes nothing that it shares, the results are
/// identical at any number of threads, and so is the error if it fails: that of the first input that fails.
/// </summary>
public static class Sweep
{
    /// <summary>One result for each input, in order. <paramref name="progress"/> hears the share done, once for every per cent.</summary>
    public static TResult[] Over<TInput, TResult>(
        IEnumerable<TInput> inputs, Func<TInput, TResult> experiment, IProgress<double>? progress = null, int? threads = null)
    {
        TInput[] cases = [.. inputs];
        var results = new TResult[cases.Length];
        var failures = new ConcurrentDictionary<long, Exception>();
        var gate = new Lock();
        long done = 0;

        // One input at a time, since a run that capsizes early costs far less than its neighbour.
        var queue = Partitioner.Create(cases, EnumerablePartitionerOptions.NoBuffering);
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = (int)Require.Positive(threads ?? Environment.ProcessorCount, nameof(threads)),
        };
        Parallel.ForEach(queue, options, (input, loop, i) =>
        {
            try
            {
                results[i] = experiment(input);
            }
            catch (Exception failure)
            {
                failures[i] = failure;
                loop.Break();
                return;
            }

            lock (gate)
            {
                done++;
                if (100 * done / cases.Length > 100 * (done - 1) / cases.Length) progress?.Report((double)done / cases.Length);
            }
        });

        if (!failures.IsEmpty) ExceptionDispatchInfo.Throw(failures[failures.Keys.Min()]);
        return results;
    }

    /// <summary>
    /// One result for each pair (x, y), as a row for each y: <c>result[j][i]</c> belongs to <c>xs[i]</c> and <c>ys[j]</c>.
    /// </summary>
    public static TResult[][] Grid<TResult>(
        IReadOnlyList<double> xs, IReadOnlyList<double> ys, Func<double, double, TResult> experiment,
        IProgress<double>? progress = null, int? threads = null)
    {
        TResult[] flat = Over(ys.SelectMany(y => xs.Select(x => (x, y))), p => experiment(p.x, p.y), progress, threads);
        return [.. ys.Select((_, j) => flat[(j * xs.Count)..((j + 1) * xs.Count)])];
    }
}
