using System.Diagnostics;
using System.Reflection;
using Plotly.NET;

namespace ShipDynamics.Notebooks;

/// <summary>Tries a learner's answer and says how it went. A check never throws, so the cells after it still run.</summary>
public static class Check
{
    /// <summary>Each cell is compiled to a class whose name starts so, on every kernel.</summary>
    internal const string CellClassPrefix = "Submission#";

    /// <summary>Runs the tests of one exercise and shows whether it is untouched, wrong (with the likely cause) or right.</summary>
    public static void Exercise(string id, Action<Checker> tests)
    {
        NotebookState notebook = NotebookState.Current;
        Verdict verdict;
        try
        {
            notebook.BeingJudged = id;
            verdict = Judge(tests, id);
        }
        finally
        {
            notebook.BeingJudged = null;
        }
        notebook[id] = notebook[id].After(verdict.Status);

        var (colour, heading) = verdict.Status switch
        {
            CheckStatus.Passed => (Colour.Green, "✓ Correct."),
            CheckStatus.Untouched => (Colour.Sky, "✎ Your turn."),
            _ => (Colour.Red, "✗ Not yet."),
        };
        string attributes = $" data-check=\"{Markup.Escape(id)}\" data-status=\"{verdict.Status.ToString().ToLowerInvariant()}\"";
        var fact = new Fact { Verdict = new(id, verdict.Status, verdict.Message) };
        Markup.Show(Markup.Callout(colour, heading, verdict.Message, attributes), fact);
        foreach (GenericChart figure in verdict.Figures) figure.Display();
    }

    /// <summary>
    /// The function for the cells below an exercise to use: the learner's if it has passed its check, and otherwise the stand-in.
    /// It says which, and so does a figure that ends in <see cref="PlotAxes.DrawnBy"/>.
    /// </summary>
    /// <param name="id">The exercise.</param>
    /// <param name="answer">The learner's function, by its bare name. One that was declared again since the check has not passed.</param>
    /// <param name="standIn">The same job, done by the library. It refuses to run during the exercise's own check.</param>
    public static T Yours<T>(string id, T answer, T standIn) where T : Delegate => AnswerChoice.Choose(id, answer, standIn);

    /// <summary>
    /// The function for the cells below an exercise to use: the learner's if it has passed its check, and otherwise the one that
    /// <see cref="StandIn"/> gave. It says which.
    /// </summary>
    /// <param name="id">The exercise.</param>
    /// <param name="answer">The learner's function, by its bare name.</param>
    public static T Yours<T>(string id, T answer) where T : Delegate => AnswerChoice.Choose(id, answer, NotebookState.Current[id].StandIn);

    /// <summary>Gives the function that does an exercise's job until the learner's has passed.</summary>
    /// <param name="id">The exercise.</param>
    /// <param name="standIn">A function, or a lambda with typed arguments. It refuses to run during the exercise's own check.</param>
    public static void StandIn(string id, Delegate standIn)
    {
        NotebookState notebook = NotebookState.Current;
        notebook[id] = notebook[id] with { StandIn = standIn };
    }

    /// <summary>Shows something that is made with a learner's answer, or a prompt while there is no working answer.</summary>
    public static void WhenAnswered(Func<object> show) => WhenAnswered(() => { show().Display(); });

    /// <summary>Runs code that uses a learner's answer, or shows a prompt while there is no working answer.</summary>
    public static void WhenAnswered(Action run)
    {
        try
        {
            run();
        }
        catch (Exception error)
        {
            Note.Info(Cause(error) is NotImplementedException
                ? "This cell uses your answer to an exercise above. Come back and run it again when that check passes."
                : $"This cell uses your answer to an exercise above, and it stopped: {Cause(error).Message}");
        }
    }

    internal static Verdict Judge(Action<Checker> tests, string id = "")
    {
        var checker = new Checker(id);
        try
        {
            tests(checker);
            return checker.Finish();
        }
        catch (Exception error)
        {
            return Cause(error) switch
            {
                NotImplementedException => new(CheckStatus.Untouched,
                    "Replace the line that throws NotImplementedException with your code. Run that cell, and then this one again.", []),
                WrongAnswerException wrong => new(CheckStatus.Failed, wrong.Message, checker.Figures),
                _ when !PassedThroughACell(error, tests.Method.Module.Assembly) => new(CheckStatus.Failed,
                    "Your code ran, but the check could not go on with what it returned. Try it by hand on a few inputs, of both signs, "
                        + "and look at the size and the number of the values.", checker.Figures),
                IndexOutOfRangeException or ArgumentOutOfRangeException { ParamName: "index" } => new(CheckStatus.Failed,
                    "Your code asks for a position that does not exist. With n values, the first is at 0 and the last at n − 1."
                        + NotebookState.Current.WhereThrown(error), checker.Figures),
                var other => new(CheckStatus.Failed,
                    $"Your code stopped with {other.GetType().Name}: {other.Message}{NotebookState.Current.WhereThrown(error)}",
                    checker.Figures),
            };
        }
    }

    // An exception that met only the check's own lambdas and the libraries is not the learner's, and its text would mislead.
    private static bool PassedThroughACell(Exception? error, Assembly check)
    {
        if (error is null) return false;
        return PassedThroughACell(error.InnerException, check)
            || new StackTrace(error).GetFrames().Any(frame => IsTheLearners(frame.GetMethod(), check));
    }

    private static bool IsTheLearners(MethodBase? method, Assembly check)
    {
        if (method?.DeclaringType is not { } type) return false;
        // The compiler gives a lambda a name with angle brackets. An answer may stand in the check's own cell.
        if (type.Assembly == check) return !$"{type.Name}{method.Name}".Contains('<');
        return type.FullName?.StartsWith(CellClassPrefix, StringComparison.Ordinal) == true;
    }

    // A sweep throws once for each of its threads.
    private static Exception Cause(Exception error) => error.InnerException is { } inner ? Cause(inner) : error;
}

internal enum CheckStatus { Untouched, Failed, Passed }

internal sealed record Verdict(CheckStatus Status, string Message, IReadOnlyList<GenericChart> Figures);

internal sealed class WrongAnswerException(string message) : Exception(message);
