using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;

namespace Course;

/// <summary>A line from the extension. Which members count depends on the method: see protocol.d.ts in tools/vscode.</summary>
internal sealed record EditorRequest(int Id, string Method)
{
    public string Path { get; init; } = "";

    /// <summary>The code of each cell, or "" for text.</summary>
    public string[] Cells { get; init; } = [];

    public int Index { get; init; }

    public int Offset { get; init; }

    public string Name { get; init; } = "";

    /// <summary>The HTML that each cell shows.</summary>
    public string[][] Shown { get; init; } = [];

    /// <summary>The stamp of each cell's outputs.</summary>
    public string?[] RanAs { get; init; } = [];

    public int[] Wanted { get; init; } = [];

    public string To { get; init; } = "";

    public CellRequest Cell => CellRequest.For(Cells, Index);
}

/// <summary>
/// What the VS Code extension talks to, in lines of JSON on stdin and stdout. It keeps a kernel for each notebook, and answers
/// questions about code itself, so that they are answered also while a cell runs.
/// </summary>
internal sealed class EditorServer : IDisposable
{
    public const string Argument = "--editor";

    private readonly Stream answers = Console.OpenStandardOutput();
    private readonly EditorKernels kernels = new();
    private readonly Lazy<CodeModel> model = new();
    private readonly ConcurrentDictionary<string, FolderModel> folders = [];
    private readonly Completion completion = new();
    private readonly CancellationTokenSource closing = new();

    public static int Serve()
    {
        using var server = new EditorServer();
        using var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8);
        // The input ends when the window closes, however it closes.
        while (input.ReadLine() is { } line)
            _ = server.AnswerAsync(JsonSerializer.Deserialize<EditorRequest>(line, JsonSerializerOptions.Web)!);
        return ExitCode.Done;
    }

    public void Dispose()
    {
        closing.Cancel();
        kernels.Dispose();
        closing.Dispose();
    }

    private async Task AnswerAsync(EditorRequest request)
    {
        try
        {
            Send(new { request.Id, Result = await ResultAsync(request) });
        }
        catch (Exception error)
        {
            Send(new { request.Id, Error = error.Message });
        }
    }

    // What concerns a kernel starts on the reading thread, so that it keeps the order in which it was asked.
    private async Task<object?> ResultAsync(EditorRequest request)
    {
        switch (request.Method)
        {
            case "prepare":
                await Task.WhenAll(kernels.PrepareAsync(request.Path), Task.Run(() => WarmUpAsync(request)));
                return null;
            case "run":
                return await kernels.For(request.Path).RunAsync(request.Cell, (at, output) => Show(request, at, output));
            case "plan":
                return (await kernels.For(request.Path).AskAsync(new PlanRefresh(request.Cells, request.Wanted))).Plan ?? [];
            case "variables":
                return await kernels.VariablesAsync(request.Path);
            case "rename":
                return kernels.Rename(request.Path, request.To);
            case "interrupt":
                kernels.Interrupt(request.Path);
                return null;
            case "close":
                kernels.Close(request.Path);
                return null;
            case "handIn":
                return await Task.Run(() => HandIn.ReportAsync(request.Path, closing.Token));
            default:
                return await Task.Run(() => AboutCodeAsync(request));
        }
    }

    private async Task<object?> AboutCodeAsync(EditorRequest request)
    {
        FolderModel folder = FolderOf(request);
        return request.Method switch
        {
            "checks" => Progress.Of(request.Cells, request.Shown, request.RanAs, folder.StampsOf(request.Cells)),
            "complete" => await completion.AtAsync(folder.Open(model.Value, request.Cell), request.Offset),
            "describe" => completion.Describe(request.Name),
            "hover" => await SymbolHelp.HoverAsync(folder.Open(model.Value, request.Cell), request.Offset),
            "signatures" => await SymbolHelp.SignaturesAsync(folder.Open(model.Value, request.Cell), request.Offset),
            "diagnose" => folder.Squiggles.In(request.Cell),
            _ => throw new InputException($"This copy of the course does not know '{request.Method}'. Run its start command again."),
        };
    }

    private FolderModel FolderOf(EditorRequest request) =>
        folders.GetOrAdd(Path.GetDirectoryName(request.Path) ?? Environment.CurrentDirectory, folder => new(folder));

    private async Task WarmUpAsync(EditorRequest request)
    {
        if (model.IsValueCreated) return;
        var cell = CellRequest.For(["double[] xs = [1 / 2]; xs.Select(x => Abs(x)).M"], 0);
        await new Completion().AtAsync(FolderOf(request).Open(model.Value, cell), cell.Code.Length);
        FolderOf(request).Squiggles.In(cell);
    }

    private void Show(EditorRequest request, int at, Output output) => Send(new
    {
        request.Id,
        Output = new { at, Kind = $"{output.Kind}", output.Data, output.ErrorName, output.DisplayId, output.Stamp },
    });

    private void Send(object message)
    {
        byte[] line = [.. JsonSerializer.SerializeToUtf8Bytes(message, JsonSerializerOptions.Web), (byte)'\n'];
        lock (answers) answers.Write(line);
    }
}
