using System.Globalization;
using System.Text.RegularExpressions;
using ShipDynamics.Notebooks;

namespace Course;

internal sealed record Student(string Id, string Name)
{
    /// <summary>The id, made fit to be the name of a file on every system.</summary>
    public string FileName =>
        Regex.Replace(Id, @"[^\p{L}\p{M}\p{N}_@-]+", "-").Trim('-') is var plain && plain == Id && Id.Length <= 60 ? Id
        : $"{string.Concat(plain.Take(50))}-{Files.Hash(Id)[..6]}".TrimStart('-');
}

/// <summary>A class list, and the personal parameter values of its students.</summary>
internal sealed class Roster(IReadOnlyList<Student> students, string seed)
{
    private static readonly string[] Ids = ["id", "studentid", "idnumber",
        "studentnumber", "username", "userid", "login", "email", "emailaddress"];
    private static readonly string[] Names = ["name", "fullname", "student", "studentname"];
    private static readonly string[] FirstNames = ["firstname", "givenname"], LastNames = ["lastname", "surname", "familyname"];

    public IReadOnlyList<Student> Students => students;

    public static Roster? Read(string? path, string? seed)
    {
        if (path is null)
            return seed is null ? null
                : throw new InputException("--seed changes the values of a roster's students, so it needs --roster.");
        var (_, headings, rows) = Spreadsheet.Read(path, [.. Ids, .. Names, .. LastNames]);
        string? Column(Row row, string[] names) =>
            names.Select(name => Array.FindIndex(headings, heading => Spreadsheet.Key(heading) == name))
            .Where(index => index >= 0).Select(index => row[index]).FirstOrDefault();

        Dictionary<string, Student> known = new(StringComparer.OrdinalIgnoreCase);
        foreach (Row row in rows)
        {
            string name = Column(row, Names) ?? $"{Column(row, FirstNames)} {Column(row, LastNames)}".Trim(), id = Column(row, Ids) ?? name;
            string? fault = row.Cells.Length > headings.Length
                ? "there are more cells than headings. Put quotes round a name that has a comma."
                : id == "" ? "the student has no id."
                : !known.TryAdd(id, new(id, name == "" ? id : name))
                    ? $"'{id}' is listed twice. Give each student an id of their own." : null;
            if (fault is not null) throw new InputException($"{Path.GetFileName(path)}, line {row.Line}: {fault}");
        }
        return known.Count > 0 ? new([.. known.Values], seed ?? "")
            : throw new InputException($"{Path.GetFileName(path)} lists no students.");
    }

    /// <summary>
    /// A value for each parameter that has a range, from the seed, the id and the parameter's name alone. Hand-outs that are out with
    /// students are graded by this rule, so it must never change.
    /// </summary>
    public Dictionary<string, string> Values(Student student, Notebook master) =>
        Parameters.Of(master).Where(parameter => parameter.Range is not null).ToDictionary(parameter => parameter.Name, parameter =>
        {
            var (from, to) = parameter.Range!.Value;
            double share = Convert.ToUInt32(
                Files.Hash($"{seed}\n{student.Id.ToLowerInvariant()}\n{parameter.Name}")[..8], 16) / 4294967296.0;
            double value = parameter.Type is "int" or "long" ? from + Math.Floor(share * (to - from + 1))
                : Math.Round(from + share * (to - from), (int)Math.Clamp(3 - Math.Floor(Math.Log10(Math.Abs(to - from))), 0, 15));
            return value.ToString("R", CultureInfo.InvariantCulture);
        });

    /// <summary>
    /// The one student whom a submission's label fits: by id, else by name with its words in any order, else by an id within it.
    /// </summary>
    public Student? Find(Student label)
    {
        static string[] Words(string text) =>
            [.. Regex.Split(text, @"[^\p{L}\p{M}\p{N}]+").Select(Spreadsheet.Key).Where(word => word != "")];
        static bool SameName(string name, string given) =>
            Words(name) is { Length: > 0 } words && (words.Order().SequenceEqual(Words(given).Order())
            || words.Select((_, i) => string.Concat([.. words[i..], .. words[..i]])).Contains(Spreadsheet.Key(given)));
        static bool Within(string part, string text) =>
            $" {string.Join(' ', Words(text))} ".Contains($" {string.Join(' ', Words(part))} ", StringComparison.Ordinal);

        Func<Student, bool>[] rules =
        [
            student => label.Id.Equals(student.Id, StringComparison.OrdinalIgnoreCase) || label.Id == student.FileName,
            student => SameName(student.Name, label.Name) || SameName(student.Id, label.Name),
            student => Words(student.Id).Length > 0 && student.Id.Length > 2 && Within(student.Id, label.Name),
            student => Words(student.Name).Length > 1 && Within(student.Name, label.Name),
        ];
        return rules.Select(rule => students.Where(rule).ToArray()).FirstOrDefault(found => found.Length > 0) is [var only] ? only : null;
    }
}
