using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Course;

/// <summary>One run of a notebook for its named results, which also notes what each line uses of the libraries.</summary>
internal sealed class ResultRun(NotebookRun run)
{
    private readonly Notebook ran = run.Notebook;
    private readonly JsonObject results = run.Notebook.Results();

    /// <summary>The first cell that failed, and why.</summary>
    public string? Failure => ran.Cells.Index().Where(cell => cell.Item.Outputs is [.., { Kind: OutputKind.Error }])
        .Select(cell => $"{NotebookRun.Place(cell.Index, cell.Item)} failed: {cell.Item.Outputs[^1].Text.Split('\n')[0]}").FirstOrDefault();

    public NotebookRun Run => run;

    public static async Task<ResultRun> ExecuteAsync(Notebook notebook, KernelOptions options, CancellationToken cancellation) =>
        new(await NotebookRun.ExecuteAsync(notebook, options, cancellation, goOn: true, listsUses: true));

    /// <summary>Where a result's name is written: its pair of name and value if it has one, and otherwise its whole statement.</summary>
    public static IEnumerable<(Declaration Statement, SyntaxNode Part)> Places(NotebookCode code, string name) =>
        from statement in code.All
        from literal in statement.Syntax.DescendantNodes().OfType<LiteralExpressionSyntax>()
        where literal.Token.ValueText == name
        select (statement,
            literal.Parent?.Parent is TupleExpressionSyntax { Parent.Parent.Parent.Parent.Parent: GlobalStatementSyntax } pair
            ? pair : (SyntaxNode)statement.Syntax);

    public bool Has(string name) => results.ContainsKey(name);

    /// <summary>Null if it was recorded as not having happened.</summary>
    public double? Value(string name) => results[name] is JsonValue value && value.TryGetValue(out double number) ? number : null;

    /// <summary>A forbidden member that the result depends on. One that only draws a comparison does no harm.</summary>
    public string? Forbidden(ResultMarker result)
    {
        var code = new NotebookCode(ran, ran);
        (Declaration Statement, SyntaxNode Part)[] places = Places(code, result.Marker.Id).ToArray() is [_, ..] found ? found
            : [.. code.All.Where(d => d.Needs.Contains(".Record")).Select(d => (d, (SyntaxNode)d.Syntax))];
        foreach (var (statement, part) in places.Where(place => code.Compiles(place.Statement.Cell)))
        {
            var slice = new Slice(code, [.. code.All.Where(d => d.Cell <= statement.Cell)], (_, _) => false);
            // A helper that records the result is given its value by those who call it.
            IEnumerable<Declaration> sources = part != statement.Syntax
                ? part.DescendantTokens().Select(token => token.ValueText).Where(statement.Needs.Contains)
                    .SelectMany(n => code.InScope(n, statement.Cell))
                : code.All.Where(d => d == statement || (!statement.Acts && d.Needs.Overlaps(statement.Names)));
            foreach (Declaration source in sources) slice.Take(source);

            FileLinePositionSpan lines = part.GetLocation().GetLineSpan();
            Declaration[] used = [.. slice.Members.Select(member => member.Declaration)];
            bool Counts(int cell, int line) => used.Any(d => d.Cell == cell && d.Covers(line))
                || (cell == statement.Cell && line >= lines.StartLinePosition.Line && line <= lines.EndLinePosition.Line);
            if (run.Uses.Select((list, cell) => LibraryUses.Forbidden(list, result.Forbidden, line => Counts(cell, line)))
                .FirstOrDefault(member => member is not null) is { } member)
            {
                return member;
            }
        }
        return null;
    }
}
