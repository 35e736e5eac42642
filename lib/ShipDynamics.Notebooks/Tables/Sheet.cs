namespace ShipDynamics.Notebooks;

/// <summary>One line of a file, or one row of a worksheet, with its cells trimmed and without its trailing empty ones.</summary>
internal sealed record Row(int Line, string[] Cells, bool IsComment)
{
    public string this[int index] => index < Cells.Length ? Cells[index] : "";

    public static Row Of(int line, string[] cells)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = cells[i].Trim().Trim('\uFEFF', '\u200B', '\u200E', '\u200F', '\u001A', '\0').Trim();
        }

        // #N/A and #DIV/0! are a spreadsheet's errors, not comments.
        bool comment = cells is [['#' or '%', ..] or ['/', '/', ..], ..]
            && cells[0] is not ("#N/A" or "#DIV/0!" or "#VALUE!" or "#REF!" or "#NUM!");
        return new Row(line, cells[..(Array.FindLastIndex(cells, cell => cell != "") + 1)], comment);
    }
}

/// <summary>One way to see a file as rows of cells: a text with a certain separator, or one worksheet of a workbook.</summary>
/// <param name="Description">The format, in words.</param>
/// <param name="Separator">What parts the cells: a space for any run of blanks, and null in a workbook.</param>
/// <param name="Rows">The rows that are not blank, read afresh each time.</param>
internal sealed record Sheet(string Description, char? Separator, IEnumerable<Row> Rows)
{
    public const int MaxRows = 2_000_000;
    public const int MaxMegabytes = 256;

    /// <summary>Every way to see the file, the likeliest first.</summary>
    public static Sheet[] Open(string path, ColumnChoices choices)
    {
        var place = new Place(Path.GetFileName(path));
        byte[] bytes = ReadBytes(path, place);
        return bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..]
            ? Workbook.Sheets(bytes, place, choices.Setting("sheet"))
            : TextTable.Sheets(bytes, place, choices.Setting("encoding"));
    }

    /// <summary>A Western word has a few accents. A word of nothing else is another alphabet, read with the wrong code page.</summary>
    public bool IsGarbled(string cell) => cell.Contains('\uFFFD')
        || (Description.StartsWith(TextTable.AssumedCodePage, StringComparison.Ordinal)
            && cell.Split(' ').Append(cell).Any(word => word.Count(c => c > 127) > Math.Max(2, word.Length / 2)));

    public static InvalidDataException TooManyRows(Place place) =>
        place.Error($"it has more than {MaxRows / 1_000_000} million rows, which is the limit. Keep only the part that you need.");

    private static byte[] ReadBytes(string path, Place place)
    {
        if (!File.Exists(path))
        {
            throw new FileNotFoundException(Directory.Exists(path)
                ? $"'{path}' is a folder, not a data file."
                : $"There is no data file '{path}'.", path);
        }

        try
        {
            // A spreadsheet program may still have the file open.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            if (!stream.CanSeek || stream.Length > MaxMegabytes * 1_000_000L)
            {
                throw place.Error($"it is not a file of at most {MaxMegabytes} MB, which is the limit. Keep only the part that you need.");
            }

            byte[] bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw place.Error($"it cannot be read. {error.Message}");
        }
    }
}
