using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Scripting;

namespace Course;

/// <summary>
/// Finds the assemblies that cells refer to. Those of this program are mapped: the compiler would copy them whole, native code and all.
/// </summary>
internal sealed class MappedReferences : MetadataReferenceResolver
{
    private readonly Dictionary<string, string> own = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
        .DistinctBy(Path.GetFileNameWithoutExtension).ToDictionary(path => Path.GetFileNameWithoutExtension(path));

    private readonly ConcurrentDictionary<string, PortableExecutableReference> mapped = [];

    public override bool ResolveMissingAssemblies => true;

    private static ScriptMetadataResolver Others => ScriptMetadataResolver.Default.WithBaseDirectory(Environment.CurrentDirectory);

    public override ImmutableArray<PortableExecutableReference> ResolveReference(
        string reference, string? baseFilePath, MetadataReferenceProperties properties) =>
        Own(reference) is { } found ? [found.WithProperties(properties)] : Others.ResolveReference(reference, baseFilePath, properties);

    public override PortableExecutableReference? ResolveMissingAssembly(MetadataReference definition, AssemblyIdentity referenceIdentity) =>
        Own(referenceIdentity.Name) ?? Others.ResolveMissingAssembly(definition, referenceIdentity);

    public override bool Equals(object? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => own.GetHashCode();

    // The list names Roslyn's editor features too, which the build leaves out.
    private PortableExecutableReference? Own(string name) => own.TryGetValue(name, out string? file) && File.Exists(file)
        ? mapped.GetOrAdd(file, path => AssemblyMetadata.CreateFromFile(path).GetReference(filePath: path)) : null;
}
