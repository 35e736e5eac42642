using System.Globalization;
using System.Reflection;
using Deedle;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;
using Plotly.NET;
using Plotly.NET.Interactive;

namespace ShipDynamics.Notebooks;

/// <summary>Prepares a kernel for the course. The first line of every lesson calls it, through <c>ship-dynamics.dib</c>.</summary>
public static class CourseKernel
{
    internal const string PlotlyMimeType = "application/vnd.plotly.v1+json";

    private const string NotDrawn = "This chart is not drawn: here it needs the network, and a notebook that is trusted. "
        + "To see it offline, use VS Code with the course's extension, or <code>./course run NOTEBOOK --html page.html</code>.";

    /// <summary>Teaches the kernel to show figures, tables and states, and to write numbers the same way in every country.</summary>
    public static async Task SetUpAsync()
    {
        // The HTML form is for front ends with no Plotly renderer. It needs the network, so the JSON form goes with it.
        await ((IKernelExtension)new FormatterKernelExtension()).OnLoadAsync(Kernel.Root).ConfigureAwait(false);
        ITypeFormatter online = Formatter.GetPreferredFormatterFor(typeof(GenericChart), HtmlFormatter.MimeType);
        Formatter.Register<GenericChart>((figure, context) =>
        {
            // plotly.js gives a chart its class when it draws it, and so hides the notice.
            context.Writer.Write($"<div class=\"course-chart\"><p>{NotDrawn}</p>");
            online.Format(Plot.NotingEmptiness(figure), context);
            context.Writer.Write("</div><style>.course-chart:has(.js-plotly-plot) > p { display: none }</style>");
            return true;
        }, HtmlFormatter.MimeType);
        RegisterFormatters(PlotlyMimeType, HtmlFormatter.MimeType);
        JupyterCharts.SendAsObjects(Kernel.Root);
    }

    internal static void RegisterFormatters(params string[] figureMimeTypes)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        Formatter.Register<GenericChart>(
            (figure, writer) => writer.Write(GenericChart.toFigureJson(Plot.NotingEmptiness(figure))), PlotlyMimeType);
        Formatter.SetPreferredMimeTypesFor(typeof(GenericChart), figureMimeTypes);

        Formatter.Register<HtmlView>((view, writer) => writer.Write(view.ToString()), HtmlFormatter.MimeType);

        MethodInfo tableHtml = typeof(Table).GetMethod(nameof(Table.ToHtml), BindingFlags.Static | BindingFlags.NonPublic)!;
        Formatter.Register(
            typeof(Frame<,>),
            (frame, writer) => writer.Write(tableHtml.MakeGenericMethod(frame.GetType().GenericTypeArguments).Invoke(null, [frame])),
            HtmlFormatter.MimeType);

        // Left alone, the kernel unfolds every property of these into a large tree.
        Type[] summarised = [.. typeof(State).Assembly.GetExportedTypes()
            .Where(type => !type.IsEnum && type.GetMethod(nameof(ToString), Type.EmptyTypes)?.DeclaringType == type)];
        foreach (Type type in summarised)
        {
            Formatter.Register(type, (value, writer) => writer.Write(value.ToString()), PlainTextFormatter.MimeType);
            Formatter.SetPreferredMimeTypesFor(type, PlainTextFormatter.MimeType);
        }
    }
}
