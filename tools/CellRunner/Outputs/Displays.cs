using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using ShipDynamics.Notebooks;

namespace Course;

/// <summary>Turns what .NET Interactive's formatters make into outputs.</summary>
internal static class Displays
{
    public static Output ToOutput(DisplayEvent shown)
    {
        OutputKind kind = shown switch
        {
            StandardOutputValueProduced => OutputKind.Stdout,
            StandardErrorValueProduced or ErrorProduced => OutputKind.Stderr,
            ReturnValueProduced => OutputKind.Result,
            _ => OutputKind.Display,
        };
        return Of(kind, shown.Value, shown.FormattedValues);
    }

    /// <summary>The value with which a cell ends.</summary>
    public static Output OfResult(object? value) => Of(OutputKind.Result, value, value switch
    {
        FormattedValue one => [one],
        IEnumerable<FormattedValue> many => many,
        _ => FormattedValue.CreateManyFromObject(value),
    });

    private static Output Of(OutputKind kind, object? value, IEnumerable<FormattedValue> forms)
    {
        var data = forms.DistinctBy(form => form.MimeType).ToDictionary(form => form.MimeType, form => form.Value);
        return new(kind, data) { Fact = (value as HtmlView)?.Fact };
    }
}
