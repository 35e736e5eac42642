using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using static Course.Spreadsheet;

namespace Course;

/// <summary>Writes what a platform imports: a file of the grades that are final, and those students' feedback under its names.</summary>
internal sealed partial class Upload
{
    public const string GradesFile = "upload/grades.csv", FeedbackFile = "upload/feedback.zip";

    private readonly Roster? roster;
    private readonly string column;
    private readonly double? maximum;

    /// <param name="roster">Its platform's ids are what the grades are imported by.</param>
    /// <param name="chosen">The name of the platform's column for the grades, if the instructor gave one.</param>
    /// <param name="title">The name for a new column.</param>
    public Upload(Roster? roster, string? chosen, string title)
    {
        this.roster = roster;
        // The only column of a gradebook may be another assignment's, so one is filled in only by name.
        string[] fitting =
            [.. (roster?.Headings ?? []).Where(heading => chosen is not null && GradeColumn().Match(heading) is { Success: true } c
            && (heading == chosen || c.Groups["title"].Value.Equals(chosen, StringComparison.OrdinalIgnoreCase)))];
        if (fitting.Length > 1) throw new InputException($"--column fits {string.Join(" and ", fitting)}. Give the whole heading.");
        column = fitting.FirstOrDefault() ?? chosen ?? title;
        IsNewColumn = fitting.Length == 0;
        maximum = Maximum(IsWorksheet ? roster!.Enrolments.Select(row => row["maximumgrade"]).FirstOrDefault(text => text != "")
            : IsNewColumn ? null
            : roster!.PointsPossible?.ElementAtOrDefault(Array.IndexOf(roster.Headings, column))
                ?? GradeColumn().Match(column).Groups["most"].Value);
    }

    private bool IsNewColumn { get; }

    private bool IsWorksheet => roster is { Platform: Platform.Moodle } && roster.Enrolments[0]["identifier"] != "";

    /// <summary>Writes the files below a grading folder, and says what to do with them.</summary>
    public IEnumerable<string> Write(Gradebook book, string folder)
    {
        StudentReport[] final = [.. book.Reports.Where(book.IsFinal)];
        return [.. new[] { WriteGrades(book, final, folder), WriteFeedback(final, folder) }.OfType<string>()];
    }

    private static double? Maximum(string? text)
    {
        if (string.IsNullOrWhiteSpace(text)) return null;
        if (double.TryParse(text.Replace(',', '.'), CultureInfo.InvariantCulture, out double number) && double.IsFinite(number))
            return number > 0 ? number : null;
        throw new InputException(
            $"The roster's maximum grade is '{text}', which is not a number, so the grades cannot be scaled to it. Correct it there.");
    }

    private string? WriteGrades(Gradebook book, StudentReport[] final, string folder)
    {
        if (roster is not { Platform: not Platform.None }) return null;
        double Scale(StudentReport report) => maximum / Gradebook.OutOf(report) is { } factor && double.IsFinite(factor) ? factor : 1;
        (Enrolment Row, string Grade)[] grades = [.. final.Where(report => report.Enrolment is not null)
            .Select(report => (report.Enrolment!, Number(Math.Round(book.Total(report) * Scale(report), 2))))];
        string outOf = Number(book.MostPoints);
        Files.Write(Path.Combine(folder, GradesFile), Csv(Rows(grades, outOf)));

        string said = $"{GradesFile} has the {grades.Length} final grades of {roster.Enrolments.Count} students, for {roster.Platform}";
        said += maximum is { } most && most != book.MostPoints ? $", scaled from {outOf} to {Number(most)} points." : ".";
        if (maximum is null && (IsWorksheet || !IsNewColumn))
            said += $" The roster names no maximum, so they are out of {outOf}: see that the platform's are too.";
        if (IsNewColumn && roster.Platform is not (Platform.Moodle or Platform.GitHub))
            said += $" It makes a new column, '{column}'; to fill in one that you have, name it with --column.";
        return said;
    }

