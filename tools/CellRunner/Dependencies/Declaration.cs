using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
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
    public IEnumerable<string> Handles =>
        IsExtension ? [Names[0], "." + Names[0]] : [.. Names, .. ExercisesIn("StandIn").Select(StandInOf)];

    /// <summary>The exercises whose answers it asks for, with Check.Yours.</summary>
    public IEnumerable<string> AsksFor => ExercisesIn("Yours");

    public bool IsType => syntax is BaseTypeDeclarationSyntax or DelegateDeclarationSyntax;

    /// <summary>Its tokens, without comments or layout.</summary>
    public string Text => field ??= string.Join(' ', syntax.DescendantTokens().Select(token => token.Text));

    /// <summary>Its first and last line in the cell, counting from 0.</summary>
    public (int First, int Last) Lines { get; } =
        (syntax.GetLocation().GetLineSpan().StartLinePosition.Line, syntax.GetLocation().GetLineSpan().EndLinePosition.Line);

    /// <summary>A function that does nothing but throw NotImplementedException.</summary>
    public bool OnlyThrows => Needs.Contains(nameof(NotImplementedException)) && syntax is MethodDeclarationSyntax
        and ({ Body.Statements: [ThrowStatementSyntax] } or { ExpressionBody.Expression: ThrowExpressionSyntax });

    /// <summary>The exercise that it checks, for a call of Check.Exercise.</summary>
    public string? Checks => syntax is GlobalStatementSyntax { Statement: ExpressionStatementSyntax statement }
        && statement.Expression is InvocationExpressionSyntax call && call.Expression.ToString() == "Check.Exercise"
        && call.ArgumentList.Arguments is [{ Expression: LiteralExpressionSyntax id }, ..] ? id.Token.ValueText : null;

    /// <summary>The last expression of a cell, which is there only to be shown.</summary>
    public bool IsDisplay => syntax is GlobalStatementSyntax { Statement: ExpressionStatementSyntax { SemicolonToken.IsMissing: true } };

    /// <summary>Whether something happens when its cell is run. A function or a type only waits to be used.</summary>
    public bool Acts => syntax is GlobalStatementSyntax || (syntax is FieldDeclarationSyntax variables
        && variables.Declaration.Variables.Any(variable => variable.Initializer?.Value is not (null or LambdaExpressionSyntax)));

    /// <summary>
    /// The outer variables that its code may change: those that it assigns to, passes by reference, or calls a method on for its effect.
    /// </summary>
    public string[] Changes => field ??= [.. Targets().Where(Needs.Contains).Distinct()];

    /// <summary>For a function, whether it may change something that is passed to it.</summary>
    public bool ChangesAnArgument => syntax is MethodDeclarationSyntax method
        && method.ParameterList.Parameters.Select(p => p.Identifier.ValueText).Intersect(Targets()).Any();

    public bool Covers(int line) => Lines.First <= line && line <= Lines.Last;

    /// <summary>The variables that it passes to a function of this name.</summary>
    public IEnumerable<string> Passes(string function) => syntax.DescendantNodes().OfType<InvocationExpressionSyntax>()
        .Where(call => call.Expression.ToString() == function)
        .SelectMany(call => call.ArgumentList.Arguments).Select(argument => argument.Expression).OfType<IdentifierNameSyntax>()
        .Select(name => name.Identifier.ValueText).Where(Needs.Contains);

    /// <summary>Its code, with a suffix on each of these names wherever it means a declaration at the top level.</summary>
    public string Renamed(IReadOnlySet<string> names, string suffix)
    {
        IEnumerable<SyntaxToken> own = IsExtension ? [] : syntax.DescendantTokens().Where(token => Names.Contains(token.ValueText)
            && (token.Parent == syntax || token.Parent is ConstructorDeclarationSyntax
                || (token.Parent?.Parent?.Parent == syntax && token.Parent is VariableDeclaratorSyntax)
                || (syntax is GlobalStatementSyntax && token.Parent is SingleVariableDesignationSyntax)));
        return names.Count == 0 ? syntax.ToString() : syntax.ReplaceTokens(FreeTokens().Concat(own).Where(t => names.Contains(t.ValueText)),
            (token, _) => SyntaxFactory.Identifier(token.LeadingTrivia, token.ValueText + suffix, token.TrailingTrivia)).ToString();
    }

    public static Declaration[] In(string source, int cell) =>
        [.. Script.Parse(source).Members.Select(member => new Declaration(member, cell))];

    // Check.StandIn gives what Check.Yours needs, so that counts as a name which no variable can have.
    private static string StandInOf(string exercise) => $"the stand-in for {exercise}";

    // The exercises that its calls of one of Check's methods name.
    private IEnumerable<string> ExercisesIn(string method)
    {
        foreach (InvocationExpressionSyntax call in syntax.DescendantNodes().OfType<InvocationExpressionSyntax>())
        {
            bool isThatMethod = call.Expression is MemberAccessExpressionSyntax member && member.Name.Identifier.Text == method;
            if (isThatMethod && call.ArgumentList.Arguments is [{ Expression: LiteralExpressionSyntax id }, ..])
                yield return id.Token.ValueText;
        }
    }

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
    private IEnumerable<SyntaxToken> FreeTokens()
    {
        ILookup<string, SyntaxNode> scopes = syntax.DescendantTokens()
            .Where(token =>
                token.Parent is ParameterSyntax or VariableDeclaratorSyntax or SingleVariableDesignationSyntax or ForEachStatementSyntax
                or LocalFunctionStatementSyntax or QueryClauseSyntax or QueryContinuationSyntax or CatchDeclarationSyntax
                or MemberDeclarationSyntax && token.Parent != syntax)
            .Select(token => (token.ValueText, Scope: Scope(token.Parent!))).Where(local => local.Scope is not null)
            .ToLookup(local => local.ValueText, local => local.Scope!);
        return syntax.DescendantTokens()
            .Where(token => StandsAlone(token) && !scopes[token.ValueText].Any(scope => scope.Span.Contains(token.Span)));
    }

    private static SyntaxNode? Scope(SyntaxNode declaring) =>
        declaring is ForEachStatementSyntax ? declaring : declaring.Ancestors().FirstOrDefault(node =>
        node is BlockSyntax or AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or BaseMethodDeclarationSyntax
            or TypeDeclarationSyntax or ForStatementSyntax or CommonForEachStatementSyntax
            or QueryExpressionSyntax or SwitchExpressionArmSyntax or SwitchStatementSyntax or CatchClauseSyntax);

    private IEnumerable<string> Targets() => syntax.DescendantNodesAndSelf().SelectMany(node => node switch
    {
        AssignmentExpressionSyntax { Parent: not InitializerExpressionSyntax } assignment => Roots(assignment.Left),
        PostfixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } step => Roots(step.Operand),
        PrefixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } step => Roots(step.Operand),
        ArgumentSyntax { RefKindKeyword.Text: "ref" or "out" } argument => Roots(argument.Expression),
        ExpressionStatementSyntax statement when !IsDisplay => ChangedByCall(statement.Expression),
        MethodDeclarationSyntax { ReturnType: PredefinedTypeSyntax { Keyword.Text: "void" }, ExpressionBody: { } body } =>
            ChangedByCall(body.Expression),
        _ => [],
    });

    // A call whose value is not used is made for its effect, most likely on the object before the dot.
    private static IEnumerable<string> ChangedByCall(ExpressionSyntax expression)
    {
        if (expression is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax method } call) return [];
        if (method.Name.ToString() == "Display") return [];
        bool isOnArray = method.Expression.ToString() == "Array";
        return isOnArray ? call.ArgumentList.Arguments.SelectMany(argument => Roots(argument.Expression)) : Roots(method);
    }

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
        .. AsksFor.Select(StandInOf),
    ];
}
