using System.Diagnostics;
using Course;
using Course.Tests;

namespace Benchmarks;

/// <summary>The command, beside nbclient running the same notebooks one by one on the stock kernel.</summary>
internal static class CourseBenchmarks
{
    private static readonly string[] Wrapper = OperatingSystem.IsWindows()
        ? ["cmd", "/c", Checkout.PathTo("course.cmd")] : [Checkout.PathTo("course")];

    public static void Build()
    {
        using var folder = new ScratchFolder();
        Run([.. Wrapper, "--version"]);
        double direct = Measure.Best(5, () => Run([KernelOptions.Dotnet, Checkout.PathTo(".course/tool/course.dll"), "--version"]));
        Measure.Print("added by the wrapper (target under 1 s)", $"{Measure.Best(5, () => Run([.. Wrapper, "--version"])) - direct:F2} s");

        double ours = Measure.Best(1, () => Run([.. Wrapper, "build", "--out", folder["book"]]));
        Measure.Print($"course build, {CourseFolder.All.Length} chapters", $"{ours:F1} s");
        // Of a project, the book runs only the brief.
        foreach (string path in CourseFolder.All) Files.Write(folder[$"chapters/{Path.GetFileName(path)}"], Chapter.Read(path).ToIpynb());
        if (OnTheStockKernel(folder, Directory.GetFiles(folder["chapters"])) is not { } peer) return;
        Measure.Print("nbclient, one by one", $"{peer:F1} s");
        Measure.AtMost("ratio", ours / peer, 0.25);
    }

    public static void Grade()
    {
        const int Class = 100, Sample = 5;
        using var folder = new ScratchFolder();
        var master = new Master(CourseFolder.Find("02"));
        ListedAnswer[] mistakes = [.. ListedAnswer.Of("02").Where(answer => answer is { Replace: not null, Right: false })];
        for (int i = 0; i < Class; i++)
        {
            // All differ, every second one has a mistake, and all have saved outputs, so each is also run whole.
            ListedAnswer mistake = mistakes[i / 2 % mistakes.Length];
            string Slipped(Cell cell) => i % 2 == 1 && cell.Exercise().Id == mistake.Exercise ? mistake.In(master) : cell.Source;
            string Handed(Cell cell) => cell.Exercise() is null ? StudentCopy.Of(cell) : $"{Slipped(cell)}\n// {i}";
            string text = master.Notebook.Select(cell => cell with { Source = Handed(cell) }).ToIpynb();
            foreach (string group in i < Class / 5 ? new[] { "all", "few" } : ["all"])
                Files.Write(folder[$"{group}/student-{i:D3}.ipynb"], text);
        }

        long few = Run([.. Wrapper, "grade", folder["few"], "--out", folder["graded-few"]]), all = 0;
        double ours = Measure.Best(1, () => all = Run([.. Wrapper, "grade", folder["all"], "--out", folder["graded-all"]]));
        Measure.Print($"course grade, {Class} submissions of lesson 02", $"{ours:F0} s");
        Measure.Print($"the grader's peak memory, {Class / 5} and {Class}", $"{few >> 20} MB and {all >> 20} MB");
        if (OnTheStockKernel(folder, [.. Directory.GetFiles(folder["all"]).Order().Take(Sample)]) is not { } peer) return;
        Measure.Print($"nbclient, from a sample of {Sample}", $"{peer * Class / Sample:F0} s");
        Measure.AtMost("ratio", ours / (peer * Class / Sample), 0.25);
    }

    private static double? OnTheStockKernel(ScratchFolder folder, string[] notebooks)
    {
        string python = new[] { "/usr/bin/python3", "python3", "python" }.FirstOrDefault(
            name => Peer.Output(name, "-c", "import nbclient") is not null);
        if (python is null)
        {
            Measure.Print("nbclient", "not measured: it is not installed");
            return null;
        }
        Environment.SetEnvironmentVariable("JUPYTER_DATA_DIR", folder["jupyter"]);
        Run([.. Wrapper, "start", "--out", folder["student"]]);
        return notebooks.Sum(notebook =>
        {
            File.Copy(notebook, folder["student/work/timed.ipynb"], overwrite: true);
            string script = Checkout.PathTo("tests/Course.Tests/StockKernel/run_notebook.py");
            return Measure.Best(1, () => Run([python, script, folder["student/work/timed.ipynb"], folder["saved.ipynb"]]));
        });
    }

    /// <summary>Runs a program to its end, and gives the most memory that its own process held.</summary>
    private static long Run(string[] command)
    {
        using var process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true });
        process.BeginOutputReadLine();
        long peak = 0;
        while (!process.WaitForExit(250))
        {
            process.Refresh();
            peak = Math.Max(peak, process.HasExited ? 0 : process.PeakWorkingSet64);
        }
        return process.ExitCode == 0 ? peak : throw new InvalidOperationException($"{string.Join(' ', command)} failed.");
    }
}
