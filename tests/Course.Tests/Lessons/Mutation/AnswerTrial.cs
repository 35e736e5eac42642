using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Course.Tests;

/// <summary>Runs a lesson once, and tries other versions of each exercise's function on its visible check.</summary>
internal static class AnswerTrial
{
    private const string BenchType = "Course.Tests.Bench";

    /// <param name="master">The lesson.</param>
    /// <param name="listed">The answers to try for an exercise. Each must compile.</param>
    /// <param name="mutate">Whether to try the solution's mutants too.</param>
    public static async Task<List<(Exercise Exercise, Variant Variant, Finding Finding)>> RunAsync(
        Master master, Func<Exercise, IEnumerable<Variant>> listed, bool mutate)
    {
        // On one processor a sweep keeps its order, so the same calls are recorded every time.
        using var kernel = new KernelProcess(await Lessons.OptionsAsync() with
        {
            TimeLimit = TimeSpan.FromMinutes(10),
            MemoryMegabytes = 2048,
            Confine = start => start.Environment["DOTNET_PROCESSOR_COUNT"] = "1",
        });
        async Task<IReadOnlyList<Output>> RunCellAsync(string code)
        {
            IReadOnlyList<Output> outputs = await kernel.RunAsync(code, Cancellation);
            return outputs is [.., { Kind: OutputKind.Error } error]
                ? throw new InvalidOperationException($"{error.Text}\n{code}") : outputs;
        }

        await RunCellAsync($"#r \"{typeof(Bench).Assembly.Location}\"");
        List<(Exercise Exercise, List<Variant> Variants, int Listed)> loaded = [];
        int end = mutate ? master.Notebook.Cells.Count : master.Exercises.Select(exercise => exercise.CheckCell + 1).DefaultIfEmpty().Max();
        foreach (var (index, cell) in master.Notebook.Cells.Take(end).Index().Where(cell => cell.Item.IsCode))
        {
            if (master.Exercises.Find(exercise => exercise.Cell == index) is { } exercise)
            {
                MethodDeclarationSyntax method = Function(cell.Source);
                List<Variant> variants = [new("the solution", $"{method}"), .. listed(exercise)];
                loaded.Add((exercise, variants, variants.Count));
                if (mutate) variants.AddRange(Mutants.Overwriting(method));
                if (mutate) variants.AddRange(Mutants.Of(method, Globals(master.Notebook, index)).DistinctBy(mutant => mutant.Code));
                await LoadAsync(kernel, exercise, method, variants, loaded[^1].Listed);
                continue;
            }
            await RunCellAsync(cell.Source);
            if (master.Exercises.Find(exercise => exercise.CheckCell == index) is { } checks)
                await RunCellAsync(StudentCopy.Of(cell).Replace("Check.Exercise(", $"bench{checks.Cell}.Keep("));
        }

        List<(Exercise, Variant, Finding)> all = [];
        foreach (var (exercise, variants, listedCount) in loaded)
        {
            IReadOnlyList<Output> outputs = await RunCellAsync($"bench{exercise.Cell}.Report({listedCount});");
            Finding[] findings = JsonSerializer.Deserialize<Finding[]>(outputs.Last(output => output.Kind == OutputKind.Stdout).Text);
            Assert.True(findings[0].Passed, $"{exercise.Marker.Id}: the solution fails. {findings[0].Message}");
            all.AddRange(variants.Zip(findings, (variant, finding) => (exercise, variant, finding)).Skip(1));
        }
        return all;
    }

    /// <summary>The function of an exercise's cell that holds the solution.</summary>
    public static MethodDeclarationSyntax Function(string cell) =>
        Script.Parse(cell).Members.OfType<MethodDeclarationSyntax>().Where(method => $"{method}".Contains("BEGIN SOLUTION")).ToArray()
            is [var only] ? only : throw new NotSupportedException($"A lesson's solution must lie inside one function:\n{cell}");

