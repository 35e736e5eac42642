using System.Text.RegularExpressions;

namespace ShipDynamics;

/// <summary>
/// One product of motions in a force model, written with the letters u, v, r and d (the rudder), bars for absolute values, and 1 for
/// the offset: <c>vvv</c> is v′³, <c>v|v|</c> is v′|v′| and <c>vrd</c> is v′r′δ. There are no factorials.
/// Terms that are the same function, such as <c>rv</c> and <c>vr</c>, are equal.
/// </summary>
public sealed partial class ForceTerm : IEquatable<ForceTerm>
{
    private readonly string plain;
    private readonly string absolute;
    private readonly string identity;

    private ForceTerm(string name)
    {
        Name = name;
        string[] pieces = name == "1" ? [] : name.Split('|');
        plain = string.Concat(pieces.Where((_, i) => i % 2 == 0));
        absolute = string.Concat(pieces.Where((_, i) => i % 2 == 1));
        Motions = string.Concat(PrimeMotion.Letters.Where(name.Contains));

        // A product is fixed by each motion's power, and by whether it changes sign with that motion.
        identity = string.Concat(Motions.Select(m => $"{m}{name.Count(m)}{(plain.Count(m) % 2 == 1 ? '-' : '+')}"));
    }

    /// <summary>The term as it was written.</summary>
    public string Name { get; }

    /// <summary>The letters of the motions that the term holds, each once.</summary>
    internal string Motions { get; }

    /// <summary>Reads one term, such as <c>v|v|</c>.</summary>
    /// <exception cref="ArgumentException">The text is not a term.</exception>
    public static ForceTerm Parse(string text)
    {
        string name = string.Concat(text.Where(c => !char.IsWhiteSpace(c))).ToLowerInvariant().Replace('δ', 'd');
        return Grammar().IsMatch(name)
            ? new ForceTerm(name)
            : throw new ArgumentException(
                $"'{text.Trim()}' is not a term: write 1, or a product of u, v, r and d such as vvv or d|v|.");
    }

    /// <summary>Reads a comma-separated list of terms, such as <c>1,v,vvv</c>.</summary>
    /// <exception cref="ArgumentException">The list is empty, holds something that is not a term, or holds a term twice.</exception>
    public static IReadOnlyList<ForceTerm> ParseList(string text) =>
        Distinct(text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(Parse));

    /// <summary>The value of the product in a motion.</summary>
    public double At(PrimeMotion motion)
    {
        double product = 1;
        foreach (char letter in plain)
        {
            product *= motion[letter];
        }

        foreach (char letter in absolute)
        {
            product *= Math.Abs(motion[letter]);
        }

        return product;
    }

    /// <inheritdoc/>
    public bool Equals(ForceTerm? other) => identity == other?.identity;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ForceTerm);

    /// <inheritdoc/>
    public override int GetHashCode() => identity.GetHashCode(StringComparison.Ordinal);

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal static ForceTerm[] Distinct(IEnumerable<ForceTerm> terms)
    {
        ForceTerm[] list = [.. terms];
        if (list.GroupBy(term => term).FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            throw new ArgumentException($"{string.Join(" and ", twice)} are the same term: list it once.");
        }

        return list.Length > 0 ? list : throw new ArgumentException("A force model needs at least one term, such as v.");
    }

    [GeneratedRegex(@"^(1|([uvrd]|\|[uvrd]+\|)+)$")]
    private static partial Regex Grammar();
}
