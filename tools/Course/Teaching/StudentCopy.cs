using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Course;

/// <summary>A master notebook with its solutions, hidden tests and outputs taken out.</summary>
internal static class StudentCopy
{
    public const string AnswerPrompt = "*Double-click here, and write your answer in place of this line.*";
    private const string PointsMarker = "<!-- POINTS -->";
    private const string CodePrompt = "// Your code goes here.", Untouched = "throw new NotImplementedException();";

    public static Notebook Of(Notebook master)
    {
        int parameters = Parameters.CellIndex(master);
        return master with
        {
            Cells = [.. master.WithoutOutputs().Cells.Select((cell, index) =>
            {
                string source = cell.IsCode ? Of(cell) : WithPoints(Of(cell), master);
                // Papermill's tag goes with the rest of the metadata, so the cell is marked in its text.
                if (index == parameters && !Parameters.HasMarker(cell)) source = $"{Parameters.MarkerLine}\n{source}";
                if (index == parameters) source += PracticeShip.Line(master);
                return cell with { Source = source, Metadata = CellLanguage.Metadata(cell), Attachments = StillShown(cell, source) };
            })],
        };
    }

    public static string Of(Cell cell)
    {
        string source = Markers.WithoutRegions(cell.Source, Markers.HiddenTests);
        if (!cell.IsCode)
        {
            string prompt = cell.Question() is null ? ""
                : $"<!-- BEGIN {Markers.Answer} -->\n\n{AnswerPrompt}\n\n<!-- END {Markers.Answer} -->\n";
            string stripped = Markers.ReplaceRegions(source, Markers.Solution, _ => prompt);
            return (stripped == source && prompt != "" ? $"{source}\n\n{prompt}" : stripped).TrimEnd();
        }
        // A result is worked out on a blank page, so not even the names in its solution are kept.
        if (cell.Results().Length > 0) return Markers.ReplaceRegions(source, Markers.Solution, _ => CodePrompt + "\n").TrimEnd();
        return Markers.ReplaceRegions(source, Markers.Solution, region =>
            string.Concat(Stub(Script.Parse(source), region).Prepend(CodePrompt).Select(line => $"{region.Groups["indent"]}{line}\n")))
                .TrimEnd();
    }

    // A sum that is typed in goes wrong when a marker changes.
    private static string WithPoints(string text, Notebook master)
    {
        if (!text.Contains(PointsMarker, StringComparison.Ordinal)) return text;
        double exercises = master.Cells.Sum(cell => cell.Exercise()?.Points ?? 0);
        double results = master.Cells.SelectMany(cell => cell.Results()).Sum(result => result.Marker.Points);
        double written = master.Cells.Sum(cell => cell.Question()?.Points ?? 0);
        return text.Replace(PointsMarker, FormattableString.Invariant(
            $"Of the {exercises + results + written} points, your code carries {exercises + results} and your writing {written}."));
    }

    // A picture that was pasted into the model answer goes with it.
    private static JsonObject? StillShown(Cell cell, string source)
    {
        string text = Uri.UnescapeDataString(source);
        var shown = new JsonObject((cell.Attachments ?? [])
            .Where(picture => Regex.IsMatch(text, $@"attachment:{Regex.Escape(picture.Key)}(?![\w.-])"))
            .Select(picture => KeyValuePair.Create(picture.Key, picture.Value?.DeepClone())));
        return shown.Count > 0 ? shown : null;
    }

    // What is left must still compile, so whatever the region declares for others to use stays declared.
    private static IEnumerable<string> Stub(CompilationUnitSyntax cell, Match region)
    {
        var span = new TextSpan(region.Index, region.Length);
        SyntaxToken before = cell.DescendantTokens().LastOrDefault(token => token.Span.End <= span.Start);
        bool endsStatement = cell.DescendantTokens().LastOrDefault(token => token.SpanStart < span.End).Text == ";";
        if (before.Text == "=>" && endsStatement) return [Untouched];
        if (before.Parent is EqualsValueClauseSyntax { Parent.Parent: VariableDeclarationSyntax declared } && endsStatement)
            return [$"{Nothing(declared.Type)};"];

        SyntaxNode around = cell.DescendantNodes().LastOrDefault(node => node.Span.Contains(span)) ?? cell;
        SyntaxNode[] inside = [.. around.ChildNodes().Where(node => span.Contains(node.Span))];
        if (around is CompilationUnitSyntax or TypeDeclarationSyntax) return inside.SelectMany(Declaration);

        bool UsedLater(VariableDeclaratorSyntax variable) =>
            around.DescendantTokens().Any(token => token.SpanStart >= span.End && token.ValueText == variable.Identifier.ValueText);
        return inside.OfType<LocalDeclarationStatementSyntax>()
            .SelectMany(local => local.Declaration.Variables.Where(UsedLater).Select(variable => Blank(local.Declaration.Type, variable)))
            .Append(Untouched);
    }

    private static IEnumerable<string> Declaration(SyntaxNode member) => member switch
    {
        MethodDeclarationSyntax method =>
            [$"{method.Modifiers} {method.ReturnType} {method.Identifier}{method.TypeParameterList}{method.ParameterList}".Trim(),
                "{", "    " + Untouched, "}"],
        FieldDeclarationSyntax field => field.Declaration.Variables.Select(variable => Blank(field.Declaration.Type, variable)),
        _ => [],
    };

    private static string Blank(TypeSyntax type, VariableDeclaratorSyntax variable) => type.IsVar
        ? throw new InputException(
            $"The solution declares '{variable.Identifier}' with var. Give it a type, so that the student's copy can declare it too.")
        : $"{type} {variable.Identifier} = {Nothing(type)};";

    private static string Nothing(TypeSyntax type) => type.IsVar || type.ToString() == "double" ? "double.NaN" : "default";
}
