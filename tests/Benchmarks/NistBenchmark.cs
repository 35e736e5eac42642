using System.Globalization;
using System.Text.RegularExpressions;
using ShipDynamics;

namespace Benchmarks;

/// <summary>How many digits of NIST's certified coefficients the fits give. The files are NIST's, and are not kept here.</summary>
internal static partial class NistBenchmark
{
    private const string Setting = "NIST_STRD";

    // Every file has 60 lines of description, and then y followed by the predictors.
    private const int HeaderLines = 60;

    public static void Run()
    {
        if (Environment.GetEnvironmentVariable(Setting) is not { Length: > 0 } folder)
        {
            Measure.Print("NIST", $"not measured: set {Setting} to a folder with its .dat files");
            return;
        }
        (string Name, int Target, Func<double[], double[], double> Model)[] problems =
        [
            ("Longley", 10, null), ("Filip", 6, null), ("Wampler5", 5, null),
            ("DanWood", 6, (b, row) => b[0] * Math.Pow(row[1], b[1])),
            ("Misra1a", 6, (b, row) => b[0] * (1 - Math.Exp(-b[1] * row[1]))),
        ];
        foreach (var (name, target, model) in problems)
        {
            string[] lines = File.ReadAllLines(Path.Combine(folder, $"{name}.dat"));
            double[][] rows = [.. lines[HeaderLines..].Select(Numbers).Where(row => row.Length > 0)];
            double[][] listed =
                [.. lines[..HeaderLines].Select(line => Coefficient().Match(line))
                    .Where(m => m.Success).Select(m => Numbers(m.Groups[1].Value))];
            double[] y = [.. rows.Select(row => row[0])];

            // A single predictor stands for a polynomial. A non-linear fit starts from the farther of NIST's two guesses.
            double Term(double[] row, int k) => k == 0 ? 1 : row.Length == 2 ? Math.Pow(row[1], k) : row[k];
            LeastSquaresFit fit = model is null
                ? LeastSquares.Linear([.. listed.Select((_, k) => ($"b{k}", rows.Select(row => Term(row, k)).ToArray()))], y)
                : LeastSquares.Nonlinear([.. listed.Select((b, k) => ($"b{k}", b[0]))], b => [.. rows.Select(row => model(b, row))], y);
            double digits = listed.Select((b, k) => -Math.Log10(Math.Abs(fit.Coefficients[k] / b[^2] - 1))).Min();
            Measure.Print(name, $"{digits:F1} digits (target at least {target}: {(digits >= target ? "met" : "MISSED")})");
        }
    }

    private static double[] Numbers(string text) =>
        [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(number => double.Parse(number, CultureInfo.InvariantCulture))];

    [GeneratedRegex(@"^\s*[Bb]\d+\s+=?([-+.\dEe\s]+)$")]
    private static partial Regex Coefficient();
}