    private string? WriteFeedback(StudentReport[] final, string folder)
    {
        (StudentReport Report, string? Name)[] pages =
            [.. final.Select(report => (report, name: FeedbackName(report))).Where(p => p.name is not null).DistinctBy(p => p.name)];
        if (pages.Length == 0 && !File.Exists(Path.Combine(folder, FeedbackFile))) return null;
        Files.Write(Path.Combine(folder, FeedbackFile), stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create);
            foreach (var (report, name) in pages)
                zip.CreateEntryFromFile(Path.Combine(folder, GradePages.FeedbackFile(report.Student)), name!, CompressionLevel.Fastest);
        });
        return $"{FeedbackFile} has {pages.Length} feedback pages, named as the platform expects.";
    }

    private IEnumerable<string[]> Rows((Enrolment Row, string Grade)[] grades, string outOf)
    {
        // The roster's own columns, as it has them, and then the grade.
        IEnumerable<string[]> Table(string heading, params string[] keys)
        {
            string[] kept = [.. roster!.Headings.Where(name => keys.Contains(Key(name)))];
            return grades.Select(g => (string[])[.. kept.Select(name => g.Row[Key(name)]), g.Grade]).Prepend([.. kept, heading]);
        }
        switch (roster!.Platform)
        {
            case Platform.Moodle when IsWorksheet:
                // Moodle needs the date, to tell whether a grade has been changed since the worksheet was fetched.
                return grades.Select(g => new[] { g.Row["identifier"], g.Row["fullname"], g.Grade, g.Row["lastmodifiedgrade"] is "" ? "-"
                    : g.Row["lastmodifiedgrade"] })
                    .Prepend(["Identifier", "Full name", "Grade", "Last modified (grade)"]);
            case Platform.Moodle:
                return Table(column, "idnumber", "emailaddress");
            case Platform.Canvas:
                string[][] rows = [.. Table(column, "student", "lastname", "firstname", "id", "sisuserid", "sisloginid", "integrationid",
                    "rootaccount", "section")];
                string[] possible = ["    Points Possible", .. rows[0][2..].Select(_ => ""), maximum is { } most ? Number(most) : outOf];
                return [rows[0], possible, .. rows[1..]];
            case Platform.Blackboard:
                return Table(column, "lastname", "firstname", "username");
            case Platform.Brightspace:
                return Table(IsNewColumn ? $"{column} Points Grade" : column, "orgdefinedid", "username")
                    .Select((row, i) => (string[])[.. row, i == 0 ? "End-of-Line Indicator" : "#"]);
            default:
                return Table(column, "identifier", "rosteridentifier", "githubusername");
        }
    }

    // Blackboard takes no feedback files in bulk.
    private string? FeedbackName(StudentReport report)
    {
        // A student's own number serves for a member of a group too.
        if (IsWorksheet && report.Enrolment is { } row)
        {
            string name = Regex.Replace(row.Student.Name, @"[_/\\]", " ").TrimStart('.', '~');
            return $"{name}_{new string([.. row["identifier"].Where(char.IsAsciiDigit)])}_assignsubmission_file_feedback.html";
        }
        return report.Label switch
        {
            { Sender.Platform: Platform.Moodle } label when report.Submission.Members.Count < 2 => $"{label.Prefix}_feedback.html",
            { Sender.Platform: Platform.Canvas } label => $"{label.Prefix}feedback.html",
            { Sender.Platform: Platform.Brightspace or Platform.GitHub } label => $"{label.Prefix}/feedback.html",
            _ => null,
        };
    }

    // Canvas, Blackboard and Brightspace, in that order.
    [GeneratedRegex("""
        ^(?<title>.+)[ ]\(\d+\)$
        |^(?<title>.+?)[ ]\[Total[ ]Pts:[ ](?:up[ ]to[ ])?(?<most>[\d.,]+).*\|\d+$
        |^(?<title>.+)[ ]Points[ ]Grade(?:[ ]<.*MaxPoints:(?<most>[\d.,]+).*>)?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex GradeColumn();
}
