using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Course;

/// <summary>
/// A notebook as Roslyn's workspace, for completion and doc comments. It goes by the text of the cells, so nothing needs to have been run.
/// </summary>
internal sealed class CodeModel
{
    // Each cell is a project that refers to the one above it, so an edit leaves the work on the cells above it standing.
    private readonly List<(DocumentId Id, string Code)> chain = [];
    private readonly Lock gate = new();
    private Solution solution = new AdhocWorkspace().CurrentSolution;

    /// <summary>The last of some cells, with the names of those before it.</summary>
    public Document Open(string[] codes)
    {
        lock (gate)
        {
            foreach (var (index, code) in codes.Index())
            {
                if (index == chain.Count) AddCell();
                if (chain[index].Code == code) continue;
                solution = solution.WithDocumentText(chain[index].Id, SourceText.From(code));
                chain[index] = (chain[index].Id, code);
            }
            return solution.GetDocument(chain[codes.Length - 1].Id)!;
        }
    }

    private void AddCell()
    {
        string name = $"Submission#{chain.Count}";
        var project = ProjectId.CreateNewId();
        var document = DocumentId.CreateNewId(project);
        solution = solution.AddProject(ProjectInfo.Create(project, VersionStamp.Default, name, name, LanguageNames.CSharp,
            compilationOptions: new CSharpCompilationOptions(
                Microsoft.CodeAnalysis.OutputKind.DynamicallyLinkedLibrary, scriptClassName: name, allowUnsafe: true),
            parseOptions: new CSharpParseOptions(LanguageVersion.Latest, kind: SourceCodeKind.Script),
            documents: [DocumentInfo.Create(document, name, sourceCodeKind: SourceCodeKind.Script)],
            projectReferences: chain is [.., var above] ? [new ProjectReference(above.Id.ProjectId)] : [],
            metadataReferences: chain.Count == 0 ? References() : [], isSubmission: true));
        chain.Add((document, ""));
    }

    private static IEnumerable<MetadataReference> References()
    {
        // The SDK's reference assemblies have their doc comments beside them, and the runtime's have none.
        string runtime = RuntimeEnvironment.GetRuntimeDirectory();
        string pack = Path.GetFullPath("../../../packs/Microsoft.NETCore.App.Ref", runtime);
        string framework = (Directory.Exists(pack) ? Directory.GetDirectories(pack) : [])
            .Select(version => Path.Combine(version, "ref", $"net{Environment.Version.ToString(2)}"))
            .LastOrDefault(Directory.Exists) ?? runtime;
        return Directory.GetFiles(framework, "System*.dll").Where(file => !file.Contains(".Native.", StringComparison.Ordinal))
            .Concat(new[] { "netstandard.dll", "mscorlib.dll", "Microsoft.CSharp.dll" }.Select(name => Path.Combine(framework, name)))
            .Concat(Directory.GetFiles(CourseFolder.Library, "*.dll"))
            .Concat(Directory.GetFiles(AppContext.BaseDirectory, "Microsoft.DotNet.Interactive*.dll"))
            .Concat(Directory.GetFiles(AppContext.BaseDirectory, "Microsoft.AspNetCore.Html*.dll"))
            .Concat(Directory.GetFiles(AppContext.BaseDirectory, "Newtonsoft.Json.dll"))
            .Select(file => MetadataReference.CreateFromFile(file,
                documentation: XmlDocumentationProvider.CreateFromFile(Path.ChangeExtension(file, ".xml"))));
    }
}
