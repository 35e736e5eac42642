using System.Collections.Concurrent;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace ShipDynamics.Notebooks;

/// <summary>What the kernel remembers of one exercise: whether the function that now bears its name has passed the check.</summary>
internal sealed class ExerciseState
{
    private static readonly ConcurrentDictionary<string, ExerciseState> ById = [];
    private static readonly ConditionalWeakTable<Delegate, Origin> Origins = [];

    // Each run of a cell is an assembly of its own, so a function that is in none of these was declared after the check.
    private Assembly[] loadedWhenPassed = [];
    private volatile bool beingJudged;

    /// <summary>Null until the cell that gives it has run.</summary>
    public Delegate? StandIn { get; set; }

    public static ExerciseState To(string id) => ById.GetOrAdd(id, _ => new());

    public static string Credit(Delegate[] functions)
    {
        Origin[] origins = [.. functions.Select(function => Origins.TryGetValue(function, out Origin? origin) ? origin
            : throw new ArgumentException("DrawnBy takes the functions that Check.Yours returned."))];
        if (origins.Length == 0) throw new ArgumentException("DrawnBy needs at least one function.");
        return "Drawn by " + string.Join(", and by ", origins.GroupBy(origin => origin.IsYours).Select(group =>
            (group.Key ? "your " : "the stand-in for ") + Listed([.. group.Select(origin => origin.Name)])));

        static string Listed(string[] names) => names.Length == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
    }

    public Verdict Judged(Func<Verdict> judge)
    {
        beingJudged = true;
        Verdict verdict = judge();
        beingJudged = false;
        loadedWhenPassed = verdict.Status == CheckStatus.Passed ? AppDomain.CurrentDomain.GetAssemblies() : [];
        return verdict;
    }

    public T Choose<T>(T answer, Delegate? standIn) where T : Delegate
    {
        string name = answer.Method.Name;
        bool isYours = loadedWhenPassed.Contains(answer.Method.Module.Assembly);
        T chosen = isYours ? answer : Guarded(answer, standIn);
        Origins.AddOrUpdate(chosen, new(name, isYours));

        string text = isYours ? $"From here on, the lesson runs on your {name}."
            : loadedWhenPassed.Length > 0 ? $"The cell of {name} has been run since its check passed, so the library stands in. "
                + "Run the check again, and then the cells from here down."
            : $"The library stands in for {name}. When its check passes, run the cells from here down again.";
        Markup.Show($"<div data-code=\"{(isYours ? "yours" : "stand-in")}\" style=\"opacity:0.75;font-size:90%;margin:4px 0\">"
            + $"{Markup.Escape(text)}</div>");
        return chosen;
    }

    private T Guarded<T>(T answer, Delegate? standIn) where T : Delegate
    {
        string name = answer.Method.Name;
        if (standIn is null) throw new InvalidOperationException($"Run the check of {name} first, and then this cell again.");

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

    private void RefuseWhileJudged()
    {
        if (beingJudged) throw new WrongAnswerException("Your answer calls its own stand-in. Write the calculation out yourself.");
    }

    private sealed record Origin(string Name, bool IsYours);
}
