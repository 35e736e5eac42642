using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Course;

/// <summary>Puts errors and warnings as a beginner needs them: with their line, and without the kernel's own workings.</summary>
internal static partial class Explanation
{
    private const int MostAdvice = 3;

    public static Output Of(Exception failure, CellRequest cell, SourceMap map)
    {
        if (failure is CompilationFailure compiler)
        {
            string text = compiler.Errors.Count == 0 ? compiler.Message : Of(compiler.Errors, cell);
            if (cell.Code.Contains("#r \"nuget:", StringComparison.Ordinal))
                text += "\nThe course's kernel restores no NuGet packages. MathNet, Deedle and Plotly.NET are loaded already.";
            return Output.Failure(Output.CompilationError, text);
        }

        Exception cause = failure is AggregateException or TargetInvocationException ? failure.GetBaseException() : failure;
        bool isStub = cause is NotImplementedException && cause.Message == new NotImplementedException().Message;
        string message = isStub ? "This code is not written yet: put yours in place of the line that throws." : cause.Message;
        return Output.Failure(cause.GetType().Name, map.Place(failure) is { } place ? $"At {place}: {message}" : message);
    }

    public static Output OfInterrupt(Exception? stop, SourceMap map)
    {
        string where = stop is not null && map.Place(stop) is { } place ? $" at {place}" : "";
        return Output.Failure(Output.Interrupted, $"The cell was stopped{where}. All variables are kept, as it left them.");
    }

    /// <summary>The compiler's warnings and our own, in the form that `verify` knows.</summary>
    public static string Warnings(Compilation compilation)
    {
        SyntaxTree cell = CellCompiler.CellOf(compilation);
        IEnumerable<Diagnostic> compilers = compilation.GetDiagnostics()
            .Where(found => found.Severity == DiagnosticSeverity.Warning && !Advice.IsNoise(found.Id) && !IsSupplied(found));
        return string.Concat(compilers.Concat(Pitfalls.In(compilation.GetSemanticModel(cell)))
            .Select(warning => $"line {LineOf(warning)}: warning {warning.Id}: {warning.GetMessage(CultureInfo.InvariantCulture)}\n"));
    }

    private static string Of(IReadOnlyList<Diagnostic> errors, CellRequest cell)
    {
        List<string> lines = [];
        HashSet<string> adviceGiven = [];
        if (errors.All(IsSupplied))
        {
            lines.Add("The code that this cell loads cannot use the notebook's. "
                + "An answer must keep the name, the arguments and the result type that its exercise gives.");
        }

        foreach (Diagnostic error in errors.OrderBy(error => error.Location.SourceSpan.Start))
        {
            string line = $"{PlaceOf(error)}error {error.Id}: {error.GetMessage(CultureInfo.InvariantCulture)}";
            if (lines.Contains(line)) continue;
            lines.Add(line);
            if (adviceGiven.Count < MostAdvice && Advice.For(error, cell) is { } advice && adviceGiven.Add(advice))
                lines.Add($"  {advice}");
        }
        return string.Join('\n', lines);
    }

    // A line of a check that the student never sees would tell them nothing.
    private static string PlaceOf(Diagnostic error)
    {
        if (!error.Location.IsInSource || IsSupplied(error)) return "";
        string file = error.Location.GetLineSpan().Path;
        return SourceMap.IsCell(file) ? $"line {LineOf(error)}: " : $"{SourceMap.NameOf(file)}, line {LineOf(error)}: ";
    }

    private static int LineOf(Diagnostic found) => found.Location.GetLineSpan().StartLinePosition.Line + 1;

    private static bool IsSupplied(Diagnostic found) => SuppliedFile().IsMatch(found.Location.SourceTree?.FilePath ?? "");

    /// <summary>The end of the name of a file that holds a hand-out's check or support.</summary>
    [GeneratedRegex(@"\.[0-9a-f]{6}\.csx\b")]
    public static partial Regex SuppliedFile();
}
