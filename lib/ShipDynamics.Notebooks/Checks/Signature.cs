using System.Linq.Expressions;
using System.Reflection;

namespace ShipDynamics.Notebooks;

/// <summary>Builds a function of a delegate type that is known only when the check runs.</summary>
internal static class Signature
{
    public static ParameterExpression[] ParametersOf(Type delegateType) =>
        [.. Invoker(delegateType).GetParameters().Select(parameter => Expression.Parameter(parameter.ParameterType))];

    /// <summary>The value of the body is converted to the delegate's result type.</summary>
    public static T Compile<T>(Type delegateType, Expression body, ParameterExpression[] parameters) where T : Delegate
    {
        Type result = Invoker(delegateType).ReturnType;
        Expression converted = result == typeof(void) ? body : Expression.Convert(body, result);
        return (T)Expression.Lambda(delegateType, converted, parameters).Compile();
    }

    private static MethodInfo Invoker(Type delegateType) => delegateType.GetMethod(nameof(Action.Invoke))!;
}