    // Each variant has a line of its own, so the compiler's messages say which ones to drop.
    private static async Task LoadAsync(
        KernelProcess kernel, Exercise exercise, MethodDeclarationSyntax method, List<Variant> variants, int listed)
    {
        string name = method.Identifier.Text, bench = $"bench{exercise.Cell}", all = $"variants{exercise.Cell}";
        string arguments = string.Join(", ", method.ParameterList.Parameters.Select(parameter => parameter.Identifier.Text));
        string rest = method.SyntaxTree.GetText().Replace(method.Span, "").ToString();
        var lines = variants.Index().ToDictionary(entry => entry.Item,
            entry => (Name: $"{name}_{entry.Index}", Code: Guarded(entry.Item.Code, $"{name}_{entry.Index}")));
        HashSet<Variant> broken = [.. variants.Where(variant => lines[variant].Code is null)];
        while (true)
        {
            Assert.DoesNotContain(variants.Take(listed), broken.Contains);
            variants.RemoveAll(broken.Contains);
            string cell = $$"""
                {{string.Join('\n', variants.Select(variant => lines[variant].Code))}}
                var {{all}} = new[] { {{string.Join(", ", variants.Select(variant => lines[variant].Name))}} };
                var {{bench}} = new {{BenchType}}("{{exercise.Marker.Id}}", {{all}},
                    [{{string.Join(", ", variants.Select(variant => $"Course.Tests.Probe.{variant.Probe}"))}}]);
                {{method.ReturnType}} {{name}}{{method.ParameterList}}
                {
                    if ({{bench}}.WantsCall()) {{bench}}.Record([{{arguments}}]);
                    return {{all}}[{{bench}}.Chosen]({{arguments}});
                }
                {{rest}}
                """;
            if (await kernel.RunAsync(cell, Cancellation) is not [.., { Kind: OutputKind.Error } error]) return;

            broken = [.. Regex.Matches(error.Text, @"(?m)^line (\d+): error").Select(match => int.Parse(match.Groups[1].Value, null) - 1)
                .Where(line => line < variants.Count).Select(line => variants[line])];
            Assert.True(broken.Count > 0, $"{exercise.Marker.Id}: {error.Text}");
        }
    }

    // Null for code that does not parse, whose errors would spill onto the next line.
    private static string Guarded(string code, string name)
    {
        const string Tick = BenchType + ".Tick();";
        CompilationUnitSyntax unit = Script.Parse(code);
        if (unit.ContainsDiagnostics || unit.Members is not [MethodDeclarationSyntax method]) return null;

        IEnumerable<TextChange> guards = method.DescendantNodesAndSelf().Select(node => node switch
        {
            ForStatementSyntax loop => loop.Statement,
            WhileStatementSyntax loop => loop.Statement,
            DoStatementSyntax loop => loop.Statement,
            CommonForEachStatementSyntax loop => loop.Statement,
            LocalFunctionStatementSyntax function => function.Body,
            MethodDeclarationSyntax function => function.Body,
            _ => null,
        }).Where(body => body is not null)
            .SelectMany(body => new TextChange[] { new(new(body.SpanStart, 0), "{" + Tick), new(new(body.Span.End, 0), "}") });
        SourceText guarded = SourceText.From(code)
            .WithChanges(guards.Append(new(method.Identifier.Span, name)).OrderBy(change => change.Span.Start));
        return Mutants.OneLine(Script.Parse(guarded.ToString()));
    }

    private static ILookup<string, string> Globals(Notebook notebook, int before) => (
        from cell in notebook.Cells.Take(before)
        where cell.IsCode
        from field in Script.Parse(cell.Source).Members.OfType<FieldDeclarationSyntax>()
        from variable in field.Declaration.Variables
        let type = field.Declaration.Type.IsVar && variable.Initializer?.Value is ObjectCreationExpressionSyntax made
            ? made.Type : field.Declaration.Type
        select (Type: $"{type}", Name: variable.Identifier.Text)).ToLookup(global => global.Type, global => global.Name);
}
