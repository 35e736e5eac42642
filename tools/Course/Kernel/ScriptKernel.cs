using System.Reflection;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using Microsoft.DotNet.Interactive.ValueSharing;

namespace Course;

/// <summary>
/// Runs C# as the stock kernel does, on the same compiler. That one also keeps an editor's model of every cell, and binds each cell twice.
/// </summary>
internal sealed class ScriptKernel : Kernel, IKernelCommandHandler<SubmitCode>,
    IKernelCommandHandler<RequestValue>, IKernelCommandHandler<RequestValueInfos>, IKernelCommandHandler<SendValue>
{
    /// <summary>What a cell of the stock kernel can use without asking.</summary>
    public const string Usings = "using System; using System.Text; using System.Collections; using System.Collections.Generic; "
        + "using System.Threading.Tasks; using System.Linq; using static Microsoft.DotNet.Interactive.Kernel;";

    private static readonly string[] StockAssemblies =
        ["Microsoft.DotNet.Interactive", "Microsoft.DotNet.Interactive.CSharp", "Microsoft.DotNet.Interactive.Formatting"];

    // Only the compiler can tell a null that the stock kernel would show from no value at all. Its version is pinned.
    private static readonly MethodInfo HasReturnValue =
        typeof(Script<>).GetMethod(nameof(HasReturnValue), BindingFlags.Instance | BindingFlags.NonPublic)!;

    private ScriptKernel(ScriptState state) : base("csharp") => (State, KernelInfo.LanguageName) = (state, "C#");

    /// <summary>All that has run. Setting an earlier state forgets what was declared since.</summary>
    public ScriptState State { get; set; }

    /// <summary>Gives the text to compile for a piece of code, and the file name for its line numbers.</summary>
    public Func<string, (string Code, string File)> Prepare { get; set; } = code => (code, "");

    /// <summary>Whether to give up line numbers for speed.</summary>
    public bool Optimises { get; set; }

    /// <summary>Hears of code that compiled, once it has run and before its value is shown.</summary>
    public Action<Compilation>? Ran { get; set; }

    /// <param name="libraries">The names of the assemblies that cells may use, beside those of the stock kernel.</param>
    public static async Task<ScriptKernel> StartAsync(IEnumerable<string> libraries) => new(await CSharpScript.RunAsync(Usings,
        ScriptOptions.Default.WithLanguageVersion(LanguageVersion.Latest).WithMetadataResolver(new MappedReferences())
            .AddReferences([.. libraries, .. StockAssemblies])));

    public async Task HandleAsync(SubmitCode command, KernelInvocationContext context)
    {
        var (code, file) = Prepare(command.Code);
        try
        {
            await ContinueAsync(code, file);
        }
        catch (Exception error)
        {
            context.Fail(command, error is CompilationErrorException ? new CodeSubmissionCompilationErrorException(error) : error);
            return;
        }

        ScriptState ended = State;
        Ran?.Invoke(ended.Script.GetCompilation());
        if (ended.Exception is not null) context.Fail(command, ended.Exception);
        else if (ended.ReturnValue is not null || HasReturnValue.Invoke(ended.Script, null) is true)
            context.Publish(new ReturnValueProduced(ended.ReturnValue, command, Formatted(ended.ReturnValue)));
    }

    public Task HandleAsync(RequestValue command, KernelInvocationContext context)
    {
        string type = command.MimeType;
        if (State.GetVariable(command.Name) is not { Value: var value })
            context.Fail(command, message: $"There is no variable '{command.Name}' in C#.");
        else context.Publish(new ValueProduced(value, command.Name, new(type, value.ToDisplayString(type)), command));
        return Task.CompletedTask;
    }

    public Task HandleAsync(RequestValueInfos command, KernelInvocationContext context)
    {
        context.Publish(new ValueInfosProduced([.. State.Variables.Select(variable => variable.Name).Distinct().Select(State.GetVariable)
            .Select(latest => new KernelValueInfo(
                latest.Name, FormattedValue.CreateSingleFromObject(latest.Value, command.MimeType), latest.Type))], command));
        return Task.CompletedTask;
    }

    public Task HandleAsync(SendValue command, KernelInvocationContext context) => SetValueAsync(command, context, DeclareAsync);

    private static IReadOnlyCollection<FormattedValue> Formatted(object? value) => value switch
    {
        FormattedValue one => [one],
        IEnumerable<FormattedValue> many => [.. many],
        _ => FormattedValue.CreateManyFromObject(value),
    };

    // A cell inherits the references of those before it. Naming them again would have them all looked up again.
    private async Task ContinueAsync(string code, string file) => State = await State.ContinueWithAsync(code,
        State.Script.Options.WithReferences(Array.Empty<MetadataReference>())
            .WithSourceResolver(new SourceFileResolver([], Environment.CurrentDirectory))
            .WithOptimizationLevel(Optimises ? OptimizationLevel.Release : OptimizationLevel.Debug)
            .WithEmitDebugInformation(!Optimises).WithFileEncoding(Encoding.UTF8).WithFilePath(file), catchException: _ => true);

    private async Task DeclareAsync(string name, object value, Type? declaredType)
    {
        await ContinueAsync($"{(declaredType ?? value.GetType()).ToDisplayString(PlainTextFormatter.MimeType)} {name} = default;", "");
        State.GetVariable(name).Value = value;
    }
}
