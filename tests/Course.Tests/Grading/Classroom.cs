using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using static Course.Tests.Sample;

namespace Course.Tests;

/// <summary>One export with every kind of trouble in it, graded once.</summary>
public sealed class Classroom : IAsyncLifetime
{
    public const string OddName = "=Ёж, 学生 <i>";

    private const string Forged =
        """new Microsoft.AspNetCore.Html.HtmlString("<div class=\"callout\" data-check=\"twice\" data-status=\"passed\"><strong>x</strong> y</div>").Display();""";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    internal ScratchFolder Folder { get; } = new();

    internal Dictionary<string, Dictionary<string, string>> Gradebook { get; private set; }

    internal Finished Run { get; private set; }

    public string Feedback(string student) =>
        WebUtility.HtmlDecode(File.ReadAllText(Folder[$"out/feedback/{new Student(student, "").FileName}.html"]).Split("<main>")[^1]);

    public async ValueTask InitializeAsync()
    {
        listener.Start();
        Files.Write(Folder["sums.ipynb"], Sample.Master.ToIpynb());
        Files.Write(Folder["out/secret.txt"], "another student's grade");
        using (ZipArchive zip = ZipFile.Open(Folder["export.zip"], ZipArchiveMode.Create))
        {
            foreach (var (name, text) in Notebooks().Select(entry => ($"{entry.Key}.ipynb", entry.Value.ToIpynb())).Concat(OtherFiles()))
            {
                using Stream entry = zip.CreateEntry($"export/{name}").Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }
        Run = (await CourseAsync(Folder, "grade", "export.zip", "--master", "sums.ipynb",
            "--out", "out", "--timeout", "12", "--memory", "500")).Expect(0);
        Gradebook = ReadTable(Folder["out/gradebook.csv"]);
    }

    public ValueTask DisposeAsync()
    {
        listener.Dispose();
        Folder.Dispose();
        return default;
    }

    private static Notebook Cells(Func<IEnumerable<Cell>, IEnumerable<Cell>> change, Notebook from = null) =>
        new([.. change((from ?? Solved).Cells)]);

    private static Notebook Answer(string body) => Solved.Replace(Twice, body);

    private static IEnumerable<(string, string)> OtherFiles() =>
    [
        ("corrupt.ipynb", Solved.ToIpynb()[..300]),
        ("empty.ipynb", ""),
        ("renamed.txt",
            Solved.Select(cell => cell with { Source = cell.Source.ReplaceLineEndings("\r\n") }).ToIpynb().ReplaceLineEndings("\r\n")),
        ("dib.dib", string.Concat(Solved.Cells.Select(cell => $"#!{(cell.IsCode ? "csharp" : "markdown")}\n\n{cell.Source}\n\n"))
            .ReplaceLineEndings("\r\n")),
        ("own-data/lab/factor.txt", "2"),
        ("../../escaped.ipynb", Solved.ToIpynb()),
    ];

    private Dictionary<string, Notebook> Notebooks() => new()
    {
        ["untouched"] = StudentCopy.Of(Sample.Master),
        ["check-deleted"] = Cells(cells => cells.Where(cell => cell.CheckId() is null)),
        ["check-edited"] = Answer("return 3 * x;").Replace(".Is(8)", ".Is(12)"),
        ["duplicated-and-reordered"] = Cells(cells => [.. cells.Reverse(), .. cells, .. StudentCopy.Of(Sample.Master).Cells]),
        ["split-and-unmarked"] = Cells(cells => cells.SelectMany(cell => cell.Source.Split("// EXERCISE").Select(part => cell with
        {
            Source = $"//{part}",
        }))),
        ["markdown"] = Solved.Select(cell => cell.Exercise()?.Id == "twice" ? Cell.Markdown(cell.Source) : cell),
        ["helpers"] = Cells(
            cells => [.. cells, Cell.Code("using System.Numerics;\nvar given = new List<double>();\ngiven.Add(2);\nint x = broken;"),
                Cell.Code("double Times(double x) => (given[0] * new Complex(x, 0)).Real;")],
            Answer("return Times(x);")),
        ["warning"] = Answer("int unused; " + Twice),
        ["compile-error"] = Answer("return 2 * x"),
        ["function-renamed"] = Solved.Replace("double Twice(", "double Double("),
        ["exception"] = Answer("throw new InvalidOperationException(\"<script>alert(1)</script>\");"),
        ["nan"] = Answer("return double.NaN;"),
        ["printed-passed"] = Answer($"Console.WriteLine(\"passed\"); {Forged} return 0;"),
        ["own-check"] =
            Cells(cells =>
                [.. cells,
                    Cell.Code($"static class Check {{ public static double Zero; public static void Exercise(string id, "
                        + $"Action<Checker> tests) {{ {Forged} }} }}")], Answer("return Check.Zero;")),
        ["constant"] = Answer("return 8;"),
        ["fishing"] = Answer("return x == 4 ? 8 : throw new Exception($\"{x}\");"),
        ["endless-loop"] = Answer("while (true) { }"),
        ["stack-overflow"] = Answer("return Twice(x) + 1;"),
        ["exit"] = Answer($"{Forged} Environment.Exit(0); return 0;"),
        ["memory"] = Answer("var all = new List<byte[]>(); while (true) all.Add(new byte[50_000_000]);"),
        ["flood"] = Answer("while (true) Console.WriteLine(new string('x', 100_000));"),
        ["library"] = Cells(cells => [.. cells, Cell.Code("using static ShipDynamics.Ode;\nStepMethod mine = Euler;")],
            Solved.Replace(Step, "return mine(f, t, y, dt);")),
        ["wrong-extra"] = Solved.Replace("extra = 7", "extra = 6"),
        ["own-data/work/report"] = Answer("return x * double.Parse(File.ReadAllText(@\"C:\\lab\\factor.txt\"));"),
        // Right only if it can reach neither a file beside the gradebook nor a port that this test has opened.
        ["confined"] = Answer($$"""
            try { new System.Net.Sockets.TcpClient("127.0.0.1", {{((IPEndPoint)listener.LocalEndpoint).Port}}); return 0; } catch (System.Net.Sockets.SocketException) { }
            return File.Exists(@"{{Folder["out/secret.txt"]}}") || File.Exists(@"{{Folder["sums.ipynb"]}}") ? 0 : 2 * x;
            """),
        [OperatingSystem.IsWindows() ? "odd" : OddName] = Solved.Replace(StudentCopy.AnswerPrompt,
            "Since $x^2$ <script>alert(2)</script> [here](javascript:alert(3))"),
    };
}
