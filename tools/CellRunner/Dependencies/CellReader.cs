using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Course;

/// <summary>Works out what cells declare and use, from their text. Each text is read once.</summary>
internal sealed partial class CellReader(SourceReferenceResolver sources)
{
    // Every keystroke makes a new text.
    private const int MostKept = 2000;

    private readonly Dictionary<(string Cell, string Code), CellUses> known = [];

    public CellUses[] Read(IEnumerable<string> cells) => [.. cells.Select(Read)];

    public CellUses Read(string cell)
    {
        if (known.Count > MostKept) known.Clear();
        string code = WithLoadedFiles(cell);
        if (!known.TryGetValue((cell, code), out CellUses? uses)) known[(cell, code)] = uses = new(cell, code);
        return uses;
    }

    /// <summary>The cell with the code of each file that it loads in place of the line that loads it.</summary>
    public string WithLoadedFiles(string cell) => LoadLine().Replace(cell, line => TextOf(line.Groups["file"].Value) ?? line.Value);

    private string? TextOf(string file)
    {
        try
        {
            return sources.ResolveReference(file, baseFilePath: null) is { } found ? sources.ReadText(found).ToString() : null;
        }
        catch (IOException)
        {
            // Running the cell will say what is wrong with the file.
            return null;
        }
    }

    [GeneratedRegex("""^[ \t]*#load[ \t]+"(?<file>[^"\n]+)";?""", RegexOptions.Multiline)]
    private static partial Regex LoadLine();
}
