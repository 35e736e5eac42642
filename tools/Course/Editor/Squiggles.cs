using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Course;

internal sealed record Squiggle(int Start, int End, bool IsError, string Code, string Message);

/// <summary>
/// The errors and warnings of a cell that is being typed, with the advice that running it would give. They come from the runner's own
/// compiler and references, so code that runs has none.
/// </summary>
internal sealed class Squiggles(CellReferences references)
{
    private readonly CellCompiler compiler = new(references);
    private readonly Lock gate = new();

    // An edit leaves the work on the cells above it standing.
    private readonly List<(string Code, CSharpCompilation Compilation)> chain = [];

    public Squiggle[] In(CellRequest cell)
    {
        bool knowsAllNames = !cell.Cells.Take(cell.Index + 1).Any(CellText.HidesNames);
        lock (gate)
        {
            CSharpCompilation compilation = Compile(CellText.DownTo(cell, above => above));
            SemanticModel model = compilation.GetSemanticModel(CellCompiler.CellOf(compilation));

            List<Squiggle> squiggles = [];
            foreach (Diagnostic found in model.GetDiagnostics().Concat(Pitfalls.In(model)))
            {
                bool isShown = found.Severity >= DiagnosticSeverity.Warning && found.Location.IsInSource && !Advice.IsNoise(found.Id);
                bool isUnknownName = found.Id is "CS0103" or "CS0234" or "CS0246" or "CS1061";
                if (isShown && (knowsAllNames || !isUnknownName)) squiggles.Add(Of(found, cell));
            }
            return [.. squiggles];
        }
    }

    private static Squiggle Of(Diagnostic found, CellRequest cell)
    {
        string message = $"{found.GetMessage(CultureInfo.InvariantCulture)}\n{Advice.For(found, cell)}".TrimEnd();
        var span = found.Location.SourceSpan;
        return new(span.Start, span.End, found.Severity == DiagnosticSeverity.Error, found.Id, message);
    }

    private CSharpCompilation Compile(string[] codes)
    {
        for (int index = 0; index < codes.Length; index++)
        {
            if (index < chain.Count && chain[index].Code == codes[index]) continue;
            chain.RemoveRange(index, chain.Count - index);
            CSharpCompilation? above = index == 0 ? null : chain[index - 1].Compilation;
            chain.Add((codes[index], compiler.Compile(codes[index], "", above, optimise: false)));
        }
        return chain[codes.Length - 1].Compilation;
    }
}
