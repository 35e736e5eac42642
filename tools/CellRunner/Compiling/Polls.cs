using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Course;

/// <summary>Makes a cell's loops, functions and lambdas look at a flag, and throw when it is set. No line moves.</summary>
internal static class Polls
{
    /// <summary>A cell that declares the flag, and gives its setter.</summary>
    public const string Flag = """
        static class __Interrupt { public static volatile bool Requested; }
        (Action<bool>)(value => __Interrupt.Requested = value)
        """;

    private const string Poll = "if (__Interrupt.Requested) throw new global::System.OperationCanceledException();";

    public static string Into(string code)
    {
        CompilationUnitSyntax root = Script.Parse(code);
        // A lambda with braces cannot be an expression tree.
        if (root.GetDiagnostics().Any(found => found.Severity == DiagnosticSeverity.Error)
            || root.DescendantTokens().Any(token => token.Text is "Expression" or "AsQueryable"))
        {
            return code;
        }

        IEnumerable<TextChange> changes = root.DescendantNodes().SelectMany(Changes).OrderBy(change => change.Span.Start);
        return SourceText.From(code).WithChanges(changes).ToString();
    }

    private static TextChange[] Changes(SyntaxNode node) => node switch
    {
        WhileStatementSyntax loop => InBody(loop.Statement),
        ForStatementSyntax loop => InBody(loop.Statement),
        CommonForEachStatementSyntax loop => InBody(loop.Statement),
        DoStatementSyntax loop => InBody(loop.Statement),
        // The runtime cannot always abort a loop that makes no call.
        GotoStatementSyntax jump => InBody(jump),
        MethodDeclarationSyntax method => InFunction(method, method.Body, method.ExpressionBody, method.ReturnType),
        LocalFunctionStatementSyntax local => InFunction(local, local.Body, local.ExpressionBody, local.ReturnType),
        LambdaExpressionSyntax { Block: { } block } => InBody(block),
        // Other expressions, such as a call, may have no value to return.
        LambdaExpressionSyntax
        {
            ExpressionBody: BinaryExpressionSyntax or CollectionExpressionSyntax or ConditionalExpressionSyntax
                or MemberAccessExpressionSyntax or TupleExpressionSyntax,
        } lambda => [Insert(lambda.Body.SpanStart, $"{{{Poll}return "), Insert(lambda.Span.End, ";}")],
        _ => [],
    };

    private static TextChange[] InBody(StatementSyntax? body) => body switch
    {
        BlockSyntax block => [Insert(block.OpenBraceToken.Span.End, Poll)],
        // Braces round these would hide what the compiler has to say about them.
        null or EmptyStatementSyntax or LocalDeclarationStatementSyntax => [],
        _ => [Insert(body.SpanStart, "{" + Poll), Insert(body.Span.End, "}")],
    };

    private static TextChange[] InFunction(SyntaxNode function, BlockSyntax? body, ArrowExpressionClauseSyntax? arrow, TypeSyntax result) =>
        arrow is null ? InBody(body)
        : arrow.Expression is ThrowExpressionSyntax || function.ChildTokens().Any(token => token.IsKind(SyntaxKind.AsyncKeyword)) ? []
        : [new(arrow.ArrowToken.Span, ""), Insert(arrow.Expression.SpanStart, $"{{{Poll}{(result.ToString() == "void" ? "" : "return ")}"),
            Insert(function.Span.End, "}")];

    private static TextChange Insert(int position, string text) => new(new TextSpan(position, 0), text);
}
