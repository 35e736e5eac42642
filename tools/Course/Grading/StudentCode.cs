using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Course;

/// <summary>An answer as one cell, with the helpers that it needs; or, with no code, why there is none.</summary>
internal sealed record Answer(string? Code, string? Remark = null);

/// <summary>
/// Finds answers in a student's notebook by the names that they declare, so that it does not matter which cells they are in.
/// </summary>
internal sealed partial class StudentCode
{
    private const string Suffix = "_yours";

    private readonly Notebook notebook;
    private readonly List<Declaration> declarations = [];
    private readonly HashSet<string> parameters, mastersNames, given;

    public StudentCode(Notebook notebook, Notebook master)
    {
        this.notebook = notebook;
        foreach (var (index, cell) in notebook.Cells.Index())
        {
            if (cell.IsCode) declarations.AddRange(Declaration.In(cell.Source, index));
            else if ((cell with { Kind = CellKind.Code }).Exercise() is not null)
                declarations.AddRange(Declaration.In(Fence().Replace(cell.Source, ""), index));
        }

        CompilationUnitSyntax[] mastersCells = [.. master.Cells.Where(cell => cell.IsCode).Select(cell => Script.Parse(cell.Source))];
        parameters = [.. Parameters.Of(master).Select(parameter => parameter.Name)];
        mastersNames = [.. mastersCells.SelectMany(cell => cell.DescendantTokens())
            .Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText)];
        given = [.. mastersCells.SelectMany(cell => cell.Members).OfType<FieldDeclarationSyntax>().Select(field => field.ToString())];
        Usings = [.. notebook.Cells.Where(cell => cell.IsCode && cell.Source.Contains("using ", StringComparison.Ordinal))
            .SelectMany(cell => Script.Parse(cell.Source).Usings)
            .Where(directive => directive.Alias is null || !mastersNames.Contains(directive.Alias.Name.Identifier.ValueText))
            .Select(directive => directive.ToString()).Distinct()];
    }

    /// <summary>The notebook's using directives, but for aliases that would change the meaning of the master's code.</summary>
    public IReadOnlyList<string> Usings { get; }

    /// <param name="id">The exercise.</param>
    /// <param name="asked">The names that the master's exercise cell declares.</param>
    /// <param name="required">Those of them that the check needs.</param>
    public Answer Find(string id, string[] asked, string[] required)
    {
        if (required.FirstOrDefault(name => !declarations.Any(d => d.Names.Contains(name))) is { } missing)
            return new(null, $"No cell declares {missing}. Keep the name and the arguments that the exercise gives.");

        HashSet<Declaration> chosen = [];
        Queue<string> wanted = new(required);
        HashSet<string> seen = [.. parameters];
        int marked = notebook.Cells.ToList().FindLastIndex(cell => cell.Exercise()?.Id == id);
        void Take(Declaration declaration)
        {
            if (!chosen.Add(declaration)) return;
            foreach (string name in declaration.Needs) wanted.Enqueue(name);
        }

        // An exercise that declares nothing is answered by statements.
        if (required.Length == 0) declarations.Where(d => d.Cell == marked && !d.IsDisplay).ToList().ForEach(Take);
        while (wanted.TryDequeue(out string? name))
        {
            if (!seen.Add(name)) continue;
            foreach (Declaration declaration in Latest(name))
            {
                Take(declaration);
                declarations.Where(d => (d.Cell == declaration.Cell || d.Cell == marked) && d.Changes.Contains(name))
                    .ToList().ForEach(Take);
            }
        }
        if (chosen.Count == 0) return new(null, $"No cell is marked '// EXERCISE {id}'.");

        // A helper must not hide anything that the master's cells use.
        HashSet<string> renamed = [.. chosen.Where(d => !d.IsExtension).SelectMany(d => d.Names)
            .Where(name => mastersNames.Contains(name) && !asked.Contains(name))];
        string code = string.Join('\n', declarations.Where(chosen.Contains).Select(declaration => Rewrite(declaration, renamed)));
        return new(code, chosen.Any(d => !notebook.Cells[d.Cell].IsCode)
            ? "This answer stands in a text cell. It was graded all the same." : null);
    }

    /// <summary>Takes the renaming out of a message again.</summary>
    public static string OriginalNames(string message) => message.Replace(Suffix, "");

    // As in the kernel the last declaration counts, but not if it is a leftover copy of the stub. Overloads count together.
    private IEnumerable<Declaration> Latest(string name)
    {
        Declaration[] all = [.. declarations.Where(d => d.Handles.Contains(name))];
        if (all.Any(d => !d.IsStub)) all = [.. all.Where(d => !d.IsStub)];
        if (all.Any(d => notebook.Cells[d.Cell].IsCode)) all = [.. all.Where(d => notebook.Cells[d.Cell].IsCode)];
        return all is not [.., { Syntax: MethodDeclarationSyntax }] ? all.TakeLast(1) : all.Where(d => d.Syntax is MethodDeclarationSyntax)
            .GroupBy(d => string.Join(',', ((MethodDeclarationSyntax)d.Syntax).ParameterList.Parameters.Select(p => p.Type)))
            .Select(same => same.Last());
    }

    private string Rewrite(Declaration declaration, HashSet<string> renamed)
    {
        MemberDeclarationSyntax syntax = declaration.Syntax;
        IEnumerable<SyntaxToken> own = syntax.DescendantTokens().Where(token => declaration.Names.Contains(token.ValueText)
            && (token.Parent == syntax || token.Parent is ConstructorDeclarationSyntax
                || token.Parent?.Parent?.Parent == syntax && token.Parent is VariableDeclaratorSyntax
                || (syntax is GlobalStatementSyntax && token.Parent is SingleVariableDesignationSyntax)));
        SyntaxNode rewritten = syntax.ReplaceTokens(
            declaration.FreeTokens().Concat(own).Where(token => renamed.Contains(token.ValueText)),
            (token, _) => SyntaxFactory.Identifier(token.LeadingTrivia, token.ValueText + Suffix, token.TrailingTrivia));
        return (given.Contains(syntax.ToString()) ? LibraryUses.Given + "\n" : "") + rewritten.ToString();
    }

    [GeneratedRegex(@"^\s*```.*$", RegexOptions.Multiline)]
    private static partial Regex Fence();
}
