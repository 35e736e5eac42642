using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Course;

/// <summary>A scratch folder laid out as the student had it, with their files and the assignment's, and nobody else's.</summary>
internal sealed class Stage : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly Dictionary<string, string> ownFiles = [];

    /// <param name="master">The assignment.</param>
    /// <param name="supportFiles">Its data. Where the student has a file of the same name, the student's is used.</param>
    /// <param name="files">The student's files.</param>
    /// <param name="notebookName">Where among them the notebook is.</param>
    public Stage(Master master, IEnumerable<string> supportFiles, IEnumerable<SubmittedFile> files, string notebookName)
    {
        string root = scratch["student/work"];
        Folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(root, notebookName))!).FullName;
        foreach (SubmittedFile file in files)
        {
            Files.Write(Path.Combine(root, file.Name), File.ReadAllBytes(file.Path));
            ownFiles[Path.GetFileName(file.Name)] = Path.Combine(root, file.Name);
        }
        SupportFiles.Copy(master, supportFiles, Folder);
        // Whatever became of the student's own copies, the master's checks are what runs.
        foreach (var (path, code) in master.Supplied.Files) Files.Write(Path.Combine(Folder, path), code);
    }

    /// <summary>The notebook's working folder.</summary>
    public string Folder { get; }

    public KernelOptions Options(KernelOptions limits, Diagnosis diagnosis = Diagnosis.Lines) =>
        (limits with { WorkingFolder = Folder, Diagnosis = diagnosis }).Confined(scratch.Path);

    /// <summary>
    /// Platforms flatten folders, and students write paths of their own machines, so a file is also found by its name alone.
    /// </summary>
    public Notebook WithLocalPaths(Notebook notebook) => ownFiles.Count == 0 ? notebook : notebook.Select(cell => cell with
    {
        Source = SourceText.From(cell.Source).WithChanges(
            from token in SupportFiles.StringsIn(cell)
            let found = ownFiles.GetValueOrDefault(token.ValueText.Split('/', '\\')[^1])
            where found is not null && (Path.IsPathRooted(token.ValueText) || !File.Exists(Path.Combine(Folder, token.ValueText)))
            select new TextChange(token.Span, SymbolDisplay.FormatLiteral(Path.GetRelativePath(Folder, found), quote: true))).ToString(),
    });

    public void Dispose() => scratch.Dispose();
}
