using Microsoft.CodeAnalysis;

namespace Course;

/// <summary>A cell made no sense, so none of it ran.</summary>
/// <param name="message">Why, for a fault that the compiler did not find, such as one in a magic command.</param>
/// <param name="errors">What the compiler found.</param>
internal sealed class CompilationFailure(string message, IReadOnlyList<Diagnostic> errors) : Exception(message)
{
    public IReadOnlyList<Diagnostic> Errors => errors;
}
