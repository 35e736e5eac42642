using System.Text;

namespace Course;

/// <summary>
/// Gathers a cell's outputs as a front end does: the pieces of a stream are joined, and an updated display replaces its old self.
/// </summary>
/// <param name="show">Hears of each output with its place. At a place that is taken, a stream goes on and a display is replaced.</param>
internal sealed class CellOutputs(Action<int, Output>? show = null)
{
    private readonly List<Output> outputs = [];
    private readonly Dictionary<string, int> displays = [];
    private readonly StringBuilder stream = new();
    private OutputKind streamKind;

    public void Add(Output output)
    {
        if (output.Kind != streamKind) EndStream();
        string? displayId = output.DisplayId;
        if (output.Kind is OutputKind.Stdout or OutputKind.Stderr)
        {
            streamKind = output.Kind;
            stream.Append(output.Text);
            if (output.Text != "") show?.Invoke(outputs.Count, output);
        }
        else if (displayId is not null && !displays.TryAdd(displayId, outputs.Count))
        {
            outputs[displays[displayId]] = output;
            show?.Invoke(displays[displayId], output);
        }
        else if (output.Data.Count > 0 || displayId is not null)
        {
            outputs.Add(output);
            show?.Invoke(outputs.Count - 1, output);
        }
    }

    public List<Output> ToList()
    {
        EndStream();
        return outputs;
    }

    private void EndStream()
    {
        if (stream.Length > 0) outputs.Add(Output.Of(streamKind, stream.Replace("\r\n", "\n").ToString()));
        stream.Clear();
    }
}
