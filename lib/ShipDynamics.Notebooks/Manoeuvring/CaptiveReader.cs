namespace ShipDynamics.Notebooks;

/// <summary>What was read from a captive test's file, and how.</summary>
/// <param name="Data">The test or the record.</param>
/// <param name="Table">The columns as they were read, with the report on them.</param>
/// <param name="Summary">What the file holds, and each choice made in reading it.</param>
public sealed record CaptiveReading<T>(T Data, DataFile Table, string Summary);

/// <summary>Reads the files of a captive test, in the forms that docs/your-data.md describes.</summary>
/// <param name="scale">The model's length and the water's density.</param>
public sealed class CaptiveReader(PrimeScale scale)
{
    /// <summary>Names unusual headings and units, as in <c>drift=Angle [deg], Y=Side [kN]</c>.</summary>
    public string Columns { get; init; } = "";

    /// <summary>The model's speed in m/s, for a file with no speed column; 0 if it is not known.</summary>
    public double Speed { get; init => field = Require.NotNegative(value, "speed"); }

    /// <summary>The approach speed U₀ in m/s, from which u′ is reckoned; 0 takes every run as made at its own approach speed.</summary>
    public double ApproachSpeed { get; init => field = Require.NotNegative(value, "approachSpeed"); }

    /// <summary>The draught d in m, if the file's loads without dimensions are in the L·d scaling; otherwise 0.</summary>
    public double Draught { get; init => field = Require.NotNegative(value, "draught"); }

    /// <summary>The quantities whose sign in the file is opposite to the course's, as in <c>rudder,Y</c>.</summary>
    public string Reversed { get; init; } = "";

    internal PrimeScale Scale => scale;

    /// <summary>Reads a table with a row for each steady run, on a straight line or a rotating arm.</summary>
    /// <param name="path">The file.</param>
    /// <param name="text">The table itself, if it is not on disk; the path then only names it.</param>
    /// <exception cref="InvalidDataException">The file is broken or ambiguous, or lacks a column that is needed.</exception>
    public CaptiveReading<CaptiveTest> ReadRuns(string path, string? text = null) =>
        RunTable.Read(new CaptiveSheet(this, path, text, CaptiveColumns.Runs));

    /// <summary>Reads the time series of one run on a planar motion mechanism.</summary>
    /// <param name="path">The file.</param>
    /// <param name="text">The table itself, if it is not on disk; the path then only names it.</param>
    /// <exception cref="InvalidDataException">The file is broken or ambiguous, or lacks a column that is needed.</exception>
    public CaptiveReading<PmmRecord> ReadPmm(string path, string? text = null) =>
        PmmTable.Read(new CaptiveSheet(this, path, text, CaptiveColumns.Pmm));
}
