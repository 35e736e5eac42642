using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.DotNet.Interactive.Events;

namespace Course;

/// <summary>Puts errors and warnings as a beginner needs them: with their line, and without the kernel's own workings.</summary>
internal static class Explanation
{
    public static Output Of(CommandFailed failed, KernelRequest cell, SourceMap map)
    {
        if (failed.Exception is null or Microsoft.DotNet.Interactive.CodeSubmissionCompilationErrorException)
        {
            string text = failed.Exception?.InnerException is CompilationErrorException compiler ? Of(compiler, cell) : failed.Message;
            if (cell.Code!.Contains("#r \"nuget:", StringComparison.Ordinal))
                text += "\nThe course's kernel restores no NuGet packages. MathNet, Deedle and Plotly.NET are loaded already.";
            return Output.Failure(Output.CompilationError, text);
        }
        Exception cause = failed.Exception is AggregateException or TargetInvocationException
            ? failed.Exception.GetBaseException() : failed.Exception;
        string message = cause is NotImplementedException && cause.Message == new NotImplementedException().Message
            ? "This code is not written yet: put yours in place of the line that throws." : cause.Message;
        return Output.Failure(cause.GetType().Name, map.Place(failed.Exception) is { } place ? $"At {place}: {message}" : message);
    }

    /// <summary>The compiler's warnings and our own, in the form that `verify` knows.</summary>
    public static string Warnings(Compilation compilation) => string.Concat(compilation.GetDiagnostics()
        .Where(found => found.Severity == DiagnosticSeverity.Warning && !Advice.IsNoise(found.Id))
        .Concat(Pitfalls.In(compilation.GetSemanticModel(compilation.SyntaxTrees.Last())))
        .Select(warning => $"line {warning.Location.GetLineSpan().StartLinePosition.Line + 1}: "
            + $"warning {warning.Id}: {warning.GetMessage(CultureInfo.InvariantCulture)}\n"));

    private static string Of(CompilationErrorException compiler, KernelRequest cell)
    {
        HashSet<string> given = [];
        return string.Join('\n', compiler.Diagnostics.Where(error => error.Severity == DiagnosticSeverity.Error)
            .OrderBy(error => error.Location.SourceSpan.Start).Select(error =>
        {
            FileLinePositionSpan span = error.Location.GetLineSpan();
            string place = !span.IsValid ? ""
                : $"{(SourceMap.IsCell(span.Path) ? "" : Path.GetFileName(span.Path) + ", ")}line {span.StartLinePosition.Line + 1}: ";
            return $"{place}error {error.Id}: {error.GetMessage(CultureInfo.InvariantCulture)}"
                + (given.Count < 3 && Advice.For(error, cell) is { } advice && given.Add(advice) ? $"\n  {advice}" : "");
        }).Distinct());
    }
}
