using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Course;

/// <summary>Advice for a line that is written as it would be in Python. The compiler's own errors for these say little.</summary>
internal static partial class PythonHabits
{
    public const string LastElement = "C# does not count back with a minus sign. The last value is y[^1], and the one before it y[^2].";

    private static readonly (string Pattern, string Advice)[] Habits =
    [
        (@"(^\s*|;\s*)#(?!(!|r\b|load\b|if\b|else\b|elif\b|endif\b|region\b|endregion\b|pragma\b|nullable\b))",
            "A comment starts with // in C#, and not with #."),
        (@"^\s*def\s+\w+\s*\(",
            "C# has no def. A function starts with the type of its result, and has its body in braces: "
                + "double Half(double x) { return x / 2; }"),
        (@"^\s*for\s+\w+\s+in\s+range\s*\(", "A loop that counts is written: for (int i = 0; i < n; i++) { … }"),
        (@"^\s*for\s*\(?\s*(\w+\s+)?\w+\s+in\s", "A loop over the values of an array is written: foreach (double x in xs) { … }"),
        (@"^\s*(elif\b|(if|while|else)\b[^;?]*:\s*$)",
            "A condition stands in round brackets, and the body in braces, with no colon: if (x > 0) { … } else if (x < 0) { … }"),
        (@"^\s*(import\s+\w+|from\s+\w+\s+import\b)", "Nothing needs importing: Sqrt, Sin, PI and the course's library are ready to use."),
    ];

    /// <summary>Advice on the whole line in which an error lies, whatever the compiler made of it.</summary>
    public static string? InLineOf(Diagnostic error)
    {
        if (error.Location.SourceTree?.GetText() is not { } text) return null;
        string line = text.Lines.GetLineFromPosition(error.Location.SourceSpan.Start).ToString();
        string code = StringsAndComments().Replace(line, "");
        return Habits.FirstOrDefault(habit => Regex.IsMatch(code, habit.Pattern)).Advice;
    }

    /// <summary>Advice on a name that Python has and C# lacks.</summary>
    public static string? ForName(string name) => name switch
    {
        "print" => "To print, write Console.WriteLine(…);",
        "len" => "An array knows its own length: xs.Length. A List has xs.Count.",
        "range" => "C# has no range. A loop that counts is written: for (int i = 0; i < n; i++) { … }",
        "True" or "False" => $"In C# it is {name.ToLowerInvariant()}, with a small letter.",
        "None" => "In C#, nothing is called null.",
        "math" or "np" or "numpy" => "Sqrt, Sin, PI and the others need no prefix here, and start with a capital.",
        _ => null,
    };

    [GeneratedRegex("""
        "[^"]*"|//.*
        """)]
    private static partial Regex StringsAndComments();
}
