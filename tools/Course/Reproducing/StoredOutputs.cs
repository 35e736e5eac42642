using PuppeteerSharp;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Processing.Processors.Quantization;

namespace Course;

/// <summary>The outputs that are committed with a lesson. Each chart has a PNG beside its JSON, for viewers that run no script.</summary>
internal sealed class StoredOutputs : IAsyncDisposable
{
    private const string Draw = """
        async json => {
            const figure = JSON.parse(json);
            const address = await Plotly.toImage(figure, { format: "png", width: 780, height: figure.layout.height ?? 450 });
            return address.split(",")[1];
        }
        """;

    private IBrowser? browser;
    private IPage? page;

    /// <summary>Why the stored notebook is out of date; empty if it is not.</summary>
    public static string[] Staleness(Notebook stored, Notebook fresh) =>
    [
        .. Verification.Of(stored, fresh, new OutputComparer()).Findings,
        .. stored.Cells.Index()
        .Where(cell => cell.Item.Outputs.Any(output => output[Output.Plotly] is not null && output[Output.Png] is null))
            .Select(cell => $"{NotebookRun.Place(cell.Index, cell.Item)}: a figure has no picture"),
    ];

    /// <summary>The fresh outputs with pictures. A cell whose stored outputs still hold keeps them, so that it gives no diff.</summary>
    public async Task<Notebook> UpdateAsync(Notebook stored, Notebook fresh)
    {
        List<Cell> cells = [];
        foreach (var (old, now) in stored.Cells.Zip(fresh.Cells))
        {
            // What an editor's kernel saved holds scripts from a CDN, and is replaced even if it agrees.
            bool holds = old.Outputs.Count == now.Outputs.Count && Staleness(new([old]), new([now])).Length == 0;
            List<Output> outputs = [];
            foreach (Output output in holds ? old.Outputs : now.Outputs)
                outputs.Add(!holds && output[Output.Plotly] is { } figure ? await WithPictureAsync(output, figure) : output);
            cells.Add(now with { Outputs = outputs });
        }
        return fresh with { Cells = cells };
    }

    public ValueTask DisposeAsync() => browser?.DisposeAsync() ?? default;

    // A chart has few colours, and with a palette its picture is a third of the size.
    private static string WithPalette(string png)
    {
        using var picture = Image.Load(Convert.FromBase64String(png));
        using var small = new MemoryStream();
        picture.SaveAsPng(small, new PngEncoder
        {
            ColorType = PngColorType.Palette,
            Quantizer = new WuQuantizer(new QuantizerOptions { Dither = null }),
            CompressionLevel = PngCompressionLevel.BestCompression,
        });
        return Convert.ToBase64String(small.ToArray());
    }

    private async Task<Output> WithPictureAsync(Output output, string figure)
    {
        if (page is null)
        {
            browser = await Chromium.LaunchAsync();
            page = await browser.NewPageAsync();
            await page.AddScriptTagAsync(new AddTagOptions { Content = PageAssets.PlotlyScript() });
        }
        return output with
        {
            Data = new Dictionary<string, string>
            {
                [Output.Plotly] = figure,
                [Output.Png] = WithPalette(await page.EvaluateFunctionAsync<string>(Draw, figure)),
                [Output.Plain] = NotebookView.AltText(figure) ?? "A figure.",
            },
        };
    }
}
