using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Course;

/// <summary>
/// Asks the compiler which library members a cell names, however they are spelled: in full, by an alias or through an object.
/// </summary>
internal static class LibraryUses
{
    /// <summary>The first line of a cell that wants the list.</summary>
    public const string Request = "// list uses\n";

    /// <summary>The line above a declaration that came with the assignment, and is left out of the list.</summary>
    public const string Given = "// given";

    /// <summary>Each as "Type.Member".</summary>
    public static string[] In(Compilation compilation) => [.. (
        from tree in compilation.SyntaxTrees
        let model = compilation.GetSemanticModel(tree)
        from declaration in tree.GetRoot().ChildNodes()
        where !declaration.GetLeadingTrivia().Any(trivia => trivia.ToString() == Given)
        from node in declaration.DescendantNodes()
        where node is SimpleNameSyntax or BaseObjectCreationExpressionSyntax
        let member = model.GetSymbolInfo(node).Symbol
        where member is IMethodSymbol or IPropertySymbol or IFieldSymbol && member.ContainingType is not null
            && !SymbolEqualityComparer.Default.Equals(member.ContainingAssembly, compilation.Assembly)
        select $"{member.ContainingType.Name}.{(member.Name == ".ctor" ? member.ContainingType.Name : member.Name)}").Distinct()];
}
