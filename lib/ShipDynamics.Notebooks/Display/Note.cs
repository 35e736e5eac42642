namespace ShipDynamics.Notebooks;

/// <summary>Sentences that depend on the data, shown under the cell.</summary>
public static class Note
{
    /// <summary>Shows a remark.</summary>
    public static void Info(string text) => Markup.Show(Markup.Callout(Colour.Blue, "", text));

    /// <summary>Shows something that the reader must not miss.</summary>
    public static void Warning(string text) => Markup.Show(Markup.Callout(Colour.Orange, "Warning.", text), new() { Warning = text });

    /// <summary>Tests something that the text asserts. It shows nothing if that holds, and a warning if it does not.</summary>
    /// <param name="holds">The test.</param>
    /// <param name="claim">Words that complete "The text says that …", such as "she does not capsize".</param>
    public static void Claim(bool holds, string claim)
    {
        if (holds) return;
        string text = $"The text says that {claim}. With your values that is not so: trust the output.";
        var fact = new Fact { Warning = text, IsFailedClaim = true };
        Markup.Show(Markup.Callout(Colour.Orange, "Warning.", text, " data-claim=\"failed\""), fact);
    }
}
