using System.Text.Json.Serialization;
using ShipDynamics.Notebooks;

namespace Course;

internal enum OutputKind { Stdout, Stderr, Display, Result, Error }

/// <summary>One thing shown under a cell, as text for each media type. Streams and errors have only plain text.</summary>
internal sealed record Output(OutputKind Kind, IReadOnlyDictionary<string, string> Data)
{
    public const string Plain = "text/plain", Html = "text/html", Png = "image/png", Plotly = CourseKernel.PlotlyMimeType;

    public const string CompilationError = nameof(CompilationError), Interrupted = nameof(Interrupted), NothingToCheck = "Not checked";

    /// <summary>The start of the <see cref="DisplayId"/> of an update to a display that was never shown.</summary>
    public const string StrayUpdate = "stray ";

    /// <summary>The type of the exception, for an error.</summary>
    public string? ErrorName { get; init; }

    /// <summary>In a run, what a later update of this display goes by.</summary>
    public string? DisplayId { get; init; }

    /// <summary>In an interactive run, what it came from: see <see cref="CellChain"/>.</summary>
    public string? Stamp { get; init; }

    /// <summary>The verdict, the named results or the warning that it shows.</summary>
    public Fact? Fact { get; init; }

    /// <summary>Whether it is the error of a cell that broke a limit or took the kernel down.</summary>
    [JsonIgnore]
    public bool EndsTheKernel => ErrorName is "TimeLimit" or "OutputLimit" or "KernelDied";

    [JsonIgnore]
    public string Text => this[Plain] ?? "";

    public string? this[string mediaType] => Data.GetValueOrDefault(mediaType);

    public static Output Of(OutputKind kind, string text) => new(kind, new Dictionary<string, string> { [Plain] = text });

    public static Output Failure(string name, string message) => Of(OutputKind.Error, message) with { ErrorName = name };
}
