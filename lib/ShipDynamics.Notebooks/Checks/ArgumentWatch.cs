using System.Collections;
using System.Linq.Expressions;
using System.Reflection;

namespace ShipDynamics.Notebooks;

/// <summary>
/// Catches an answer that writes to an array or a list that it was given. Its result may be right, but the lesson needs that data again.
/// </summary>
internal static class ArgumentWatch
{
    /// <summary>The same function, which now fails the check if a call changes an argument.</summary>
    public static T Around<T>(T answer) where T : Delegate
    {
        ParameterExpression[] parameters = Signature.ParametersOf(answer.GetType());
        Func<object?[], object?> watched = arguments => Call(answer, arguments);

        Expression boxed = Expression.NewArrayInit(typeof(object), parameters.Select(p => Expression.Convert(p, typeof(object))));
        Expression call = Expression.Invoke(Expression.Constant(watched), boxed);
        return Signature.Compile<T>(answer.GetType(), call, parameters);
    }

    // The answer gets copies, so that it cannot spoil the data of the check or of the notebook.
    private static object? Call(Delegate answer, object?[] arguments)
    {
        object?[] copies = [.. arguments.Select(Copy)];
        object? result = answer.DynamicInvoke(copies);

        for (int i = 0; i < arguments.Length; i++)
        {
            if (Contents(arguments[i]).SequenceEqual(Contents(copies[i]))) continue;
            ParameterInfo parameter = answer.Method.GetParameters()[^(arguments.Length - i)];
            throw new WrongAnswerException($"Your code changes the values in '{parameter.Name}', which the caller still needs. "
                + "A function gets the caller's own array or list, and not a copy. Keep your values in a new one.");
        }
        return result;
    }

    private static object? Copy(object? value)
    {
        if (value is Array { Rank: > 1 } table) return table.Clone();
        if (!IsArrayOrList(value)) return value;

        var copy = (IList)(value is Array array ? array.Clone() : Activator.CreateInstance(value!.GetType(), value)!);
        for (int i = 0; i < copy.Count; i++) copy[i] = Copy(copy[i]);
        return copy;
    }

    private static IEnumerable<object?> Contents(object? value) =>
        IsArrayOrList(value) ? ((IEnumerable)value!).Cast<object?>().SelectMany(Contents) : [value];

    private static bool IsArrayOrList(object? value) =>
        value is Array || (value?.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == typeof(List<>));
}
