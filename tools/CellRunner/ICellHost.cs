using Microsoft.CodeAnalysis;

namespace Course;

/// <summary>What a <see cref="CellRunner"/> needs of the place where it runs. Files, threads and processes stay on that side.</summary>
internal interface ICellHost
{
    CellReferences References { get; }

    /// <summary>Runs compiled code. A host that can abort a thread does that here, where the compiler is never on the stack.</summary>
    Task GuardAsync(Func<Task> code, CancellationToken interrupt);

    /// <summary>
    /// Obeys a cell that needs .NET Interactive's kernel, as a magic command does. It gives the cell's C# back to the run, piece by piece.
    /// </summary>
    /// <returns>Why the cell failed, or null.</returns>
    Task<Exception?> ObeyMagicAsync(string cell, CellRun run);
}

/// <summary>What cells are compiled against.</summary>
/// <param name="Assemblies">Those that every cell can use.</param>
/// <param name="AssemblyFinder">Finds what those depend on, and what <c>#r</c> names.</param>
/// <param name="SourceFinder">Finds what <c>#load</c> names.</param>
internal sealed record CellReferences(
    IReadOnlyList<MetadataReference> Assemblies, MetadataReferenceResolver? AssemblyFinder, SourceReferenceResolver SourceFinder);
