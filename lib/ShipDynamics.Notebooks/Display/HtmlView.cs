namespace ShipDynamics.Notebooks;

/// <summary>A piece of a page, such as an animation or a report. End a cell with it, or call <c>Display()</c>.</summary>
/// <remarks>ASP.NET's own type for this makes the stock kernel warn, in every cell that names it, that its versions differ.</remarks>
public sealed class HtmlView
{
    private readonly string html;

    internal HtmlView(string html, Fact? fact = null) => (this.html, Fact) = (html, fact);

    internal Fact? Fact { get; }

    /// <summary>The HTML.</summary>
    public override string ToString() => html;
}
