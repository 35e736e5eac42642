namespace Course;

/// <summary>
/// A student's folder: work/ for the notebooks and, away from a checkout, the command, the library and editor settings.
/// </summary>
internal sealed class Workspace(string folder)
{
    public const string ReportTemplate = "report-template.ipynb";

    private const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    public string Work => Path.Combine(folder, "work");

    /// <summary>Where generated files go that the student need not open.</summary>
    public string Aside => Path.Combine(folder, CourseFolder.IsCheckout && HoldsThisTool ? ".course" : "");

    private bool HoldsThisTool =>
        (CourseFolder.IsCheckout || CourseFolder.IsHandOut) && Path.GetRelativePath(CourseFolder.Root, folder) == ".";

    public void Furnish()
    {
        Files.Write(Path.Combine(Work, CourseFolder.SetUpFile), Resources.Bytes(CourseFolder.SetUpFile));
        Add($"work/{ReportTemplate}", NotebookFile.ParseDib(Resources.Text("report-template.dib")).ToIpynb());
        if (HoldsThisTool) return;

        foreach (string page in new[] { "your-data.md", "your-ship.md" }) Add($"docs/{page}", Resources.Text(page));
        Add(".vscode/settings.json", Resources.Text("settings.json"));
        Add("course.cmd", Resources.Text("hand-out-course.cmd").ReplaceLineEndings("\r\n"));
        string wrapper = Path.Combine(folder, "course");
        if (Add("course", Resources.Text("hand-out-course.sh")) && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(wrapper, File.GetUnixFileMode(wrapper) | Executable);
        PortableTool.CopyTo(folder);
    }

    /// <summary>Also writes what a student needs who has nothing but this folder.</summary>
    public void FurnishHandOut()
    {
        Furnish();
        Add("README.md", Resources.Text("hand-out.md"));
        Add("start.cs", Resources.Text("hand-out-start.cs"));
    }

    /// <summary>Writes the student's copy of a notebook and the files that it needs. False if the student has one already.</summary>
    public bool Assign(Master master, Notebook copy, IEnumerable<string> supportFiles)
    {
        Supply(master, supportFiles);
        return Add($"work/{master.Name}.ipynb", copy.ToIpynb());
    }

    /// <summary>Writes the data and the code that a copy of the master reads.</summary>
    public void Supply(Master master, IEnumerable<string> supportFiles)
    {
        SupportFiles.Copy(master, supportFiles, Work);
        foreach (var (path, code) in master.Supplied.Files) Add($"work/{path}", code);
    }

    /// <summary>Writes a file unless it exists.</summary>
    public bool Add(string name, string text)
    {
        string path = Path.Combine(folder, name);
        if (Path.Exists(path)) return false;
        Files.Write(path, text);
        return true;
    }
}
