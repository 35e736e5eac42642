using System.Text.Json.Serialization;

namespace Course;

/// <summary>
/// A line from the kernel's process: an output (replacing an earlier one with its id), or, with none, the end of the cell.
/// </summary>
internal sealed record KernelMessage(OutputKind Kind = default,
    Dictionary<string, string>? Data = null, string? DisplayId = null, string? ErrorName = null)
{
    public string[]? DataFiles { get; init; }

    /// <summary>For a cell that starts with <see cref="LibraryUses.Request"/>, the library members that it names.</summary>
    public string[]? Uses { get; init; }
}

[JsonSerializable(typeof(KernelMessage))]
[JsonSerializable(typeof(string))]
internal sealed partial class KernelJson : JsonSerializerContext;
