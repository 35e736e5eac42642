using MathNet.Numerics.Interpolation;
using static System.FormattableString;

namespace ShipDynamics.Notebooks;

/// <summary>Turns the time series of a planar motion mechanism into a <see cref="PmmRecord"/>.</summary>
internal static class PmmTable
{
    public static CaptiveReading<PmmRecord> Read(CaptiveSheet sheet)
    {
        PrimeScale scale = sheet.Reader.Scale;
        double u = (sheet.Speeds("surge", "u", "speed") ?? throw sheet.NoSpeed("this is a PMM record")).Average();
        double[] t = sheet.File["time"];
        double[]? yaw = sheet.YawRate ?? sheet.Prime("r'", "yaw rate")?.Select(value => value * u / scale.Length).ToArray()
            ?? Rate(sheet, "heading");
        double[]? sway = sheet.Sway ?? sheet.Prime("v'", "sway")?.Select(value => value * u).ToArray() ?? SwayFromPosition(sheet, u, yaw);
        if ((sway ?? yaw) is null)
        {
            throw sheet.Missing("sway speed, yaw rate, position or heading", "sway=HEADING [m/s]");
        }

        (_, double[] y, double[] n) = sheet.Loads([.. t.Select(_ => u)]);
        double[] v = sheet.Signed("sway", sway ?? sheet.Zeros), r = sheet.Signed("yaw rate", yaw ?? sheet.Zeros);
        var record =
            new PmmRecord(t.Select((time, i) => new PmmSample(time, v[i], r[i], y[i] * scale.Force(u), n[i] * scale.Moment(u))), u);
        return sheet.Reading(record, Invariant($"{t.Length} samples over {t[^1] - t[0]:G4} s, at a mean speed of {u:G4} m/s."));
    }

    // The mechanism's own encoders give its place across the tank and its heading, not the speeds in the model's axes.
    private static double[]? SwayFromPosition(CaptiveSheet sheet, double carriage, double[]? yaw)
    {
        if (Rate(sheet, "position") is not { } across)
        {
            return null;
        }

        double[] heading = sheet.File.Optional("heading") ?? (yaw is null || Array.TrueForAll(yaw, rate => rate == 0)
            ? sheet.Zeros
            : throw sheet.Missing("heading, which is needed to find the sway of a model that yaws", "heading=HEADING [deg]"));
        return [.. across.Zip(heading, (speed, angle) => speed * Math.Cos(angle) - carriage * Math.Sin(angle))];
    }

    private static double[]? Rate(CaptiveSheet sheet, string name)
    {
        if (sheet.File.Optional(name) is not { Length: > 1 } values)
        {
            return null;
        }

        sheet.Notes.Add($"The {name} was differentiated to give its rate.");
        double[] t = sheet.File["time"];
        return [.. t.Select(CubicSpline.InterpolateNaturalSorted(t, values).Differentiate)];
    }
}
