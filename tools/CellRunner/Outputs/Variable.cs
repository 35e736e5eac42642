using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Course;

/// <summary>A variable of the notebook, in a few words.</summary>
internal sealed record Variable(string Name, string Type, string Value)
{
    private const int MostItems = 6, LongestValue = 200, DeepestNesting = 3;

    public static Variable Of(Slot slot)
    {
        string value = Describe(slot.Value, depth: 0).ReplaceLineEndings(" ");
        return new(slot.Name, NameOf(slot.Field.FieldType), value.Length > LongestValue ? value[..LongestValue] + "…" : value);
    }

    // As a student would write it, with no namespace.
    private static string NameOf(Type type)
    {
        if (type.IsArray) return $"{NameOf(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]";
        if (Nullable.GetUnderlyingType(type) is { } inner) return $"{NameOf(inner)}?";
        if (!type.IsGenericType) return Keyword(type) ?? type.Name;

        string arguments = string.Join(", ", type.GenericTypeArguments.Select(NameOf));
        return typeof(ITuple).IsAssignableFrom(type) ? $"({arguments})" : $"{type.Name.Split('`')[0]}<{arguments}>";
    }

    private static string? Keyword(Type type) => type.Name switch
    {
        nameof(Int32) => "int",
        nameof(Int64) => "long",
        nameof(Single) => "float",
        nameof(Boolean) => "bool",
        nameof(Double) or nameof(String) or nameof(Char) or nameof(Decimal) or nameof(Object) => type.Name.ToLowerInvariant(),
        _ => null,
    };

    // Looking must change nothing and cost little, so a sequence that is worked out on demand is left alone.
    private static string Describe(object? value, int depth) => value switch
    {
        null => "null",
        double number => number.ToString("G6", CultureInfo.InvariantCulture),
        bool yes => yes ? "true" : "false",
        string text => $"\"{text}\"",
        Delegate => "a function",
        Plotly.NET.GenericChart => "a figure",
        Deedle.IFrame => "a table",
        ShipDynamics.Notebooks.HtmlView => "something to display",
        ShipDynamics.State state => state.ToString(),
        ITuple or ICollection when depth >= DeepestNesting => "…",
        ITuple tuple => $"({Items(Enumerable.Range(0, tuple.Length).Select(i => tuple[i]), depth)})",
        ICollection { Count: <= MostItems } few => $"[{Items(few.Cast<object?>(), depth)}]",
        ICollection many => $"[{Items(many.Cast<object?>(), depth)}, …] ({many.Count} values)",
        IEnumerable => "a sequence",
        _ => OwnText(value),
    };

    private static string Items(IEnumerable<object?> items, int depth) =>
        string.Join(", ", items.Take(MostItems).Select(item => Describe(item, depth + 1)));

    private static string OwnText(object value)
    {
        try
        {
            string? text = Convert.ToString(value, CultureInfo.InvariantCulture);
            return text is null || text == value.GetType().ToString() ? $"a {NameOf(value.GetType())}" : text;
        }
        catch (Exception error)
        {
            return $"cannot be shown: {error.Message}";
        }
    }
}
