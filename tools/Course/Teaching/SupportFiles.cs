using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Course;

/// <summary>
/// The files that must travel with a notebook: the folder data/ beside it or beside its folder, and any file that it names.
/// </summary>
internal static class SupportFiles
{
    /// <summary>Paths from the notebook's folder. Other notebooks never travel, since they may hold solutions.</summary>
    public static string[] Of(Master master)
    {
        string folder = Path.GetDirectoryName(master.Path)!;
        Notebook copy = master.WholeCopy;
        string[] named = [.. Strings(copy).Concat(copy.Cells.Where(cell => !cell.IsCode).SelectMany(Pictures))];
        IEnumerable<string> data = new[] { "data/", "../data/" }
            .Where(prefix => named.Any(name => name.StartsWith(prefix, StringComparison.Ordinal)))
            .SelectMany(prefix => Files.Below(Path.Combine(folder, prefix)).Select(file => prefix + file));

        string[] files = [.. named.Concat(data)
            .Where(file => !Path.IsPathRooted(file) && File.Exists(Path.Combine(folder, file)) && !NotebookFile.HasNotebookExtension(file))
            .Select(file => Path.GetRelativePath(folder, Path.Combine(folder, file)).Replace('\\', '/')).Distinct()];
        return files.FirstOrDefault(file => file.StartsWith("../../", StringComparison.Ordinal)) is { } far
            ? throw new InputException(
                $"{master.Name} reads {far}, which would lie outside a hand-out. Move it to a folder 'data' beside the notebook.") : files;
    }

    /// <summary>Copies them to where a notebook in <paramref name="folder"/> finds them, and leaves alone any that are there.</summary>
    public static void Copy(Master master, IEnumerable<string> files, string folder)
    {
        foreach (string file in files.Where(file => !File.Exists(Path.Combine(folder, file))))
            Files.Write(Path.Combine(folder, file), File.ReadAllBytes(Path.Combine(Path.GetDirectoryName(master.Path)!, file)));
    }

    public static IEnumerable<SyntaxToken> StringsIn(Cell cell) => !cell.IsCSharp ? []
        : Script.Parse(cell.Source).DescendantTokens()
            .Where(token => token.IsKind(SyntaxKind.StringLiteralToken) && !token.ValueText.Contains('\0'));

    public static IEnumerable<string> Strings(Notebook notebook) => notebook.Cells.SelectMany(StringsIn).Select(token => token.ValueText);

    private static IEnumerable<string> Pictures(Cell cell) => !cell.Source.Contains("![", StringComparison.Ordinal) ? []
        : Markdig.Markdown.Parse(cell.Source).Descendants<LinkInline>().Where(link => link.IsImage)
            .Select(link => Uri.UnescapeDataString(link.Url ?? ""));
}
