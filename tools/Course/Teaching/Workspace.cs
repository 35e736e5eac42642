namespace Course;

/// <summary>
/// A student's folder: work/ for the notebooks and, away from a checkout, the library, the kernel's manifest and editor settings.
/// </summary>
internal sealed class Workspace(string folder)
{
    public string Work => Path.Combine(folder, "work");

    public void Furnish()
    {
        Files.Write(Path.Combine(Work, CourseFolder.SetUpFile), Resources.Bytes(CourseFolder.SetUpFile));
        Add("work/report-template.ipynb", NotebookFile.ParseDib(Resources.Text("report-template.dib")).ToIpynb());
        if (CourseFolder.IsCheckout && Path.GetRelativePath(CourseFolder.Root, folder) == ".") return;

        Add("docs/your-data.md", Resources.Text("your-data.md"));
        Add("dotnet-tools.json", Resources.Text("dotnet-tools.json"));
        foreach (string name in new[] { "extensions.json", "settings.json" }) Add($".vscode/{name}", Resources.Text(name));
        foreach (string name in Files.Below(CourseFolder.Library))
        {
            // An open notebook locks these on Windows, so only what has changed is written.
            string from = Path.Combine(CourseFolder.Library, name), to = Path.Combine(folder, "library", name);
            if (!File.Exists(to) || Files.HashOfFile(to) != Files.HashOfFile(from)) Files.Write(to, File.ReadAllBytes(from));
        }
        Add("library/NOTICE.txt", Resources.Text("NOTICE.txt"));
    }

    /// <summary>Writes the student's copy of a notebook and the files that it needs. False if the student has one already.</summary>
    public bool Assign(Master master, Notebook copy, IEnumerable<string> supportFiles)
    {
        SupportFiles.Copy(master, supportFiles, Work);
        return Add($"work/{master.Name}.ipynb", copy.ToIpynb());
    }

    /// <summary>Writes a file unless it exists.</summary>
    public bool Add(string name, string text)
    {
        string path = Path.Combine(folder, name);
        if (File.Exists(path)) return false;
        Files.Write(path, text);
        return true;
    }
}
