using System.Net;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;

namespace ShipDynamics.Notebooks;

/// <summary>
/// Shows under the cell how far a <see cref="Sweep"/> has come. It shows no times, so a finished one always looks the same.
/// </summary>
/// <param name="label">What is being worked on.</param>
public sealed class ProgressBar(string label) : IProgress<double>
{
    // Every update is a message to the editor.
    private const int Stride = 5;

    // The handle that value.Display() returns has an id other than its output's, so its updates would miss.
    private readonly DisplayedValue? display = KernelInvocationContext.Current?.Display(Html(label, 0), HtmlFormatter.MimeType);
    private int shown;

    /// <summary>Moves the bar to a share from 0 to 1.</summary>
    public void Report(double value)
    {
        int percent = (int)(100 * value) / Stride * Stride;
        if (Interlocked.Exchange(ref shown, percent) != percent) display?.Update(Html(label, percent));
    }

    private static HtmlView Html(string label, int percent) =>
        new($"<label><progress max=\"100\" value=\"{percent}\"></progress> {WebUtility.HtmlEncode(label)}: {percent}%</label>");
}
