using System.Text.RegularExpressions;

namespace Course;

/// <summary>
/// A student's copy with its machinery moved out of sight. Each check, with its stand-in, each support cell and all the claims go to a
/// file, and one <c>#load</c> line stays in their place. Every C# kernel knows that line.
/// </summary>
internal sealed partial class SuppliedCode
{
    public const string Checks = "checks", Support = "support";

    // A folder of their own keeps the claims from any exercise of that name.
    private const string Claims = "checks/text/claims";
    private const string ClaimsComment = "// This warns you if your parameters make a sentence of the lesson untrue.";

    private readonly Dictionary<string, string> files = [];
    private readonly Dictionary<string, Moved> byName = [];

    // A loaded file does not inherit the notebook's usings, so it starts with those that were in force at its cell.
    private readonly List<string> usings = [Script.StockUsings];

    /// <param name="copy">The student's copy, with all its code in its cells.</param>
    public SuppliedCode(Notebook copy)
    {
        Cell[] claims = [.. copy.Cells.Where(cell => cell.HoldsClaims())];
        List<Cell> cells = [];
        foreach (Cell cell in copy.Cells)
        {
            NoteUsings(cell);
            if (cell.CheckId() is { } exercise && CanBeLoaded(cell))
            {
                cells.Add(cell with { Source = MoveCheck(exercise, cell, copy) });
            }
            else if (cell.SupportId() is { } name)
            {
                cells.Add(cell with { Source = MoveSupport(name, cell) });
            }
            else if (cell.HoldsClaims())
            {
                if (ReferenceEquals(cell, claims[^1])) cells.Add(cell with { Source = MoveClaims(claims) });
            }
            else if (cell.StandInId() is null)
            {
                cells.Add(cell);
            }
        }
        Notebook = copy with { Cells = cells };
    }

    /// <summary>What the student sees.</summary>
    public Notebook Notebook { get; }

    /// <summary>The code of each file, by its path from the notebook's folder.</summary>
    public IReadOnlyDictionary<string, string> Files => files;

    /// <summary>Only the notebook can obey a magic command or a reference, so a cell with one cannot move to a file.</summary>
    public static bool CanBeLoaded(Cell cell) => !Directive().IsMatch(cell.Source);

    /// <summary>A student's notebook that loads these files, also if the master has been corrected since it was handed out.</summary>
    public Notebook Relink(Notebook submitted) => ReplaceLoadLines(submitted, moved => moved.LoadLine);

    /// <summary>A student's notebook with this code back in its cells, where the grader can read it.</summary>
    public Notebook Restore(Notebook submitted) => ReplaceLoadLines(submitted, moved => moved.Code);

    private Notebook ReplaceLoadLines(Notebook submitted, Func<Moved, string> replacement)
    {
        string Replace(Match line) => byName.TryGetValue(line.Groups["name"].Value, out Moved? moved) ? replacement(moved) : line.Value;
        return submitted.Select(cell => cell.IsCode ? cell with { Source = LoadLine().Replace(cell.Source, Replace) } : cell);
    }

    private void NoteUsings(Cell cell)
    {
        if (!cell.IsCSharp) return;
        if (Script.SetUpLine().IsMatch(cell.Source)) usings.Add(Script.LibraryUsings);
        if (cell.Source.Contains("using ", StringComparison.Ordinal))
            usings.AddRange(Script.Parse(cell.Source).Usings.Select(directive => directive.ToString()));
    }

    private string MoveCheck(string exercise, Cell check, Notebook copy)
    {
        // The stand-in goes first, because a check may end in a value to show.
        IEnumerable<Cell> parts = copy.Cells.Where(cell => cell.StandInId() == exercise).Append(check);
        string code = string.Join("\n\n", parts.Select(Markers.WithoutMarkerLine));
        return $"// CHECK {exercise}\n{Move($"{Checks}/{exercise}", code)}";
    }

    // The comment at the top stays, since it tells the student what the cell provides.
    private string MoveSupport(string name, Cell cell)
    {
        string comment = Markers.OpeningComment(cell);
        return $"{comment}\n{Move($"{Support}/{name}", cell.Source[comment.Length..].Trim())}";
    }

    // Braces keep the names of one cell from those of the next.
    private string MoveClaims(Cell[] claims)
    {
        string code = string.Join('\n', claims.Select(cell => $"{{\n{Markers.WithoutMarkerLine(cell)}\n}}"));
        return $"{ClaimsComment}\n{Move(Claims, code)}";
    }

    // The file is named after its contents, so that copies of different editions can share a folder.
    private string Move(string name, string code)
    {
        string directives = string.Join(' ', usings).Replace("; ", ";\n");
        string text = $"{string.Join('\n', directives.Split('\n').Distinct())}\n\n{code}\n";
        string path = $"{name}.{Course.Files.Hash(text)[..6]}.csx";
        files[path] = text;
        byName[name] = new(code, $"#load \"{path}\"");
        return byName[name].LoadLine;
    }

    [GeneratedRegex($"""^[ \t]*#load[ \t]+"(?<name>(?:{Checks}|{Support})/[\w./-]+)\.[0-9a-f]+\.csx";?""", RegexOptions.Multiline)]
    private static partial Regex LoadLine();

    [GeneratedRegex(@"^[ \t]*(#(!|r\b|load\b)|using [\w. =]+;)", RegexOptions.Multiline)]
    private static partial Regex Directive();

    private sealed record Moved(string Code, string LoadLine);
}
