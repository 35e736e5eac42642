using System.Text.Json;

namespace Course;

/// <summary>
/// One hand-out for a whole class. It holds no roster: each student gives their id once, and gets notebooks of their own.
/// </summary>
internal static class ClassHandOut
{
    public const string Folder = "assignment", IdLine = "// These values belong to the id ";

    private const int Format = 1;

    private sealed record Index(int Format, string Seed, string[] Notebooks);

    // Under another extension, so that nobody takes them for the notebooks to work in.
    public static void Write(Workspace workspace, IEnumerable<Master> masters, string seed)
    {
        workspace.FurnishHandOut();
        foreach (Master master in masters)
        {
            workspace.Supply(master, SupportFiles.Of(master));
            workspace.Add($"{Folder}/{master.Name}.blank", master.HandOut.ToIpynb());
        }
        workspace.Add($"{Folder}/index.json",
            JsonSerializer.Serialize(new Index(Format, seed, [.. masters.Select(m => m.Name)]), JsonSerializerOptions.Web));
    }

    /// <summary>Writes the notebooks that the student does not have yet, and says what it did. Null in any other kind of folder.</summary>
    /// <param name="home">The hand-out.</param>
    /// <param name="id">The student's, if they gave it with the command.</param>
    public static string? Personalise(string home, string? id)
    {
        string indexFile = IndexFile(home);
        if (!File.Exists(indexFile))
            return id is null ? null : throw new InputException("This is not a hand-out that asks for an id. Leave --id out.");
        Index index = Read(indexFile);
        string? earlier = IdOf(home);
        id = (id ?? earlier ?? Ask())?.Trim();
        if (id is null or "" || id.Any(char.IsControl))
        {
            throw new InputException(
                "This assignment gives each student values of their own. Run this again with  --id YOUR-ID  at the end.");
        }

        var workspace = new Workspace(home);
        string[] present = [.. index.Notebooks.Where(name => File.Exists(Path.Combine(workspace.Work, $"{name}.ipynb")))];
        if (present.Length > 0 && earlier is not null && !earlier.Equals(id, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"work/{present[0]}.ipynb was written for the id {earlier}, and may hold your work. "
                + "Rename the assignment's notebooks in work/, run this again, and copy your answers into the new ones.");
        }

        foreach (string name in index.Notebooks.Except(present))
        {
            Notebook blank = NotebookFile.Read(Path.Combine(home, Folder, $"{name}.blank"));
            Notebook own = blank.With(PersonalValues.For(id, index.Seed, blank));
            int at = Parameters.CellIndex(own);
            Cell[] cells = [.. own.Cells.Select((cell, i) => i == at ? cell with { Source = $"{cell.Source}\n{IdLine}{id}" } : cell)];
            workspace.Add($"work/{name}.ipynb", (own with { Cells = cells }).ToIpynb());
        }
        Files.Write(IdFile(home), id + "\n");
        return $"The notebooks in work/ have the values of the id {id}. If that is not exactly yours, run this again with the right --id.";
    }

    /// <summary>Null unless the folder is such a hand-out.</summary>
    public static string? SeedIn(string home) => File.Exists(IndexFile(home)) ? Read(IndexFile(home)).Seed : null;

    /// <summary>The id for which the hand-out has been set up, if it has.</summary>
    public static string? IdOf(string home) => File.Exists(IdFile(home)) ? File.ReadAllText(IdFile(home)).Trim() : null;

    public static bool IsIdLine(string line) => line.StartsWith(IdLine, StringComparison.Ordinal);

    /// <summary>The id that a notebook was written for, if it says.</summary>
    public static string? IdIn(Notebook notebook) =>
        notebook.Cells.SelectMany(cell => cell.Source.Split('\n')).FirstOrDefault(IsIdLine)?[IdLine.Length..].Trim();

    private static string IndexFile(string home) => Path.Combine(home, Folder, "index.json");

    private static string IdFile(string home) => Path.Combine(home, Folder, "id.txt");

    private static string? Ask()
    {
        if (Console.IsInputRedirected) return null;
        Console.Write("Your id, as your instructor has it: ");
        return Console.ReadLine();
    }

    private static Index Read(string file)
    {
        try
        {
            if (JsonSerializer.Deserialize<Index>(File.ReadAllText(file), JsonSerializerOptions.Web)
                is { Format: Format, Seed: not null, Notebooks: not null } index)
            {
                return index;
            }
        }
        catch (JsonException)
        {
            // The advice is the same for any damage.
        }
        throw new InputException($"{Files.Shown(file)} is damaged, or of a newer format. Unzip the hand-out again, into a new folder.");
    }
}
