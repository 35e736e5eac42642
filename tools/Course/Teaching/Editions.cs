using System.Globalization;
using System.Text.RegularExpressions;

namespace Course;

/// <summary>
/// The released forms of the course's notebooks, kept in notebooks/editions/. A copy is graded on the questions and ranges of its own.
/// </summary>
internal static partial class Editions
{
    public const int Current = 3;

    /// <summary>The master and, for one of the course's own, its earlier editions: the newest first.</summary>
    public static Master[] Of(Master master) =>
    [
        master,
        .. from edition in Enumerable.Range(1, (master.Edition ?? 1) - 1).Reverse()
           let file = Path.Combine(CourseFolder.Notebooks, "editions", $"{edition}", Path.GetFileName(master.Path))
           where File.Exists(file)
           select new Master(master.Path, file) { Edition = edition },
    ];

    /// <summary>Names the edition in the first text cell. Copies of the first edition went out without.</summary>
    public static Notebook Stamped(Notebook copy, Master master)
    {
        Cell? first = copy.Cells.FirstOrDefault(cell => cell.Kind == CellKind.Markdown);
        return master.Edition is not > 1 ? copy : copy.Select(cell =>
            ReferenceEquals(cell, first) ? cell with { Source = $"{cell.Source}\n\n<!-- EDITION {master.Edition} -->" } : cell);
    }

    /// <summary>The edition that a copy names, or else the one with which it shares most of the lines that tell them apart.</summary>
    /// <exception cref="InputException">It names one that this release does not have.</exception>
    public static Master Recognise(Notebook copy, IReadOnlyList<Master> editions)
    {
        if (editions[0].Edition is null) return editions[0];
        if (copy.Cells.Select(cell => Stamp().Match(cell.Source)).FirstOrDefault(stamp => stamp.Success) is { } named)
        {
            int number = int.Parse(named.Groups[1].Value, CultureInfo.InvariantCulture);
            return editions.FirstOrDefault(master => master.Edition == number)
                ?? throw new InputException($"it is of edition {number}, and this release of the course has only those up to {Current}");
        }
        HashSet<string> lines = [.. Lines(copy)];
        // A copy of a later edition would have had its stamp, so a tie goes to the earlier.
        return editions.Reverse().MaxBy(master => Lines(master.WholeCopy).Distinct().Count(lines.Contains))!;
    }

    private static IEnumerable<string> Lines(Notebook notebook) =>
        notebook.Cells.SelectMany(cell => cell.Source.Split('\n', StringSplitOptions.TrimEntries));

    [GeneratedRegex(@"<!-- EDITION (\d{1,6}) -->")]
    private static partial Regex Stamp();
}
