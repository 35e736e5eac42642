using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Course;

/// <summary>A notebook's cells and outputs as HTML.</summary>
/// <param name="Folder">Where the notebook's pictures are.</param>
/// <param name="FoldsSolutions">Whether solutions are hidden until they are clicked.</param>
internal sealed partial record NotebookView(string Folder, bool FoldsSolutions)
{
    /// <summary>The address to use for a link, or null to keep it.</summary>
    public Func<string, string?> Relink { get; init; } = _ => null;

    public string Render(Notebook notebook) =>
        string.Join('\n', notebook.Cells.Where(cell => cell.Source.Trim() != "").Select(cell => cell.Kind switch
    {
        CellKind.Markdown => Text(cell),
        CellKind.Code => Code(cell),
        _ => $"<pre>{Html.Escape(cell.Source)}</pre>",
    }));

    public static string? AltText(string figureJson) => (JsonNode.Parse(figureJson)?["layout"]?["meta"] as JsonObject)?["alt"]?.ToString();

    private string Text(Cell cell)
    {
        string Render(string markdown) =>
            Prose.Render(markdown, link => link.IsImage ? Prose.Embedded(link.Url ?? "", cell, Folder) : Relink(link.Url ?? ""));
        string answer = Markers.Inside(cell.Source, Markers.Solution);
        return FoldsSolutions && answer != ""
            ? $"<div class=\"task\">{Render(Markers.WithoutRegions(cell.Source, Markers.Solution))}"
                + $"{Html.Fold("Show a model answer", Render(answer))}</div>"
            : Render(cell.Source);
    }

    private string Code(Cell cell)
    {
        string source = Markers.WithoutRegions(cell.Source, Markers.HiddenTests);
        string outputs = string.Concat(cell.Outputs.Select(Show));
        // The book ran on its own solutions, so nothing in it is the reader's.
        if (FoldsSolutions) outputs = WhoseCode().Replace(outputs, "");
        if (outputs != "") outputs = $"<div class=\"outputs\">{outputs}</div>";
        if (!FoldsSolutions) return Html.Code(source) + outputs;

        // A claim that fails is news to the reader. The verdict on the book's own solution is not.
        if (cell.IsMachinery()) return cell.HoldsClaims() ? outputs : "";
        if (cell.OnlyDraws()) return outputs + Html.Fold("Show the code that draws this", Html.Code(WithoutFirstLine(source)));
        if (cell.SupportId() is not null) return Support(cell) + outputs;

        string solved = Markers.Unwrap(source, Markers.Solution);
        if (solved == source) return Html.Code(source) + outputs;
        return $"<div class=\"task\">{Html.Code(StudentCopy.Of(cell))}{Html.Fold("Show the solution", Html.Code(solved) + outputs)}</div>";
    }

    // The opening comment says what the cell provides, which the reader needs for the cells below.
    private static string Support(Cell cell)
    {
        string comment = Markers.OpeningComment(cell);
        string provides = WithoutFirstLine(comment);
        string code = Html.Fold("Show the supporting code", Html.Code(cell.Source[comment.Length..].Trim()));
        return provides == "" ? code : Html.Code(provides) + code;
    }

    private static string WithoutFirstLine(string source) => string.Join('\n', source.Split('\n').Skip(1));

    private static string Show(Output output) =>
        output[Output.Plotly] is { } figure ? Figure(figure)
        : output[Output.Html] is { } html ? $"<div class=\"wide\">{html}</div>"
        : output["text/markdown"] is { } markdown ? Prose.Render(markdown)
        : output["image/svg+xml"] is { } svg ? $"<div class=\"wide\">{svg}</div>"
        : output[Output.Png] is { } png ? $"<img alt=\"Output of the cell\" src=\"data:image/png;base64,{Html.Escape(png)}\">"
        : $"<pre class=\"{output.Kind.ToString().ToLowerInvariant()}\">{Html.Escape(output.Text)}</pre>";

    public static string Figure(string json)
    {
        string title = (JsonNode.Parse(json)?["layout"]?["title"] as JsonObject)?["text"]?.ToString() ?? "";
        // The title stands outside the chart, where it can wrap on a narrow screen.
        string caption = SimpleTag().Replace(Html.Escape(title), "<$1>");
        caption = Subtitle().Replace(caption, "<br><small>$1</small>");
        return $"<figure><figcaption>{caption}</figcaption><div class=\"chart\" "
            + $"role=\"img\" aria-label=\"{Html.Escape(AltText(json) ?? title)}\"></div>"
            + $"<script type=\"application/json\">{json.Replace("<", "\\u003c")}</script></figure>";
    }

    [GeneratedRegex("&lt;(/?(?:sub|sup|i|b|br))&gt;")]
    private static partial Regex SimpleTag();

    [GeneratedRegex("<br>&lt;span .*?&gt;(.*?)&lt;/span&gt;")]
    private static partial Regex Subtitle();

    [GeneratedRegex("""<br><small>Drawn by your [^<]*</small>|<div class="wide"><div data-code="yours"[^>]*>[^<]*</div></div>""")]
    private static partial Regex WhoseCode();
}
