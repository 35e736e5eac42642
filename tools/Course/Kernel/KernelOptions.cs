using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Course;

/// <summary>How to start a kernel, and what one cell may use.</summary>
internal sealed record KernelOptions(string WorkingFolder)
{
    public const int DefaultSeconds = 120;

    /// <summary>
    /// The build of the tool that hosts kernels. Tests point it at the precompiled one, which starts several times faster.
    /// </summary>
    public static string Host { get; set; } = Resources.Tool.Location;

    /// <summary>The dotnet program that runs this process.</summary>
    public static string Dotnet { get; } = Path.GetFullPath(
        Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));

    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(DefaultSeconds);

    public int OutputMegabytes { get; init; } = 32;

    /// <summary>0 for no limit.</summary>
    public int MemoryMegabytes { get; init; }

    /// <summary>For an editor: see <see cref="CellRunner.StartAsync"/>. Loops and functions then look at a flag.</summary>
    public bool IsInteractive { get; init; }

    public Diagnosis Diagnosis { get; init; }

    /// <summary>Changes how the process is launched, to confine it.</summary>
    public Action<ProcessStartInfo>? Confine { get; init; }

    public ProcessStartInfo StartInfo()
    {
        long memory = (long)MemoryMegabytes << 20;
        var start = new ProcessStartInfo(Dotnet, [Host, KernelHost.Argument, $"{memory}", $"{Diagnosis}", $"{IsInteractive}"])
        {
            WorkingDirectory = WorkingFolder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = IsInteractive,
        };
        Confine?.Invoke(start);
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        // By default the runtime spends a third of a lesson's time on optimising the C# compiler. Only a lesson's inner loops repay that.
        (start.Environment["DOTNET_TC_CallCountThreshold"], start.Environment["DOTNET_TC_CallCountingDelayMs"]) = ("0xFFFF", "0");
        // Idle threads that spin take time from other kernels.
        // A kernel runs whatever it compiles, so write-protected code guards nothing.
        (start.Environment["DOTNET_ThreadPool_UnfairSemaphoreSpinLimit"], start.Environment["DOTNET_EnableWriteXorExecute"]) = ("0", "0");
        if (memory > 0) start.Environment["DOTNET_GCHeapHardLimit"] = $"0x{memory:X}";
        return start;
    }
}
