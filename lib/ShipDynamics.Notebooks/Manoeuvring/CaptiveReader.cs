using MathNet.Numerics.Interpolation;
using Microsoft.AspNetCore.Html;
using static System.FormattableString;

namespace ShipDynamics.Notebooks;

/// <summary>What was read from a captive test's file, and how.</summary>
/// <param name="Data">The test or the record.</param>
/// <param name="Report">Shows which columns, units and rows were used.</param>
/// <param name="Summary">What the file holds, and each choice made in reading it.</param>
public sealed record CaptiveReading<T>(T Data, IHtmlContent Report, string Summary);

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
    /// <exception cref="InvalidDataException">The file is broken or ambiguous, or lacks a column that is needed.</exception>
    public CaptiveReading<CaptiveTest> ReadRuns(string path)
    {
        var sheet = new CaptiveSheet(this, DataFile.Read(path, CaptiveColumns.Runs, Columns));
        (double[]? sway, double[]? speeds) = SwayAndSpeed(sheet);
        (double[]? yaw, double[]? rudder) = (Yaw(sheet, speeds), Angle(sheet.File, "rudder"));
        if ((sway ?? yaw ?? rudder) is null)
        {
            throw sheet.File.Error("no column holds a drift angle, sway speed, yaw rate or rudder angle. Name one, as in columns = \"drift=HEADING [deg]\".");
        }

        (double[]? x, double[] y, double[] n) = sheet.Loads(speeds);
        double[] v = sheet.Signed("sway", sway ?? sheet.Zeros), r = sheet.Signed("yaw rate", yaw ?? sheet.Zeros);
        double[] d = sheet.Signed("rudder", rudder ?? sheet.Zeros);
        double Surge(int i) =>
            ApproachSpeed == 0 ? 0 : Math.Sqrt(1 - v[i] * v[i]) - ApproachSpeed / (speeds ?? throw sheet.NoSpeed("an approach speed is set"))[i];
        var test = new CaptiveTest(
            y.Select((_, i) => new CaptiveRun(new(Surge(i), v[i], r[i], d[i]), y[i], n[i], x is null || double.IsNaN(x[i]) ? null : x[i], speeds?[i])));

        sheet.Notes.AddRange(new[] { (Values: sway, Name: "drift"), (Values: rudder, Name: "rudder angle"), (Values: yaw, Name: "yaw rate") }
            .Where(motion => motion.Values is null).Select(motion => $"No {motion.Name} is given, so it is taken as zero."));
        if (x is not null && !test.HasSurgeForce)
        {
            sheet.Notes.Add("X is missing from some runs, so it cannot be fitted.");
        }

        return new(test, sheet.File.Report, string.Join(' ', [Describe(test, speeds), .. sheet.Notes]));
    }

    /// <summary>Reads the time series of one run on a planar motion mechanism.</summary>
    /// <exception cref="InvalidDataException">The file is broken or ambiguous, or lacks a column that is needed.</exception>
    public CaptiveReading<PmmRecord> ReadPmm(string path)
    {
        var sheet = new CaptiveSheet(this, DataFile.Read(path, CaptiveColumns.Pmm, Columns));
        double u = (sheet.Speeds("surge", "u", "speed") ?? throw sheet.NoSpeed("this is a PMM record")).Average();
        double[] t = sheet.File["time"];
        double[]? sway = sheet.Sway ?? sheet.Prime("v'", "sway")?.Select(value => value * u).ToArray();
        double[]? yaw = sheet.YawRate ?? sheet.Prime("r'", "yaw rate")?.Select(value => value * u / scale.Length).ToArray();

        // The mechanism's own encoders give its place across the tank and its heading, not the speeds in the model's axes.
        double[]? Rate(string name) =>
            sheet.Column(name) is { Length: > 1 } values ? [.. t.Select(CubicSpline.InterpolateNaturalSorted(t, values).Differentiate)] : null;
        if (sway is null && Rate("position") is { } across)
        {
            double[] heading = sheet.Column("heading") ?? (yaw is null || yaw.All(rate => rate == 0)
                ? sheet.Zeros
                : throw sheet.File.Error("the model yaws, so its position gives the sway only with its heading. Name that with columns = \"heading=HEADING [deg]\"."));
            sway = [.. across.Zip(heading, (speed, angle) => speed * Math.Cos(angle) - u * Math.Sin(angle))];
            sheet.Notes.Add("The sway speed was found by differentiating the position.");
        }

        if (yaw is null && (yaw = Rate("heading")) is not null)
        {
            sheet.Notes.Add("The yaw rate was found by differentiating the heading.");
        }

        if ((sway ?? yaw) is null)
        {
            throw sheet.File.Error("no column holds a sway speed, yaw rate, position or heading. Name one, as in columns = \"sway=HEADING [m/s]\".");
        }

        (_, double[] y, double[] n) = sheet.Loads([.. t.Select(_ => u)]);
        double[] v = sheet.Signed("sway", sway ?? sheet.Zeros), r = sheet.Signed("yaw rate", yaw ?? sheet.Zeros);
        var record = new PmmRecord(t.Select((time, i) => new PmmSample(time, v[i], r[i], y[i] * scale.Force(u), n[i] * scale.Moment(u))), u);
        return new(record, sheet.File.Report, string.Join(' ', [Invariant($"{t.Length} samples over {t[^1] - t[0]:G4} s, at {u:G4} m/s."), .. sheet.Notes]));
    }

    /// <summary>v′ and the speed U in m/s, each where the file gives it.</summary>
    private static (double[]? Sway, double[]? Speeds) SwayAndSpeed(CaptiveSheet sheet)
    {
        DataFile file = sheet.File;
        double[]? v = Angle(file, "drift")?.Select(drift => 0 - Math.Sin(drift)).ToArray() ?? sheet.Prime("v'", "sway");
        double[]? speeds = sheet.Speeds("speed", "u", "surge");

        // Beside a sway speed v, u is the surge speed. Beside a drift angle it is the carriage's, as in a file with no capitals.
        bool surge = !file.Has("speed") && (file.Has("u") ? v is null && sheet.Sway is not null : file.Has("surge"));
        if (v is null && sheet.Sway is { } sway)
        {
            speeds = speeds is null ? throw sheet.NoSpeed("the sway has dimensions") : surge ? [.. speeds.Zip(sway, double.Hypot)] : speeds;
            v = [.. sway.Zip(speeds, (across, speed) => across / speed)];
        }
        else if (surge && v is not null)
        {
            speeds = [.. speeds!.Zip(v, (ahead, across) => ahead / Math.Sqrt(1 - across * across))];
        }

        if (surge || (file.Has("u") && !file.Has("speed")))
        {
            sheet.Notes.Add(surge ? "The speed given is taken as the surge speed u, so U = √(u² + v²)." : "The column u is taken as the carriage's speed U.");
        }

        return Array.FindIndex(v ?? [], value => Math.Abs(value) > 1) is >= 0 and int row
            ? throw file.Error(Invariant($"v' = v/U is {v![row]:G4}, but a model cannot sway faster than it moves. Check the column and its unit."), row)
            : (v, speeds);
    }

    private static double[]? Angle(DataFile file, string name)
    {
        double[]? angles = file.Has(name) ? file[name] : null;
        return angles?.Max(angle => Math.Abs(Angles.Degrees(angle))) is > 0.02 and < 1 && file.StatedUnit(name) is null
            ? throw file.Error($"the {name} has no unit, and is small enough to be in radians. Say which with columns = \"{name} [rad]\" or [deg].", column: name)
            : angles;
    }

    private static string Describe(CaptiveTest test, double[]? speeds)
    {
        IReadOnlyList<CaptiveTest> repeats = test.Repeats();
        string pace = speeds is null ? ""
            : speeds.Max() > 1.01 * speeds.Min() ? Invariant($" at {speeds.Min():G3} to {speeds.Max():G3} m/s")
            : Invariant($" at {speeds.Average():G3} m/s");
        return $"{test.Runs.Count} runs{pace}. " + (repeats.Count == 0
            ? "None repeats another."
            : $"{repeats.Sum(group => group.Runs.Count - 1)} of them repeat an earlier run; all are kept.");
    }

    /// <summary>r′, where the file gives it.</summary>
    private double[]? Yaw(CaptiveSheet sheet, double[]? speeds)
    {
        if (sheet.YawRate is { } rates && (speeds is not null || !sheet.File.Has("r'")))
        {
            return [.. rates.Zip(speeds ?? throw sheet.NoSpeed("the yaw rate has dimensions"), (rate, speed) => rate * scale.Length / speed)];
        }

        return sheet.Prime("r'", "yaw rate") ?? sheet.Column("radius")?.Select((radius, row) => radius != 0
            ? scale.Length / radius
            : throw sheet.File.Error("an arm's radius cannot be zero. To mix straight runs with turns, give the yaw rate instead.", row, "radius")).ToArray();
    }
}
