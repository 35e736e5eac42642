using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using ShipDynamics.Notebooks;

namespace Course;

/// <summary>The parts that all pages share. Arguments named text are escaped; those named html are not.</summary>
internal static class Html
{
    public const string Generator = "<meta name=\"generator\" content=\"ship dynamics course\">";

    public static string Escape(string text) => Markup.Escape(text);

    public static string Page(string titleText, string headHtml, string bodyHtml) => $"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        {Generator}
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>{Escape(titleText)}</title>
        {headHtml}
        </head>
        <body>
        {bodyHtml}
        </body>
        </html>

        """;

    public static string Link(string file, string text) => $"<a href=\"{Address(file)}\">{Escape(text)}</a>";

    public static string Address(string file) => string.Join('/', file.Split('/').Select(Uri.EscapeDataString));

    public static string Fold(string summaryText, string html) => $"<details><summary>{Escape(summaryText)}</summary>{html}</details>";

    public static string Table(string[] headingTexts, IEnumerable<string[]> rowsHtml) =>
        "<div class=\"wide\"><table>"
        + $"<thead><tr>{string.Concat(headingTexts.Select(text => $"<th>{Escape(text)}</th>"))}</tr></thead><tbody>"
        + string.Concat(rowsHtml.Select(row => $"<tr>{string.Concat(row.Select(html => $"<td>{html}</td>"))}</tr>\n"))
        + "</tbody></table></div>";

    public static string List(IEnumerable<string> texts) => $"<ul>{string.Concat(texts.Select(text => $"<li>{Escape(text)}</li>"))}</ul>";

    /// <summary>C#, coloured by the compiler's own parser.</summary>
    public static string Code(string text)
    {
        var html = new StringBuilder("<pre class=\"code\"><code>");
        int written = 0;
        void Colour(TextSpan span, string? style)
        {
            if (style is null || span.Start < written) return;
            html.Append(Escape(text[written..span.Start]))
                .Append(CultureInfo.InvariantCulture, $"<span class=\"{style}\">{Escape(text[span.Start..span.End])}</span>");
            written = span.End;
        }
        void Comments(SyntaxTriviaList trivia)
        {
            foreach (SyntaxTrivia piece in trivia)
                Colour(piece.FullSpan, piece.Kind() is SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia ? null : "comment");
        }

        foreach (SyntaxToken token in Script.Parse(text).DescendantTokens())
        {
            Comments(token.LeadingTrivia);
            Colour(token.Span, StyleOf(token));
            Comments(token.TrailingTrivia);
        }
        return html.Append(Escape(text[written..])).Append("</code></pre>").ToString();
    }

    private static string? StyleOf(SyntaxToken token) => token.Kind() switch
    {
        SyntaxKind.NumericLiteralToken => "number",
        SyntaxKind.StringLiteralToken or SyntaxKind.CharacterLiteralToken or SyntaxKind.InterpolatedStringTextToken
            or SyntaxKind.InterpolatedStringStartToken or SyntaxKind.InterpolatedStringEndToken => "string",
        _ when token.IsKeyword() || token.Text == "var" => "keyword",
        SyntaxKind.IdentifierToken when token.Parent is MethodDeclarationSyntax
            || token.GetNextToken().IsKind(SyntaxKind.OpenParenToken) => "call",
        _ => null,
    };
}
