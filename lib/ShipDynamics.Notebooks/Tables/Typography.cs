namespace ShipDynamics.Notebooks;

/// <summary>
/// Gives look-alike characters one plain form. Unicode normalisation would too, but does nothing where .NET runs without ICU.
/// </summary>
internal static class Typography
{
    private const string Fancy = "¹²³⁵⁻−–µϕº˚\u00A0\u2009\u202F\u3000", Plain = "1235---μφ°°    ";

    public static string Plainly(this string text) => System.Text.Ascii.IsValid(text) ? text : string.Concat(text.Select(c =>
        c is >= '！' and <= '～' ? (char)(c - '！' + '!') : Fancy.IndexOf(c) is >= 0 and int i ? Plain[i] : c));
}
