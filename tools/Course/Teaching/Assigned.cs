namespace Course;

/// <summary>What a hand-out with personal values gave one student.</summary>
/// <param name="Blank">The notebook before any work was done in it.</param>
/// <param name="Values">The student's own values. There are none if the hand-out asks for an id and has not been given one.</param>
/// <param name="AsksForId">Whether the notebook must name its owner.</param>
/// <param name="Id">The id for which the hand-out was set up.</param>
internal sealed record Assigned(Notebook Blank, Dictionary<string, string> Values, bool AsksForId, string? Id)
{
    /// <summary>Keeps a copy of a notebook that was written for one student of a roster, so that a changed value can be noticed.</summary>
    public static void Keep(Workspace workspace, Master master, Notebook copy) =>
        workspace.Add($"{ClassHandOut.Folder}/{master.Name}.blank", copy.ToIpynb());

    /// <summary>Null unless the notebook lies in such a hand-out, and is one of its own. It may have been renamed.</summary>
    public static Assigned? To(Notebook notebook, string path)
    {
        if (HandOutAround(path) is not { } home || BlankOf(notebook, path, home) is not { } blank) return null;

        Parameter[] personal = [.. Parameters.Of(blank).Where(parameter => parameter.Range is not null)];
        if (ClassHandOut.SeedIn(home) is not { } seed)
            return new(blank, personal.ToDictionary(parameter => parameter.Name, parameter => parameter.Value), AsksForId: false, null);

        // The id is written in the cell of parameters, so a notebook with none has no id.
        if (Parameters.CellIndex(blank) < 0) return new(blank, [], AsksForId: false, null);
        string? id = ClassHandOut.IdOf(home) ?? ClassHandOut.IdIn(notebook);
        return new(blank, id is null ? [] : PersonalValues.For(id, seed, blank), AsksForId: true, id);
    }

    private static string? HandOutAround(string path)
    {
        for (string? folder = Path.GetDirectoryName(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (Directory.Exists(Path.Combine(folder, ClassHandOut.Folder)) && Directory.Exists(Path.Combine(folder, "work")))
                return folder;
        }
        return null;
    }

    private static Notebook? BlankOf(Notebook notebook, string path, string home)
    {
        string folder = Path.Combine(home, ClassHandOut.Folder);
        string namesake = Path.Combine(folder, $"{Path.GetFileNameWithoutExtension(path)}.blank");
        if (File.Exists(namesake)) return NotebookFile.Read(namesake);
        IEnumerable<Notebook> blanks = Directory.GetFiles(folder, "*.blank").Select(NotebookFile.Read);
        return notebook.Title is null ? null : blanks.FirstOrDefault(blank => blank.Title == notebook.Title);
    }
}
