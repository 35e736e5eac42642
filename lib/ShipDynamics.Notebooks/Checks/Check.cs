using Plotly.NET;

namespace ShipDynamics.Notebooks;

/// <summary>Tries a learner's answer and says how it went. A check never throws, so the cells after it still run.</summary>
public static class Check
{
    /// <summary>Runs the tests of one exercise and shows whether it is untouched, wrong (with the likely cause) or right.</summary>
    public static void Exercise(string id, Action<Checker> tests)
    {
        Verdict verdict = Judge(tests);
        var (colour, heading) = verdict.Status switch
        {
            CheckStatus.Passed => (Colour.Green, "✓ Correct."),
            CheckStatus.Untouched => (Colour.Sky, "✎ Your turn."),
            _ => (Colour.Red, "✗ Not yet."),
        };
        string attributes = $" data-check=\"{Markup.Escape(id)}\" data-status=\"{verdict.Status.ToString().ToLowerInvariant()}\"";
        Markup.Show(Markup.Callout(colour, heading, verdict.Message, attributes));
        foreach (GenericChart figure in verdict.Figures) figure.Display();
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

    internal static Verdict Judge(Action<Checker> tests)
    {
        var checker = new Checker();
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
                IndexOutOfRangeException or ArgumentOutOfRangeException { ParamName: "index" } => new(CheckStatus.Failed,
                    "Your code asks for a position that does not exist. With n values, the first is at 0 and the last at n − 1.",
                    checker.Figures),
                var other => new(CheckStatus.Failed, $"Your code stopped with {other.GetType().Name}: {other.Message}", checker.Figures),
            };
        }
    }

    // A sweep throws once for each of its threads.
    private static Exception Cause(Exception error) => error.InnerException is { } inner ? Cause(inner) : error;
}

internal enum CheckStatus { Untouched, Failed, Passed }

internal sealed record Verdict(CheckStatus Status, string Message, IReadOnlyList<GenericChart> Figures);

internal sealed class WrongAnswerException(string message) : Exception(message);
