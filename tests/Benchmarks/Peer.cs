using System.ComponentModel;
using System.Diagnostics;

namespace Benchmarks;

/// <summary>Runs the other programs that a benchmark is compared with.</summary>
internal static class Peer
{
    /// <summary>What the program printed, or null if it is not installed or it failed.</summary>
    public static string Output(string program, params string[] arguments)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true });
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
