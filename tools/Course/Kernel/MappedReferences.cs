using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Scripting;

namespace Course;

/// <summary>
/// Finds the assemblies that cells refer to. Those of this program are mapped: the compiler would copy them whole, native code and all.
/// </summary>
internal sealed class MappedReferences(string folder) : MetadataReferenceResolver
{
    private static readonly string[] StockAssemblies = ["System.Private.CoreLib",
        "Microsoft.DotNet.Interactive", "Microsoft.DotNet.Interactive.CSharp", "Microsoft.DotNet.Interactive.Formatting"];

    // The runtime is one for the whole process, and so is the list of the files that it may have to load.
    private static readonly ConcurrentDictionary<string, string> OtherFiles = [];

    private readonly Dictionary<string, string> own = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
        .DistinctBy(Path.GetFileNameWithoutExtension).ToDictionary(path => Path.GetFileNameWithoutExtension(path));

    private readonly ConcurrentDictionary<string, PortableExecutableReference> mapped = [];

    public override bool ResolveMissingAssemblies => true;

    private ScriptMetadataResolver Others => ScriptMetadataResolver.Default.WithBaseDirectory(folder);

    /// <summary>What a notebook in a folder is compiled against: the stock kernel's assemblies, and the course's library.</summary>
    public static CellReferences ForCells(string folder)
    {
        var finder = new MappedReferences(folder);
        IEnumerable<string> framework = ScriptOptions.Default.MetadataReferences.OfType<UnresolvedMetadataReference>()
            .Select(named => named.Reference);
        IEnumerable<string> library = Directory.GetFiles(CourseFolder.Library, "*.dll")
            .Select(file => Path.GetFileNameWithoutExtension(file));
        string[] names = [.. StockAssemblies, .. framework, .. library];
        MetadataReference[] assemblies = [.. names.Select(finder.Own).OfType<MetadataReference>()];
        return new(assemblies, finder, new SourceFileResolver([], folder));
    }

    /// <summary>Lets the runtime find an assembly that a cell has named with <c>#r</c>.</summary>
    public static void LoadOnDemand() => AssemblyLoadContext.Default.Resolving +=
        (_, wanted) => OtherFiles.TryGetValue(wanted.Name ?? "", out string? file) ? Assembly.LoadFrom(file) : null;

    public override ImmutableArray<PortableExecutableReference> ResolveReference(
        string reference, string? baseFilePath, MetadataReferenceProperties properties)
    {
        if (Own(reference) is { } mine) return [mine.WithProperties(properties)];
        return [.. Others.ResolveReference(reference, baseFilePath, properties).Select(Noted)];
    }

    public override PortableExecutableReference? ResolveMissingAssembly(MetadataReference definition, AssemblyIdentity referenceIdentity)
    {
        if (Own(referenceIdentity.Name) is { } mine) return mine;
        return Others.ResolveMissingAssembly(definition, referenceIdentity) is { } other ? Noted(other) : null;
    }

    public override bool Equals(object? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => own.GetHashCode();

    private static PortableExecutableReference Noted(PortableExecutableReference found)
    {
        if (found.FilePath is not { } file) return found;
        try
        {
            OtherFiles[AssemblyName.GetAssemblyName(file).Name!] = file;
        }
        catch (BadImageFormatException)
        {
            // The compiler will say that it is no assembly.
        }
        return found;
    }

    // The list names Roslyn's editor features too, which the build leaves out.
    private PortableExecutableReference? Own(string name) => own.TryGetValue(name, out string? file) && File.Exists(file)
        ? mapped.GetOrAdd(file, path => AssemblyMetadata.CreateFromFile(path).GetReference(filePath: path)) : null;
}
