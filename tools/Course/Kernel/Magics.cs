using System.Diagnostics;
using Markdig;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Directives;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace Course;

/// <summary>The magic commands of the stock kernel that need no other language, no package and no server.</summary>
internal sealed class Magics : IDisposable
{
    private readonly CompositeKernel kernel;
    private CellRun? running;

    public Magics()
    {
        kernel = Around(new MagicsCSharp(() => running!));
        kernel.KernelEvents.Subscribe(happened => running?.Show(happened));
    }

    /// <summary>Runs a cell, and gives the reason if it fails.</summary>
    public async Task<Exception?> ObeyAsync(string cell, CellRun run)
    {
        running = run;
        KernelCommandResult result = await kernel.SendAsync(new SubmitCode(cell), CancellationToken.None);
        if (result.Events.OfType<CommandFailed>().LastOrDefault() is not { } failed) return null;
        return failed.Exception ?? new CompilationFailure(failed.Message, []);
    }

    public void Dispose() => kernel.Dispose();

    private static CompositeKernel Around(MagicsCSharp csharp)
    {
        var kernel = new CompositeKernel
        {
            { csharp.UseWho().UseValueSharing(), ["c#", "C#"] },
            new HtmlKernel(),
            new KeyValueStoreKernel().UseWho(),
        };
        kernel.DefaultKernelName = csharp.Name;
        // The stock kernel has these two from its Jupyter server, which is left out here.
        kernel.AddDirective(new KernelActionDirective("#!time"), TimeAsync);
        kernel.AddDirective(new KernelActionDirective("#!markdown"), MarkdownAsync);
        // An imported file may import the set-up file in its turn.
        kernel.AddMiddleware((command, context, next) =>
            command is ImportDocument import && Path.GetFileName(import.FilePath) == CourseFolder.SetUpFile
                ? kernel.SendAsync(new SubmitCode(Script.LibraryUsings)) : next(command, context));
        return kernel.UseImportMagicCommand();
    }

    private static Task TimeAsync(KernelCommand command, KernelInvocationContext context)
    {
        long start = Stopwatch.GetTimestamp();
        context.OnComplete(_ => Show(context, Output.Plain, $"Wall time: {Stopwatch.GetElapsedTime(start).TotalMilliseconds}ms"));
        return Task.CompletedTask;
    }

    private static Task MarkdownAsync(KernelCommand command, KernelInvocationContext context)
    {
        string text = ((SubmitCode)context.Command).Code.Replace("#!markdown", "").Trim();
        Show(context, Output.Html, Markdown.ToHtml(text, new MarkdownPipelineBuilder().UseAdvancedExtensions().Build()));
        context.Complete(context.Command);
        return Task.CompletedTask;
    }

    private static void Show(KernelInvocationContext context, string mediaType, string text) =>
        context.Publish(new DisplayedValueProduced(text, context.Command, [new FormattedValue(mediaType, text)]));
}
