using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Course.Tests;

/// <summary>An exercise's function with one change. <paramref name="Code"/> is the whole declaration.</summary>
internal sealed record Variant(string Description, string Code, Probe Probe = Probe.Nearby)
{
    public static Variant Of(ListedAnswer answer, Master master) => new($"{answer}", $"{AnswerTrial.Function(answer.In(master))}");
}

/// <summary>Makes the small slips that a student might. Those that do not compile are dropped later.</summary>
internal static class Mutants
{
    public const string Overwrites = "overwrites";

    private static readonly ILookup<string, string> Swaps =
        ("+ -,- +,* /,/ *,% /,< >,> <,<= >=,>= <=,== !=,!= ==,&& ||,|| &&,+= -=,+= =,-= +=,*= /=,/= *=,Sin Cos,Cos Sin,Tan Sin,Acos Asin,"
            + "Asin Acos,Atan Asin,Log Log10,Log2 Log,Log10 Log,Min Max,Max Min,MinBy MaxBy,MaxBy MinBy,Any All,All Any,Sum Average,"
            + "Average Sum,Floor Ceiling,Ceiling Floor,Cbrt Sqrt")
        .Split(',').Select(pair => pair.Split(' ')).ToLookup(pair => pair[0], pair => pair[1]);

    private static readonly Dictionary<string, string> Bounds = new() { ["<"] = "<=", ["<="] = "<", [">"] = ">=", [">="] = ">" };

    public static IEnumerable<Variant> Of(MethodDeclarationSyntax method, ILookup<string, string> globalsByType)
    {
        SourceText text = method.SyntaxTree.GetText();
        SyntaxNode[] nodes = [.. ((SyntaxNode)method.Body ?? method.ExpressionBody).DescendantNodes()];
        Variant Changed(Probe probe, params TextChange[] changes)
        {
            SourceText changed = text.WithChanges(changes);
            TextLine line = text.Lines.GetLineFromPosition(changes[0].Span.Start);
            return new($"{line.ToString().Trim()}  →  {changed.Lines[line.LineNumber].ToString().Trim()}",
                changed.ToString(new(method.SpanStart, method.Span.Length + changed.Length - text.Length)), probe);
        }

        foreach (var (span, with, probe) in nodes.SelectMany(node => Edits(node, method)))
            yield return Changed(probe, new TextChange(span, with));

        foreach (ParameterSyntax parameter in method.ParameterList.Parameters)
        {
            IdentifierNameSyntax[] uses =
                [.. nodes.OfType<IdentifierNameSyntax>().Where(name => name.Identifier.Text == parameter.Identifier.Text)];
            // A mutant that wrote to a variable of the notebook would spoil the trials after it.
            string[] globals = uses.Any(IsAssigned) ? [] : [.. globalsByType[$"{parameter.Type}"]
                .Except(method.ParameterList.Parameters.Select(other => other.Identifier.Text))];
            foreach (var (i, use) in uses.Index())
            {
                if ($"{parameter.Type}" == "double") yield return Changed(Probe.Nearby, new TextChange(use.Span, $"Abs({use})"));
                if (globals.Length > 0) yield return Changed(Probe.Nearby, new TextChange(use.Span, globals[i % globals.Length]));
                if (use.Parent is MemberAccessExpressionSyntax member && globalsByType["double"]
                    .FirstOrDefault(name => name.Equals($"{member.Name}", StringComparison.OrdinalIgnoreCase)) is { } namesake)
                {
                    yield return Changed(Probe.Nearby, new TextChange(member.Span, namesake));
                }
            }
            if (uses.Length == 0) continue;
            foreach (string global in globals.Take(4))
                yield return Changed(Probe.Nearby, [.. uses.Select(use => new TextChange(use.Span, global))]);
        }
    }

