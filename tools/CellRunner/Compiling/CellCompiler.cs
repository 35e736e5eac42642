using System.Reflection;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Course;

/// <summary>Compiles a cell on top of those before it. The runner and the editor's squiggles both use it, and so agree.</summary>
internal sealed class CellCompiler(CellReferences references)
{
    /// <summary>The start of the name of a cell's class, as on the stock kernel.</summary>
    public const string ClassPrefix = ShipDynamics.Notebooks.Check.CellClassPrefix;

    // Only the compiler can tell a null that the stock kernel would show from no value at all. Its version is pinned.
    private static readonly MethodInfo HasSubmissionResult =
        typeof(Compilation).GetMethod(nameof(HasSubmissionResult), BindingFlags.Instance | BindingFlags.NonPublic)!;

    // Assemblies find each other by name, so two notebooks in one runtime must not share one.
    private readonly string assemblyPrefix = $"cell-{Guid.NewGuid():N}";
    private int count;

    private readonly CSharpCompilationOptions options = new(Microsoft.CodeAnalysis.OutputKind.DynamicallyLinkedLibrary,
        allowUnsafe: true, concurrentBuild: false, assemblyIdentityComparer: DesktopAssemblyIdentityComparer.Default,
        metadataReferenceResolver: references.AssemblyFinder, sourceReferenceResolver: references.SourceFinder);

    /// <param name="compilation">The cell as it was run.</param>
    /// <param name="written">Its code as it was written. A return that <see cref="Polls"/> has added gives it no value.</param>
    public static bool EndsInAValue(Compilation compilation, string written)
    {
        if (HasSubmissionResult.Invoke(compilation, null) is not true) return false;
        Compilation asWritten = compilation.ReplaceSyntaxTree(CellOf(compilation), CSharpSyntaxTree.ParseText(written, Script.Options));
        return HasSubmissionResult.Invoke(asWritten, null) is true;
    }

    /// <summary>The cell's own code. The files that it loads come before it.</summary>
    public static SyntaxTree CellOf(Compilation compilation) => compilation.SyntaxTrees.Last();

    /// <param name="code">C# with no magic commands.</param>
    /// <param name="file">The name that its lines go by.</param>
    /// <param name="previous">The cell before it, whose names and references it inherits.</param>
    /// <param name="optimise">Whether to give up line numbers for speed.</param>
    public CSharpCompilation Compile(string code, string file, CSharpCompilation? previous, bool optimise)
    {
        int number = count++;
        SyntaxTree tree = CSharpSyntaxTree.ParseText(code, Script.Options, file, Encoding.UTF8);
        CSharpCompilationOptions own = options.WithScriptClassName($"{ClassPrefix}{number}")
            .WithOptimizationLevel(optimise ? OptimizationLevel.Release : OptimizationLevel.Debug);
        IEnumerable<MetadataReference> assemblies = previous is null ? references.Assemblies : [];
        var alone = CSharpCompilation.CreateScriptCompilation($"{assemblyPrefix}-{number}", tree, assemblies, own, null, typeof(object));

        // Given the previous cell at once, the compiler would check all of it again, and refuse one with errors.
        return alone.WithScriptCompilationInfo(alone.ScriptCompilationInfo!.WithPreviousScriptCompilation(previous));
    }
}
