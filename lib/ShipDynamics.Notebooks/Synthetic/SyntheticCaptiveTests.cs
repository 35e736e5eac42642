using System.Text;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace ShipDynamics.Notebooks;

/// <summary>
/// Synthetic captive tests of a 1:25 model of the <see cref="Mariner"/>: its published coefficients plus seeded normal noise.
/// </summary>
/// <param name="seed">Chooses the noise. The files in <c>data/</c> have seed 0.</param>
/// <param name="noise">A factor on the dynamometer's noise; 0 gives the exact forces.</param>
public sealed class SyntheticCaptiveTests(int seed = 0, double noise = 1)
{
    private const string Mark = "# Synthetic data, not measurements";
    private const double Length = 6.4372, ApproachSpeed = 1.5435;
    private const double Mass = 1064, YawInertia = 2760, CentreOfGravity = -0.148;

    private static readonly PrimeScale Scale = new(Length);
    private static readonly RigidBody Model = RigidBody.FromSI(Scale, Mass, YawInertia, CentreOfGravity);
    private static readonly ManoeuvringShip Ship = Mariner.Ship;

    private readonly double noise = Require.NotNegative(noise);

    /// <summary>Each file's name and text.</summary>
    public IReadOnlyDictionary<string, string> Files()
    {
        var random = new Random(seed);
        return new Dictionary<string, string>
        {
            ["captive-straight-line.csv"] = Steady("straight-line test at the approach speed", StraightLine(), random),
            ["captive-speeds.csv"] = Steady("straight-line test at other speeds", OtherSpeeds(), random),
            ["captive-rotating-arm.csv"] = Steady("rotating-arm test", RotatingArm(), random),
            ["captive-pmm-sway.csv"] = Oscillating("pure sway", sway: 0.08, yaw: 0, random),
            ["captive-pmm-yaw.csv"] = Oscillating("pure yaw", sway: 0, yaw: 0.2, random),
        };
    }

    /// <summary>Writes the files to a <paramref name="folder"/>.</summary>
    /// <exception cref="InvalidOperationException">A file of the same name holds something else. Nothing is written.</exception>
    public void Write(string folder)
    {
        static bool Wrote(string path) => File.ReadLines(path).FirstOrDefault()?.StartsWith(Mark, StringComparison.Ordinal) == true;
        var files = Files().ToDictionary(file => Path.Combine(folder, file.Key), file => file.Value);
        if (files.Keys.FirstOrDefault(path => File.Exists(path) && !Wrote(path)) is { } foreign)
        {
            throw new InvalidOperationException(
                $"{foreign} is not a synthetic test, so nothing was written. Move it, or choose another folder.");
        }

        Directory.CreateDirectory(folder);
        foreach ((string path, string text) in files)
        {
            File.WriteAllText(path, text);
        }
    }

    private static IEnumerable<Setting> StraightLine() =>
    [
        .. from drift in BothSides(0, 1, 2, 4, 6, 8, 10, 12, 14, 16) select new Setting(drift, 0),
        .. from rudder in BothSides(5, 10, 15, 20, 25, 30, 35) select new Setting(0, rudder),
        .. from rudder in BothSides(15, 30) from drift in BothSides(4, 8, 12, 16) select new Setting(drift, rudder),
        .. from drift in new[] { 0, 0, 8, 8, -8, -8 } select new Setting(drift, 0),
    ];

    private static IEnumerable<Setting> OtherSpeeds() =>
        from surge in new[] { 0.7, 0.8, 0.9, 1.1 }
        from drift in BothSides(0, 8)
        from rudder in BothSides(0, 20, 35)
        select new Setting(drift, rudder, surge);

    // A turning ship points its bow into the turn, so most drift angles have the sign of the yaw rate.
    private static IEnumerable<Setting> RotatingArm() =>
        from surge in new[] { 1, 0.75 }
        from turn in BothSides(0.2, 0.3, 0.45, 0.6)
        from drift in new[] { -4, 0, 4, 8, 12 }
        select new Setting(drift * Math.Sign(turn), 0, surge, turn);

    private static IEnumerable<double> BothSides(params double[] sizes) => sizes.Union(sizes.Select(size => 0 - size)).Order();

    /// <summary>The water's forces: the published ones, less the ship's own centripetal terms that they hold.</summary>
    private static CaptiveTest Water(PrimeMotion motion) =>
        new CaptiveTest([new(motion, Ship.Y.At(motion), Ship.N.At(motion), Ship.X.At(motion))]).WithoutInertia(Ship.Body);

