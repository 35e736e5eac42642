using System.Collections.Concurrent;

namespace ShipDynamics.Notebooks;

/// <summary>The data files that this kernel has read, so that a report can state their hashes.</summary>
internal static class DataLog
{
    private static readonly ConcurrentQueue<string> Paths = new();

    public static IEnumerable<string> Files => Paths.Distinct();

    public static void Record(string path) => Paths.Enqueue(Path.GetFullPath(path));
}
