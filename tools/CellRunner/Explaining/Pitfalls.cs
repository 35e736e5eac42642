using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using ShipDynamics.Notebooks;

namespace Course;

/// <summary>Warns of code that compiles, but does not do what a beginner would think.</summary>
internal static class Pitfalls
{
    private static readonly DiagnosticDescriptor Division = Warning("SD0001",
        "{0} divides two whole numbers, so the remainder is dropped{1}. Write {2} to keep it.");

    private static readonly DiagnosticDescriptor Power = Warning("SD0002",
        "{0} is not a power: in C#, ^ compares bits. Write Pow({1}, {2}).");

    private static readonly DiagnosticDescriptor LostFigure = Warning("SD0003",
        "{0} gives a new figure, which is thrown away here. Keep it, as in figure = figure.{0}(…); or show it with .Display().");

    private static readonly DiagnosticDescriptor FromTheEnd = Warning("SD0005", PythonHabits.LastElement);

    private static readonly HashSet<string> FigureMethods =
        [.. typeof(Plot).Assembly.GetExportedTypes().SelectMany(type => type.GetMethods())
            .Where(method => method.ReturnType == typeof(Plotly.NET.GenericChart)).Select(method => method.Name)];

    public static IEnumerable<Diagnostic> In(SemanticModel model) =>
        [.. Arithmetic(model), .. LostFigures(model), .. NegativeIndices(model)];

    private static IEnumerable<Diagnostic> LostFigures(SemanticModel model)
    {
        foreach (ExpressionStatementSyntax statement in model.SyntaxTree.GetRoot().DescendantNodes().OfType<ExpressionStatementSyntax>())
        {
            // With no semicolon, the figure is the cell's value, and is shown.
            if (statement.SemicolonToken.IsMissing) continue;
            if (statement.Expression is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax method } call) continue;

            string name = method.Name.Identifier.Text;
            if (FigureMethods.Contains(name) && model.GetTypeInfo(call).Type?.Name == nameof(Plotly.NET.GenericChart))
                yield return Diagnostic.Create(LostFigure, method.Name.GetLocation(), name);
        }
    }

    // The compiler warns of a negative index by itself, but with no advice and only in an array.
    private static IEnumerable<Diagnostic> NegativeIndices(SemanticModel model)
    {
        foreach (var element in model.SyntaxTree.GetRoot().DescendantNodes().OfType<ElementAccessExpressionSyntax>())
        {
            if (element.ArgumentList.Arguments is not [{ Expression: PrefixUnaryExpressionSyntax index }]) continue;
            if (!index.IsKind(SyntaxKind.UnaryMinusExpression)) continue;
            if (index.Operand is not LiteralExpressionSyntax { Token.Value: > 0 }) continue;

            ITypeSymbol? indexed = model.GetTypeInfo(element.Expression).Type;
            if (indexed is IArrayTypeSymbol or { Name: "State" or "List" or "IReadOnlyList" or "String" })
                yield return Diagnostic.Create(FromTheEnd, index.GetLocation());
        }
    }

    private static IEnumerable<Diagnostic> Arithmetic(SemanticModel model)
    {
        foreach (BinaryExpressionSyntax sum in model.SyntaxTree.GetRoot().DescendantNodes().OfType<BinaryExpressionSyntax>())
        {
            // Asking for a type is slow, and the text settles most cases.
            if (sum.Kind() is not (SyntaxKind.DivideExpression or SyntaxKind.ExclusiveOrExpression)
                || IsPlainlyReal(sum.Left) || IsPlainlyReal(sum.Right)
                || !IsWhole(model.GetTypeInfo(sum).Type) || !FeedsReal(sum, model))
            {
                continue;
            }

            if (sum.IsKind(SyntaxKind.ExclusiveOrExpression))
            {
                yield return Diagnostic.Create(Power, sum.GetLocation(), OnOneLine(sum), OnOneLine(sum.Left), OnOneLine(sum.Right));
            }
            else if (Loss(sum, model) is { } loss)
            {
                string mended = IsDecimalLiteral(sum.Left) ? $"{sum.Left}.0 / {sum.Right}"
                    : IsDecimalLiteral(sum.Right) ? $"{sum.Left} / {sum.Right}.0" : $"(double){sum.Left} / {sum.Right}";
                yield return Diagnostic.Create(Division, sum.GetLocation(), OnOneLine(sum), loss, mended.ReplaceLineEndings(" "));
            }
        }
    }

    // Null if the division is known to be exact.
    private static string? Loss(BinaryExpressionSyntax division, SemanticModel model) =>
        (model.GetConstantValue(division.Left).Value, model.GetConstantValue(division.Right).Value) is (int a, int b and not 0)
            ? (long)a % b == 0 ? null : $" and the result is {a / b}" : "";

    private static bool FeedsReal(ExpressionSyntax value, SemanticModel model) =>
        IsReal(model.GetTypeInfo(value).ConvertedType) || value.Parent switch
        {
            CastExpressionSyntax cast => IsReal(model.GetTypeInfo(cast).Type),
            BinaryExpressionSyntax outer => outer.Kind() is SyntaxKind.MultiplyExpression or SyntaxKind.AddExpression
                or SyntaxKind.SubtractExpression or SyntaxKind.DivideExpression && FeedsReal(outer, model),
            ParenthesizedExpressionSyntax or PrefixUnaryExpressionSyntax => FeedsReal((ExpressionSyntax)value.Parent, model),
            ConditionalExpressionSyntax choice => FeedsReal(choice, model),
            // `var half = 1 / 2;` makes an int, which then goes wherever the variable does.
            EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax { Type.IsVar: true } } } =>
                model.GetConstantValue(value).HasValue,
            _ => false,
        };

    private static bool IsPlainlyReal(ExpressionSyntax value) => value switch
    {
        LiteralExpressionSyntax literal => literal.Token.Value is double,
        ParenthesizedExpressionSyntax inner => IsPlainlyReal(inner.Expression),
        BinaryExpressionSyntax both => IsPlainlyReal(both.Left) || IsPlainlyReal(both.Right),
        _ => value is IdentifierNameSyntax { Identifier.Text: "PI" or "Gravity" },
    };

    private static bool IsDecimalLiteral(ExpressionSyntax value) =>
        value is LiteralExpressionSyntax literal && literal.Token.Text.All(char.IsAsciiDigit);

    private static bool IsWhole(ITypeSymbol? type) => type?.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64;

    private static bool IsReal(ITypeSymbol? type) => type?.SpecialType is SpecialType.System_Double or SpecialType.System_Single
        || (type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T, TypeArguments: [var inner] }
            && IsReal(inner));

    private static string OnOneLine(SyntaxNode node) => node.ToString().ReplaceLineEndings(" ");

    private static DiagnosticDescriptor Warning(string code, string message) =>
        new(code, message, message, "Pitfalls", DiagnosticSeverity.Warning, isEnabledByDefault: true);
}
