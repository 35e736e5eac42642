using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Course;

/// <summary>
/// Asks the compiler which library members a cell names, however they are spelled: in full, by an alias or through an object.
/// </summary>
internal static class LibraryUses
{
    /// <summary>Each as "line Type.Member", with the lines counted from 0.</summary>
    public static string[] In(Compilation compilation) => [.. (
        from tree in compilation.SyntaxTrees
        let model = compilation.GetSemanticModel(tree)
        from node in tree.GetRoot().DescendantNodes()
        where node is SimpleNameSyntax or BaseObjectCreationExpressionSyntax
        let member = model.GetSymbolInfo(node).Symbol
        where member is IMethodSymbol or IPropertySymbol or IFieldSymbol && member.ContainingType is not null
            && !SymbolEqualityComparer.Default.Equals(member.ContainingAssembly, compilation.Assembly)
        select $"{tree.GetLineSpan(node.Span).StartLinePosition.Line} "
            + $"{member.ContainingType.Name}.{(member.Name == ".ctor" ? member.ContainingType.Name : member.Name)}").Distinct()];

    /// <summary>The first of the uses on these lines that is a forbidden member, or a member of a forbidden type.</summary>
    public static string? Forbidden(IEnumerable<string> uses, string[] forbidden, Func<int, bool> onLine) => uses
        .Select(use => use.Split(' ', 2)).Where(use => use.Length == 2 && int.TryParse(use[0], out int line) && onLine(line))
        .Select(use => use[1]).FirstOrDefault(member => forbidden.Contains(member) || forbidden.Contains(member.Split('.')[0]));
}
