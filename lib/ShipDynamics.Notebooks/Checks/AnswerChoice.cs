using System.Linq.Expressions;
using System.Runtime.CompilerServices;

namespace ShipDynamics.Notebooks;

/// <summary>Chooses between a learner's function and its stand-in, and says afterwards which one it was.</summary>
internal static class AnswerChoice
{
    // An entry lives only as long as the function that it describes.
    private static readonly ConditionalWeakTable<Delegate, Origin> Origins = [];

    public static T Choose<T>(string id, T answer, Delegate? standIn) where T : Delegate
    {
        ExerciseState exercise = NotebookState.Current[id];
        string name = answer.Method.Name;
        bool isYours = exercise.Credits(answer);
        T chosen = isYours ? answer : Guarded(id, answer, standIn);
        Origins.AddOrUpdate(chosen, new(name, isYours));

        Markup.Show($"<div data-code=\"{(isYours ? "yours" : "stand-in")}\" style=\"opacity:0.75;font-size:90%;margin:4px 0\">"
            + $"{Markup.Escape(Sentence(name, isYours, exercise))}</div>");
        return chosen;
    }

    public static string Credit(Delegate[] functions)
    {
        if (functions.Length == 0) throw new ArgumentException("DrawnBy needs at least one function.");
        IEnumerable<string> parts = functions.Select(OriginOf).GroupBy(origin => origin.IsYours, origin => origin.Name)
            .Select(names => (names.Key ? "your " : "the stand-in for ") + Listed([.. names]));
        return "Drawn by " + string.Join(", and by ", parts);
    }

    private static string Sentence(string name, bool isYours, ExerciseState exercise)
    {
        if (isYours) return $"From here on, the lesson runs on your {name}.";
        if (!exercise.HasPassedOnce) return $"The library stands in for {name}. When its check passes, run the cells from here down again.";
        string happened = exercise.IsWithdrawn ? "changed" : "run";
        return $"The cell of {name} has been {happened} since its check passed, so the library stands in. "
            + "Run the check again, and then the cells from here down.";
    }

    private static Origin OriginOf(Delegate function) => Origins.TryGetValue(function, out Origin? origin)
        ? origin : throw new ArgumentException("DrawnBy takes the functions that Check.Yours returned.");

    private static string Listed(string[] names) => names.Length == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";

    private static T Guarded<T>(string id, T answer, Delegate? standIn) where T : Delegate
    {
        string name = answer.Method.Name;
        if (standIn is null) throw new InvalidOperationException($"Run the check of {name} first, and then this cell again.");

        NotebookState notebook = NotebookState.Current;
        void RefuseWhileJudged()
        {
            if (notebook.BeingJudged == id)
                throw new WrongAnswerException("Your answer calls its own stand-in. Write the calculation out yourself.");
        }

        ParameterExpression[] arguments = Signature.ParametersOf(answer.GetType());
        try
        {
            Expression call = Expression.Block(
                Expression.Invoke(Expression.Constant(new Action(RefuseWhileJudged))),
                Expression.Invoke(Expression.Constant(standIn), arguments));
            return Signature.Compile<T>(answer.GetType(), call, arguments);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            throw new InvalidOperationException($"{name} must keep the arguments and the result type that the exercise gives.");
        }
    }

    private sealed record Origin(string Name, bool IsYours);
}
