using static System.FormattableString;

namespace ShipDynamics;

/// <summary>
/// A force or moment without dimensions, as a sum of terms: Y′ = Y_v v′ + Y_vvv v′³ + Y_δ δ + ….
/// A captive test gives one, and a <see cref="ManoeuvringShip"/> is steered by three.
/// </summary>
public sealed class ForceModel
{
    private readonly ForceTerm[] terms;
    private readonly double[] coefficients;

    /// <summary>A model from its terms and their coefficients: <c>new(("v", -0.0116), ("vvv", -0.08))</c>.</summary>
    public ForceModel(params (string Term, double Coefficient)[] terms)
        : this(terms.Select(pair => ForceTerm.Parse(pair.Term)), terms.Select(pair => pair.Coefficient))
    {
    }

    internal ForceModel(IEnumerable<ForceTerm> terms, IEnumerable<double> coefficients)
    {
        this.terms = ForceTerm.Distinct(terms);
        this.coefficients = [.. coefficients.Select((value, i) => Require.Finite(value, $"The coefficient of {this.terms[i]}"))];
    }

    /// <summary>The terms, in the order given.</summary>
    public IReadOnlyList<ForceTerm> Terms => terms;

    /// <summary>The coefficient of each of <see cref="Terms"/>.</summary>
    public IReadOnlyList<double> Coefficients => coefficients;

    /// <summary>The coefficient of a term such as <c>vvr</c>; zero if the model leaves that term out.</summary>
    public double this[string term] => Array.IndexOf(terms, ForceTerm.Parse(term)) is >= 0 and var i ? coefficients[i] : 0;

    /// <summary>The force or moment, without dimensions, in a motion.</summary>
    public double At(PrimeMotion motion)
    {
        double sum = 0;
        for (int i = 0; i < terms.Length; i++)
        {
            sum += coefficients[i] * terms[i].At(motion);
        }

        return sum;
    }

    /// <summary>The same model with one coefficient changed, or added.</summary>
    public ForceModel With(string term, double coefficient)
    {
        var changed = ForceTerm.Parse(term);
        ForceTerm[] all = [.. terms.Union([changed])];
        return new(all, all.Select((each, i) => each.Equals(changed) ? coefficient : coefficients[i]));
    }

    /// <summary>The model cut down to a comma-separated list of terms: <c>Keep("v,r,d")</c> is its linear part.</summary>
    public ForceModel Keep(string list)
    {
        var kept = ForceTerm.ParseList(list);
        return new(kept, kept.Select(term => this[term.Name]));
    }

    /// <summary>Every coefficient multiplied by a factor, such as <see cref="PrimeScale.FactorTo"/>.</summary>
    public ForceModel Times(double factor) => new(terms, coefficients.Select(value => value * factor));

    /// <inheritdoc/>
    public override string ToString() => string.Join(", ", terms.Select((term, i) => Invariant($"{term} {coefficients[i]:G5}")));
}
