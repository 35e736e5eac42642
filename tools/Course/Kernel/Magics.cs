using System.Diagnostics;
using Markdig;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Directives;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace Course;

/// <summary>The magic commands of the stock kernel that need no other language, no package and no server.</summary>
internal static class Magics
{
    public static CompositeKernel Around(ScriptKernel csharp)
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
                ? kernel.SendAsync(new SubmitCode(KernelHost.Usings())) : next(command, context));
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
