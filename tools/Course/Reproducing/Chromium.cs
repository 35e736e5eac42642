using PuppeteerSharp;

namespace Course;

/// <summary>Starts the Chromium, Chrome or Edge that is on this machine, without a window.</summary>
internal static class Chromium
{
    public const string Setting = "COURSE_CHROMIUM";

    public static string? Program => Environment.GetEnvironmentVariable(Setting) is { Length: > 0 } chosen ? chosen
        : Files.FindProgram("chromium", "chromium-browser", "google-chrome", "microsoft-edge") ?? new[]
        {
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
            @"C:\Program Files\Google\Chrome\Application\chrome.exe",
            @"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
        }.FirstOrDefault(File.Exists);

    public static Task<IBrowser> LaunchAsync() => Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = File.Exists(Program) ? Program
            : throw new InputException($"This needs Chromium, Chrome or Edge. Install one, or give its path in {Setting}."),
        Timeout = 120_000,
        Args =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run",
            "--disable-background-networking", "--disable-component-update", "--disable-sync",
            // Chromium refuses to start as root with its sandbox on.
            .. Environment.IsPrivilegedProcess && OperatingSystem.IsLinux() ? new[] { "--no-sandbox" } : [],
        ],
    });
}