    private string Steady(string title, IEnumerable<Setting> settings, Random random)
    {
        const double NoiseX = 0.6, NoiseY = 1.2, NoiseN = 3;
        bool turning = settings.Any(setting => setting.Turn != 0);
        StringBuilder text =
            Heading(title, Invariant($"{noise * NoiseX} N on X, {noise * NoiseY} N on Y and {noise * NoiseN} N m on N"))
            .Append("# The carriage runs faster as the drift angle grows, to hold the surge speed; v = -speed sin(drift).\n")
            .Append("# A positive rudder angle turns the ship to port.\n")
            .Append(turning ? "drift_deg,rudder_deg,yaw_rate_deg_s," : "drift_deg,rudder_deg,").Append("speed_m_s,X_N,Y_N,N_Nm\n");
        foreach (Setting setting in settings)
        {
            // The forces belong to the settings as they are printed.
            (double sin, double cos) = Math.SinCos(Angles.Radians(setting.DriftDeg));
            double speed = Math.Round(setting.Surge * ApproachSpeed / cos, 4);
            double yawRateDeg = Math.Round(Angles.Degrees(setting.Turn * speed / Length), 3);
            var motion = new PrimeMotion(
                cos - ApproachSpeed / speed, -sin, Angles.Radians(yawRateDeg) * Length / speed, Angles.Radians(setting.RudderDeg));
            CaptiveRun run = Water(motion).WithInertia(Model).Runs[0];
            string x = Read(run[HullForce.X] * Scale.Force(speed), NoiseX, random);
            string y = Read(run.Y * Scale.Force(speed), NoiseY, random), n = Read(run.N * Scale.Moment(speed), NoiseN, random);
            text.Append(Invariant($"{setting.DriftDeg + 0},{setting.RudderDeg},"))
                .Append(turning ? Invariant($"{yawRateDeg:F3},") : "")
                .Append(Invariant($"{speed:F4},{x},{y},{n}\n"));
        }

        return text.ToString();
    }

    private string Oscillating(string title, double sway, double yaw, Random random)
    {
        const double Omega = 2 * Math.PI / 12, NoiseY = 4, NoiseN = 10, U = ApproachSpeed;
        StringBuilder text =
            Heading($"{title} on a planar motion mechanism", Invariant($"{noise * NoiseY} N on Y and {noise * NoiseN} N m on N"))
            .Append("time_s,speed_m_s,sway_m_s,yaw_rate_deg_s,Y_N,N_Nm\n");
        AccelerationDerivatives added = Ship.Added;
        double mxG = Model.Mass * Model.CentreOfGravity;
        for (int i = 0; i <= 450; i++)
        {
            double t = 0.1 * i;
            (double sin, double cos) = Math.SinCos(Omega * t + 0.7);
            double v = sway * U * cos + 0, r = yaw * U / Length * cos + 0, speed = double.Hypot(U, v);
            CaptiveRun steady = Water(new(V: v / speed, R: r * Length / speed)).WithInertia(Model).Runs[0];

            double vDot = -sway * Omega * Length / U * sin, rDot = -yaw * Omega * Length / U * sin;
            double y = steady.Y * Scale.Force(speed)
                + ((added.YvDot - Model.Mass) * vDot + (added.YrDot - mxG) * rDot) * Scale.Force(U);
            double n = steady.N * Scale.Moment(speed)
                + ((added.NvDot - mxG) * vDot + (added.NrDot - Model.YawInertia) * rDot) * Scale.Moment(U);
            text.Append(Invariant($"{t:F1},{U},{v:F6},{Angles.Degrees(r):F5},{Read(y, NoiseY, random)},{Read(n, NoiseN, random)}\n"));
        }

        return text.ToString();
    }

    /// <summary>A load as the dynamometer prints it. Without noise it is not rounded either.</summary>
    private string Read(double load, double scatter, Random random) =>
        noise == 0 ? Invariant($"{load:R}") : Invariant($"{load + noise * scatter * Normal.Sample(random, 0, 1):F2}");

    private StringBuilder Heading(string title, string scatter) => new StringBuilder()
        .Append(Invariant($"{Mark}: {title}, for a 1:25 model of the Mariner.\n"))
        .Append("# Computed by make-captive-tests.dib from the coefficients of Chislett and Strom-Tejsen (1965),\n")
        .Append("# as tabulated in Fossen's Marine Systems Simulator.\n")
        .Append(Invariant($"# Normal noise with seed {seed}: {scatter}.\n"))
        .Append(Invariant(
            $"# Length {Length} m; approach speed {ApproachSpeed} m/s; fresh water; propeller set for the approach speed.\n"))
        .Append(Invariant(
            $"# Mass {Mass} kg; yaw inertia {YawInertia} kg m2 about amidships; centre of gravity at x = {CentreOfGravity} m.\n"))
        .Append("# Loads are as the dynamometer reads them, the model's inertia included: X forward and Y to starboard in newtons;\n")
        .Append("# N about amidships in newton metres. N and the yaw rate are positive when the bow turns to starboard.\n");

    /// <summary>One run: angles in degrees, the surge speed as a share of the approach speed, and r′.</summary>
    private readonly record struct Setting(double DriftDeg, double RudderDeg, double Surge = 1, double Turn = 0);
}
