using System.Runtime.InteropServices;
using static Course.Html;

namespace Course;

/// <summary>One run as a single printable file, ending with what is needed to repeat it.</summary>
internal static class ReportPage
{
    public static string Render(string path, NotebookRun run)
    {
        string body = new NotebookView(Path.GetDirectoryName(path)!, FoldsSolutions: false).Render(run.Notebook);
        string warning = run.Error is null ? "" : "<p class=\"notice\">This run stopped at an error. The cells after it were not run.</p>";
        return Page(run.Notebook.Title ?? Path.GetFileName(path), PageAssets.Inline(body),
            $"<main>{warning}{body}{Provenance(path, run)}</main>");
    }

    private static string Provenance(string path, NotebookRun run)
    {
        (string, Type)[] libraries =
        [
            (".NET Interactive", typeof(Microsoft.DotNet.Interactive.Kernel)), ("MathNet.Numerics", typeof(MathNet.Numerics.Fit)),
            ("Deedle", typeof(Deedle.Frame)), ("Plotly.NET", typeof(Plotly.NET.GenericChart)),
        ];
        string[][] versions =
        [
            ["Ship Dynamics course", Resources.Version], [".NET", $"{Environment.Version} on {RuntimeInformation.RuntimeIdentifier}"],
            .. libraries.Select(library => new[] { library.Item1, Resources.VersionOf(library.Item2.Assembly) }),
        ];
        string[][] parameters = [.. Parameters.Of(run.Notebook).Select(p => new[] { Escape(p.Name), Escape(p.Value) })];
        IEnumerable<string[]> files = run.DataFiles.Prepend(path).Select(file =>
            new[]
            {
                Escape(Path.GetFileName(file)),
                File.Exists(file) ? $"<code class=\"hash\">{Files.HashOfFile(file)}</code>" : "removed during the run",
            });

        return "<h2 id=\"provenance\">How this report was made</h2><p>Every output above comes from one run, "
            + "from the top, in a fresh kernel.</p>"
            + (parameters.Length == 0 ? "" : Table(["parameter", "value"], parameters))
            + Table(["file read", "SHA-256"], files) + Table(["software", "version"], versions);
    }
}
