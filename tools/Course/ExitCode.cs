namespace Course;

internal static class ExitCode
{
    public const int Done = 0, Failed = 1, BadInput = 2, Interrupted = 130;
}

/// <summary>Bad usage or input. The message names the cause, and is all that the user sees.</summary>
internal sealed class InputException(string message) : Exception(message);
