using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Course;

/// <summary>A function, variable, type or statement at the top level of a cell, with the names that it declares and needs.</summary>
internal sealed class Declaration(MemberDeclarationSyntax syntax, int cell)
{
    private HashSet<string>? needs;

    public MemberDeclarationSyntax Syntax => syntax;

    public int Cell => cell;

    public string[] Names { get; } = syntax switch
    {
        MethodDeclarationSyntax method => [method.Identifier.ValueText],
        PropertyDeclarationSyntax property => [property.Identifier.ValueText],
        BaseTypeDeclarationSyntax type => [type.Identifier.ValueText],
        DelegateDeclarationSyntax type => [type.Identifier.ValueText],
        FieldDeclarationSyntax field => [.. field.Declaration.Variables.Select(variable => variable.Identifier.ValueText)],
        GlobalStatementSyntax { Statement: ExpressionStatementSyntax statement } =>
            [.. statement.DescendantNodes(node => node is not AnonymousFunctionExpressionSyntax)
                .OfType<SingleVariableDesignationSyntax>().Select(v => v.Identifier.ValueText)],
        _ => [],
    };

    /// <summary>The names that it uses and does not declare itself. Members, which may be extension methods, keep their dot.</summary>
    public HashSet<string> Needs => needs ??= FreeNames();

    public bool IsExtension => syntax is MethodDeclarationSyntax { ParameterList.Parameters: [{ Modifiers: [{ Text: "this" }, ..] }, ..] };

    /// <summary>How other code refers to it, in the terms of <see cref="Needs"/>.</summary>
    public IEnumerable<string> Handles => IsExtension ? [Names[0], "." + Names[0]] : Names;

    /// <summary>Whether it still holds the line that the student was to replace.</summary>
    public bool IsStub => Needs.Contains(nameof(NotImplementedException))
        || (syntax is FieldDeclarationSyntax { Declaration.Variables: [{ Initializer.Value: var value }] }
            && value.ToString() is "double.NaN" or "default");

    /// <summary>The last expression of a cell, which is there only to be shown.</summary>
    public bool IsDisplay => syntax is GlobalStatementSyntax { Statement: ExpressionStatementSyntax { SemicolonToken.IsMissing: true } };

    /// <summary>
    /// The variables that a statement may change: those that it assigns to, passes by reference, or calls a method on for its effect.
    /// </summary>
    public IEnumerable<string> Changes => syntax is not GlobalStatementSyntax || IsDisplay ? []
        : syntax.DescendantNodes().SelectMany(node => node switch
    {
        AssignmentExpressionSyntax assignment => Roots(assignment.Left),
        PostfixUnaryExpressionSyntax step => Roots(step.Operand),
        PrefixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } step => Roots(step.Operand),
        ArgumentSyntax { RefKindKeyword.Text: "ref" or "out" } argument => Roots(argument.Expression),
        ExpressionStatementSyntax { Expression: InvocationExpressionSyntax call } when !call.Expression.ToString()
            .EndsWith(".Display", StringComparison.Ordinal) => Roots(call.Expression),
        _ => [],
    }).Where(Needs.Contains);

    public static Declaration[] In(string source, int cell) =>
        [.. Script.Parse(source).Members.Select(member => new Declaration(member, cell))];

    /// <summary>Whether an identifier stands for a variable, function or type, rather than for a member or an argument's name.</summary>
    private static bool StandsAlone(SyntaxToken token) => token.Parent switch
    {
        SimpleNameSyntax { Parent: MemberAccessExpressionSyntax access } name => access.Name != name,
        SimpleNameSyntax { Parent: QualifiedNameSyntax qualified } name => qualified.Right != name,
        SimpleNameSyntax { Parent: MemberBindingExpressionSyntax or BaseExpressionColonSyntax or NameEqualsSyntax } => false,
        SimpleNameSyntax { Parent: AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } assignment } name =>
            assignment.Left != name,
        SimpleNameSyntax => true,
        _ => false,
    };

    /// <summary>The identifiers that refer to something outside this declaration, or to the declaration itself.</summary>
    public IEnumerable<SyntaxToken> FreeTokens()
    {
        ILookup<string, SyntaxNode> scopes = syntax.DescendantTokens()
            .Where(token =>
                token.Parent is ParameterSyntax or VariableDeclaratorSyntax or SingleVariableDesignationSyntax or ForEachStatementSyntax
                or LocalFunctionStatementSyntax or QueryClauseSyntax or MemberDeclarationSyntax && token.Parent != syntax)
            .Select(token => (token.ValueText, Scope: Scope(token.Parent!))).Where(local => local.Scope is not null)
            .ToLookup(local => local.ValueText, local => local.Scope!);
        return syntax.DescendantTokens()
            .Where(token => StandsAlone(token) && !scopes[token.ValueText].Any(scope => scope.Span.Contains(token.Span)));
    }

    private static SyntaxNode? Scope(SyntaxNode declaring) =>
        declaring is ForEachStatementSyntax ? declaring : declaring.Ancestors().FirstOrDefault(node =>
        node is BlockSyntax or AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or BaseMethodDeclarationSyntax
            or TypeDeclarationSyntax or ForStatementSyntax or CommonForEachStatementSyntax
            or QueryExpressionSyntax or SwitchExpressionArmSyntax or SwitchStatementSyntax);

    private static IEnumerable<string> Roots(ExpressionSyntax target) => target switch
    {
        IdentifierNameSyntax name => [name.Identifier.ValueText],
        MemberAccessExpressionSyntax access => Roots(access.Expression),
        ElementAccessExpressionSyntax element => Roots(element.Expression),
        TupleExpressionSyntax tuple => tuple.Arguments.SelectMany(argument => Roots(argument.Expression)),
        _ => [],
    };

    private HashSet<string> FreeNames() =>
    [
        .. FreeTokens().Select(token => token.ValueText),
        .. syntax.DescendantNodes().OfType<MemberAccessExpressionSyntax>().Select(access => "." + access.Name.Identifier.ValueText),
    ];
}
