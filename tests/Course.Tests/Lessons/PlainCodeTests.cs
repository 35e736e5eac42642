using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Course.Tests;

/// <summary>What a student reads, solutions included, keeps to the C# that the course teaches.</summary>
public class PlainCodeTests
{
    private const int LongestLine = 100;

    private static readonly string[] TaughtQueries = ["Select", "Max", "Min", "Sum", "Average", "ToArray"];

    // A list or a string has these of its own.
    private static readonly string[] Namesakes = ["Contains", "Join", "Reverse"];

    private static readonly HashSet<string> UntaughtQueries =
        [.. typeof(Enumerable).GetMethods().Select(method => method.Name).Except(TaughtQueries).Except(Namesakes).Except(["ToString"])];

    public static TheoryData<string> Notebooks => [.. CourseFolder.All.Select(path => Path.GetFileName(path)[..2])];

    [Theory, MemberData(nameof(Notebooks))]
    public void The_code_that_a_student_reads_is_plain(string lesson)
    {
        Master master = Lessons.Master(lesson);
        // A project's solutions are for the instructor alone.
        Notebook read = CourseFolder.IsProject(master.Path) ? master.WholeCopy : master.Notebook;

        string[] faults = [..
            from cell in read.Cells.Index()
            where cell.Item.IsCode && !cell.Item.IsMachinery() && cell.Item.SupportId() is null
            from fault in Faults(cell.Item.Source)
            select $"{NotebookRun.Place(cell.Index, cell.Item)}: {fault}"];

        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Theory, MemberData(nameof(Notebooks))]
    public void A_students_copy_shows_no_machinery(string lesson)
    {
        Cell[] cells = [.. Lessons.Master(lesson).HandOut.Cells];

        Assert.DoesNotMatch(@"Note\.Claim|[sS]tandIn|\.Mistake\(|Check\.Exercise", string.Join('\n', cells.Select(cell => cell.Source)));
        Assert.All(cells.Where(cell => cell.CheckId() is not null), check => Assert.Matches("^// CHECK .*\n#load .*$", check.Source));
    }

    [Theory]
    [InlineData("var a = from x in xs select x;")]
    [InlineData("var a = xs.Aggregate((p, q) => p + q);")]
    [InlineData("bool a = x is > 0 and < 1;")]
    [InlineData("var a = log?.Times;")]
    [InlineData("T Same<T>(T x) => x;")]
    [InlineData("double a = b ? 1 : c ? 2 : 3;")]
    [InlineData("var a = xs.Select(x => ys.Max(y => x * y));")]
    public void Code_that_was_never_taught_is_found(string code) => Assert.NotEmpty(Faults(code));

    private static IEnumerable<string> Faults(string source)
    {
        // The tool reads these two kinds of line, so they cannot be broken.
        static bool IsForTheTool(string line) => line.Contains("// Do not call:") || line.Contains("// The practice values:");
        IEnumerable<string> longLines = source.Split('\n').Where(line => line.Length > LongestLine && !IsForTheTool(line));
        foreach (string line in longLines) yield return $"a line of over {LongestLine} characters: {line.Trim()}";

        foreach (SyntaxNode node in Script.Parse(source).DescendantNodes())
        {
            if (Untaught(node) is { } form) yield return $"{form}: {node.ToString().Split('\n')[0]}";
        }
    }

    private static string Untaught(SyntaxNode node) => node switch
    {
        QueryExpressionSyntax => "a query",
        PatternSyntax or SwitchExpressionSyntax => "a pattern",
        BinaryExpressionSyntax when node.IsKind(SyntaxKind.IsExpression) => "a pattern",
        ConditionalAccessExpressionSyntax => "?.",
        TypeParameterListSyntax => "a generic declaration",
        SpreadElementSyntax => "a spread",
        AnonymousObjectCreationExpressionSyntax => "an object with no type",
        ImplicitObjectCreationExpressionSyntax or ImplicitArrayCreationExpressionSyntax => "'new' with no type",
        YieldStatementSyntax => "an iterator",
        ConditionalExpressionSyntax when node.Ancestors().OfType<ConditionalExpressionSyntax>().Any() => "?: inside ?:",
        LambdaExpressionSyntax when node.Ancestors().OfType<LambdaExpressionSyntax>().Any() => "a lambda inside a lambda",
        MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax } call when IsUntaughtQuery(call) => $"the method {call.Name}",
        _ => null,
    };

    // Plot.Stack, Table.Of and the like are called on a type of the library, whose name starts with a capital.
    private static bool IsUntaughtQuery(MemberAccessExpressionSyntax call)
    {
        bool isOnType = call.Expression is IdentifierNameSyntax { Identifier.Text: [>= 'A' and <= 'Z', _, ..] and not "Enumerable" };
        return !isOnType && UntaughtQueries.Contains(call.Name.Identifier.Text);
    }
}
