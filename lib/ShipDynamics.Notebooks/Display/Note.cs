namespace ShipDynamics.Notebooks;

/// <summary>Sentences that depend on the data, shown under the cell.</summary>
public static class Note
{
    /// <summary>Shows a remark.</summary>
    public static void Info(string text) => Markup.Show(Markup.Callout(Colour.Blue, "", text));

    /// <summary>Shows something that the reader must not miss.</summary>
    public static void Warning(string text) => Markup.Show(Markup.Callout(Colour.Orange, "Warning.", text));
}