    /// <summary>For each array or list among the arguments, the solution with the right result, but with that argument wiped.</summary>
    public static IEnumerable<Variant> Overwriting(MethodDeclarationSyntax method)
    {
        string head = $"{method.ReturnType} {method.Identifier}{method.ParameterList}";
        string body = $"{(SyntaxNode)method.Body ?? method.ExpressionBody}";
        foreach (ParameterSyntax parameter in method.ParameterList.Parameters)
        {
            string wipe = parameter.Type switch
            {
                ArrayTypeSyntax => $"Array.Clear({parameter.Identifier});",
                GenericNameSyntax { Identifier.Text: "List" } => $"{parameter.Identifier}.Clear();",
                _ => null,
            };
            if (wipe is null) continue;
            string code = $"{head} {{ {method.ReturnType} Right() {body}; var kept = Right(); {wipe} return kept; }}";
            yield return new($"{Overwrites} {parameter.Identifier}", code);
        }
    }

    private static bool IsAssigned(IdentifierNameSyntax use) => use.Parent is PostfixUnaryExpressionSyntax
        || use.Ancestors().OfType<AssignmentExpressionSyntax>().Any(assignment => assignment.Left.Span.Contains(use.Span));

    private static IEnumerable<(TextSpan Span, string With, Probe Probe)> Edits(SyntaxNode node, MethodDeclarationSyntax method)
    {
        SyntaxToken swappable = node switch
        {
            BinaryExpressionSyntax binary => binary.OperatorToken,
            AssignmentExpressionSyntax assignment => assignment.OperatorToken,
            InvocationExpressionSyntax call => call.Expression.GetLastToken(),
            _ => default,
        };
        foreach (string other in Swaps[swappable.Text ?? ""]) yield return (swappable.Span, other, Probe.Nearby);

        switch (node)
        {
            case BinaryExpressionSyntax binary when Bounds.TryGetValue(binary.OperatorToken.Text, out string bound):
                yield return (swappable.Span, bound, Probe.Ties);
                break;
            case BinaryExpressionSyntax binary:
                yield return (node.Span, $"{binary.Left}", Probe.Nearby);
                yield return (node.Span, $"{binary.Right}", Probe.Nearby);
                break;
            case PrefixUnaryExpressionSyntax { OperatorToken.Text: "-" or "!" } unary:
                yield return (node.Span, $"{unary.Operand}", Probe.Nearby);
                break;
            case ParenthesizedExpressionSyntax brackets:
                yield return (node.Span, $" {brackets.Expression}", Probe.Nearby);
                break;
            case InvocationExpressionSyntax { Expression: IdentifierNameSyntax name, ArgumentList.Arguments: [var first, ..] }:
                // An Abs in the solution is the author's word that the other sign can occur.
                yield return (node.Span, $"({first})", $"{name}" == "Abs" ? Probe.Signs : Probe.Nearby);
                break;
            case LiteralExpressionSyntax { Token.Value: int whole }:
                yield return (node.Span, $"{whole + 1}", Probe.Nearby);
                if (whole > 0) yield return (node.Span, $"{whole - 1}", Probe.Nearby);
                break;
            case LiteralExpressionSyntax { Token.Value: double real }:
                yield return (node.Span, (real == 0 ? 0.1 : 1.1 * real).ToString("0.0#####e0", CultureInfo.InvariantCulture), Probe.Nearby);
                if (double.IsInteger(real) && real < 1e6) yield return (node.Span, $"{(int)real}", Probe.Nearby);
                break;
            case ReturnStatementSyntax { Expression: { } result } when $"{method.ReturnType}" is "double" or "State":
                yield return (result.Span, $"-({result})", Probe.Nearby);
                if ($"{method.ReturnType}" == "double") yield return (result.Span, $"Abs({result})", Probe.Nearby);
                break;
            case ForStatementSyntax { Condition: BinaryExpressionSyntax { Right: var end } }:
                yield return (end.Span, $"{end} - 1", Probe.Nearby);
                break;
            default:
                break;
        }
    }

    /// <summary>The code without its comments and layout.</summary>
    public static string OneLine(SyntaxNode code) => code.ReplaceTrivia(code.DescendantTrivia(), (_, _) => SyntaxFactory.Space)
        .NormalizeWhitespace(indentation: "", eol: " ").ToString();
}
