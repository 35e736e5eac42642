using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Course.Tests;

/// <summary>The stock kernel over the transport of Polyglot Notebooks.</summary>
internal sealed class StdioKernel(string program, string folder) : IDisposable
{
    private readonly Process process = Process.Start(
        new ProcessStartInfo(KernelOptions.Dotnet, [program, "stdio", "--default-kernel", "csharp", "--working-dir", folder])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            StandardOutputEncoding = System.Text.Encoding.UTF8,
            Environment = { ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1", ["DOTNET_INTERACTIVE_SKIP_FIRST_TIME_EXPERIENCE"] = "1" },
        });

    public List<Output> Outputs { get; } = [];

    public Task ReadyAsync() => ReadUntilAsync("KernelReady", null);

    public async Task RunAsync(string code)
    {
        string token = $"{Guid.NewGuid():N}";
        await process.StandardInput.WriteLineAsync(
            JsonSerializer.Serialize(new { token, commandType = "SubmitCode", command = new { code, targetKernelName = "csharp" } }));
        await ReadUntilAsync("CommandSucceeded", token);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }

    private async Task ReadUntilAsync(string type, string token)
    {
        while (JsonNode.Parse(await process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(5))) is var message
            && ((string)message["eventType"] != type || (token is not null && (string)message["command"]?["token"] != token)))
        {
            if ((string)message["eventType"] == "CommandFailed") throw new InvalidOperationException($"{message["event"]}");
            if (message["event"]?["formattedValues"] is JsonArray values)
            {
                Outputs.Add(SavedFacts.Display(OutputKind.Display,
                    values.ToDictionary(value => (string)value["mimeType"], value => (string)value["value"])));
            }
        }
    }
}
