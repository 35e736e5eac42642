using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using Microsoft.DotNet.Interactive.ValueSharing;

namespace Course;

/// <summary>The C# kernel that the magic commands see. It passes code, and questions about variables, to the running cell.</summary>
internal sealed class MagicsCSharp : Kernel, IKernelCommandHandler<SubmitCode>,
    IKernelCommandHandler<RequestValue>, IKernelCommandHandler<RequestValueInfos>, IKernelCommandHandler<SendValue>
{
    private readonly Func<CellRun> running;

    public MagicsCSharp(Func<CellRun> running) : base("csharp") => (this.running, KernelInfo.LanguageName) = (running, "C#");

    public async Task HandleAsync(SubmitCode command, KernelInvocationContext context)
    {
        if (await running().RunCSharpAsync(command.Code) is { } failure) context.Fail(command, failure);
    }

    public Task HandleAsync(RequestValue command, KernelInvocationContext context)
    {
        string type = command.MimeType;
        if (Variable(command.Name) is not { Value: var value })
            context.Fail(command, message: $"There is no variable '{command.Name}' in C#.");
        else context.Publish(new ValueProduced(value, command.Name, new(type, value.ToDisplayString(type)), command));
        return Task.CompletedTask;
    }

    public Task HandleAsync(RequestValueInfos command, KernelInvocationContext context)
    {
        KernelValueInfo Describe(Slot variable) =>
            new(variable.Name, FormattedValue.CreateSingleFromObject(variable.Value, command.MimeType), variable.Field.FieldType);

        context.Publish(new ValueInfosProduced([.. running().Declared.Variables().Select(Describe)], command));
        return Task.CompletedTask;
    }

    public Task HandleAsync(SendValue command, KernelInvocationContext context) => SetValueAsync(command, context, DeclareAsync);

    private Slot? Variable(string name) => running().Declared.Variables().FirstOrDefault(variable => variable.Name == name);

    private async Task DeclareAsync(string name, object value, Type? declaredType)
    {
        string type = (declaredType ?? value.GetType()).ToDisplayString(PlainTextFormatter.MimeType);
        if (await running().RunCSharpAsync($"{type} {name} = default;") is { } failure) throw failure;
        Variable(name)!.Value = value;
    }
}
