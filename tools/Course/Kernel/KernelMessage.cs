using System.Text.Json.Serialization;

namespace Course;

/// <summary>A line from the kernel's process: an output of the running cell or, at the end of a request, its reply.</summary>
internal sealed record KernelMessage(Output? Output = null, Reply? Reply = null);

/// <summary>A line to the kernel's process is a <see cref="Request"/>, or null for an interrupt.</summary>
[JsonSourceGenerationOptions(DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(KernelMessage))]
[JsonSerializable(typeof(Request))]
internal sealed partial class KernelJson : JsonSerializerContext;
