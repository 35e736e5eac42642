namespace Course;

/// <summary>Finds what a student wrote in reply to a question.</summary>
internal static class WrittenAnswers
{
    private const int Longest = 20_000;

    /// <summary>
    /// Whatever is not the master's text in the question's cell and the text cells right after it, since students write beside the
    /// marked place as well as in it. If the marker is gone, the question is found by its first line.
    /// </summary>
    public static string Find(Notebook notebook, Notebook master, Cell question)
    {
        string id = question.Question()!.Id;
        string? heading = Lines(question).FirstOrDefault(line => line != "" && !IsMarker(line));
        HashSet<string> mastersLines = [.. master.Cells.Where(cell => !cell.IsCode).SelectMany(LinesHandedOut)];
        HashSet<string> questionsLines = [.. LinesHandedOut(question)];

        string AnswerAt(int index) => string.Join("\n\n", notebook.Cells.Skip(index + 1)
            .TakeWhile(cell => !cell.IsCode && cell.Question() is null
                && !Lines(cell).Any(line => line.Length > 8 && mastersLines.Contains(line) && !questionsLines.Contains(line)))
            .Prepend(notebook.Cells[index])
            .Select(cell => string.Join('\n', cell.Source.Split('\n')
                .Where(line => !IsMarker(line.Trim()) && !(line.Trim().Length > 8 && questionsLines.Contains(line.Trim()))))
                .Replace(StudentCopy.AnswerPrompt, "").Trim())
            .Where(text => text.Any(char.IsLetterOrDigit)));

        string answer = notebook.Cells.Index()
            .Where(cell => cell.Item.Question() is { } marker ? marker.Id == id : Lines(cell.Item).Contains(heading))
            .Select(cell => AnswerAt(cell.Index)).LastOrDefault(text => text != "") ?? "";
        return answer.Length > Longest ? answer[..Longest] + "\n\n(The answer is longer. The rest is in the submitted file.)" : answer;
    }

    private static string[] Lines(Cell cell) => cell.Source.Split('\n', StringSplitOptions.TrimEntries);

    private static string[] LinesHandedOut(Cell cell) => Lines(cell with { Source = StudentCopy.Of(cell) });

    private static bool IsMarker(string line) =>
        line.EndsWith("-->", StringComparison.Ordinal) && line.Split(' ') is ["<!--", "QUESTION" or "BEGIN" or "END", ..];
}
