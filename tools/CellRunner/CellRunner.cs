using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using ShipDynamics.Notebooks;

namespace Course;

/// <summary>Runs the cells of one notebook, a request at a time, and owns all that they leave behind.</summary>
internal sealed class CellRunner
{
    private readonly Session session;
    private readonly Dictionary<string, Checkpoint> checkpoints = [];

    static CellRunner()
    {
        // The type's constructor is what sends Display() to the running cell. No kernel is made.
        RuntimeHelpers.RunClassConstructor(typeof(Kernel).TypeHandle);
        CourseKernel.RegisterFormatters(Output.Plotly);
    }

    private CellRunner(Session session) => this.session = session;

    /// <param name="host">The place where it runs.</param>
    /// <param name="diagnosis">How much it tells of a cell's faults.</param>
    /// <param name="isInteractive">
    /// Whether a person edits the cells and runs them in any order. Cells can then be interrupted, and their outputs are stamped.
    /// </param>
    public static async Task<CellRunner> StartAsync(ICellHost host, Diagnosis diagnosis, bool isInteractive)
    {
        var session = new Session(host, diagnosis, isInteractive);
        await session.OpenAsync();
        return new(session);
    }

    /// <param name="request">What to do.</param>
    /// <param name="sink">Hears of each output as it comes. If a cell fails, its last output is an error.</param>
    /// <param name="interrupt">Stops a cell, and keeps the variables.</param>
    public async Task<Reply> AnswerAsync(Request request, Action<Output> sink, CancellationToken interrupt)
    {
        switch (request)
        {
            case CellRequest cell:
                return await new CellRun(session, cell, sink, interrupt).RunAsync();
            case SaveCheckpoint save:
                checkpoints[save.Name] = session.Save();
                return new();
            case RestoreCheckpoint restore:
                session.Restore(checkpoints[restore.Name]);
                return new();
            case ListVariables:
                return new() { Variables = [.. session.Declared.Variables().Select(Variable.Of)] };
            case PlanRefresh refresh:
                return new() { Plan = RefreshPlan.For(session.Reader.Read(refresh.Cells), refresh.Wanted, session.History) };
            default:
                throw new ArgumentException($"A runner does not know the request {request}.", nameof(request));
        }
    }
}
