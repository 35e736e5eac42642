using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive.Documents;

namespace Course;

/// <summary>Reads .ipynb (nbformat 4) and .dib files.</summary>
internal static class NotebookFile
{
    private const int MostMegabytes = 100;

    public static bool HasNotebookExtension(string path) => Path.GetExtension(path).ToLowerInvariant() is ".ipynb" or ".dib";

    public static Notebook Read(string path)
    {
        string name = Path.GetFileName(path);
        if (!File.Exists(path)) throw new InputException($"There is no notebook {Files.Shown(path)}.");
        if (new FileInfo(path).Length > MostMegabytes << 20)
            throw new InputException($"{name} is larger than {MostMegabytes} MB. Clear its longest outputs.");
        string text = File.ReadAllText(path).Trim();
        if (text == "") throw new InputException($"{name} is empty.");
        try
        {
            // The content decides, since files get renamed.
            return text.StartsWith("#!", StringComparison.Ordinal)
                || (path.EndsWith(".dib", StringComparison.OrdinalIgnoreCase) && text[0] != '{')
                ? ParseDib(text) : ParseIpynb(text);
        }
        catch (JsonException error) when (error.LineNumber is { } line)
        {
            throw new InputException(
                $"{name} is not a readable notebook: its JSON breaks at line {line + 1}. Was it cut short, or merged by hand?");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException($"{name} is not a readable notebook: {error.Message}");
        }
    }

    public static Notebook ParseDib(string text)
    {
        var kernels = new KernelInfoCollection { new("csharp", "C#", ["c#", "cs"]), new("markdown", "markdown", ["md"]) };
        kernels.DefaultKernelName = "csharp";
        return new([.. CodeSubmission.Parse(text, kernels).Elements.Select(element => element.KernelName switch
        {
            "markdown" or "md" => Cell.Markdown(Lines(element.Contents)),
            null or "csharp" or "c#" or "cs" => Cell.Code(Lines(element.Contents)),
            var other => Cell.Code($"#!{other}\n{Lines(element.Contents)}"),
        })]);
    }

    private static Notebook ParseIpynb(string text)
    {
        if (JsonNode.Parse(text) is not JsonObject json || json["cells"] is not JsonArray cells)
            throw new FormatException("it has no list of cells.");
        return new([.. cells.Select(cell => ReadCell(cell?.AsObject() ?? throw new FormatException("a cell is null.")))])
        {
            Metadata = json["metadata"]?.DeepClone() as JsonObject,
        };
    }

    private static Cell ReadCell(JsonObject cell) =>
        new((string?)cell["cell_type"] switch { "code" => CellKind.Code, "markdown" => CellKind.Markdown, _ => CellKind.Raw },
            Text(cell["source"]))
        {
            Id = cell["id"]?.ToString(),
            ExecutionCount = cell["execution_count"] is JsonValue count && count.TryGetValue(out int number) ? number : null,
            Metadata = cell["metadata"]?.DeepClone() as JsonObject,
            Attachments = cell["attachments"]?.DeepClone() as JsonObject,
            Outputs = [.. (cell["outputs"] as JsonArray ?? []).OfType<JsonObject>().Select(ReadOutput)],
        };

    private static Output ReadOutput(JsonObject output) => (string?)output["output_type"] switch
    {
        "stream" => Output.Of((string?)output["name"] == "stderr" ? OutputKind.Stderr : OutputKind.Stdout, Text(output["text"])),
        "error" => Output.Failure(Text(output["ename"]), Text(output["evalue"])),
        var type => SavedFacts.Display(
            type == "execute_result" ? OutputKind.Result : OutputKind.Display,
            (output["data"] as JsonObject ?? []).ToDictionary(entry => entry.Key, entry => Text(entry.Value))),
    };

    // nbformat allows a string or a list of lines, and any JSON under a JSON media type.
    private static string Text(JsonNode? node) => Lines(node switch
    {
        JsonArray lines when lines.All(line => line is JsonValue) => string.Concat(lines.Select(line => line!.ToString())),
        JsonValue value => value.ToString(),
        _ => node?.ToJsonString(IpynbWriter.Compact) ?? "",
    });

    private static string Lines(string text) => text.Replace("\r\n", "\n");
}
