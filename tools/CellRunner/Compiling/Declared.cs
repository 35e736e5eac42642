using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Course;

/// <summary>A variable of the notebook: a field of the object that its cell made.</summary>
internal sealed record Slot(FieldInfo Field, object Owner)
{
    public string Name => Field.Name;

    public object? Value
    {
        get => Field.GetValue(Owner);
        set => Field.SetValue(Owner, value);
    }
}

/// <summary>All that the cells so far have declared. Loading a cell gives a new one, so an earlier one serves as a checkpoint.</summary>
internal sealed class Declared
{
    // The compiler's convention: each cell puts its object in the next place, and finds the earlier ones there. The first is for globals.
    private readonly object?[] cellObjects;
    private readonly Func<object?[], Task<object?>>? latestCode;

    private Declared(CSharpCompilation? latest, object?[] cellObjects, Func<object?[], Task<object?>>? latestCode) =>
        (Latest, this.cellObjects, this.latestCode) = (latest, cellObjects, latestCode);

    public static Declared Nothing { get; } = new(null, [null], null);

    /// <summary>The last cell that compiled.</summary>
    public CSharpCompilation? Latest { get; }

    /// <summary>Adds a cell, and runs none of it.</summary>
    /// <exception cref="CompilationFailure">It has errors.</exception>
    public Declared Load(CSharpCompilation cell)
    {
        bool hasLines = cell.Options.OptimizationLevel == OptimizationLevel.Debug;
        using var image = new MemoryStream();
        using MemoryStream? lines = hasLines ? new() : null;
        EmitResult emitted = cell.Emit(image, lines, options: new(debugInformationFormat: DebugInformationFormat.PortablePdb));

        Diagnostic[] errors = [.. emitted.Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error)];
        if (errors.Length > 0) throw new CompilationFailure("The cell does not compile.", errors);
        // A cell of usings or comments alone has nothing to emit.
        if (!emitted.Success) return new(cell, cellObjects, null);

        image.Position = 0;
        lines?.Position = 0;
        Assembly assembly = AssemblyLoadContext.Default.LoadFromStream(image, lines);
        MethodInfo factory = assembly.GetType(cell.Options.ScriptClassName!)!.GetMethod("<Factory>")!;
        return new(cell, [.. cellObjects, null], factory.CreateDelegate<Func<object?[], Task<object?>>>());
    }

    /// <summary>Runs the cell that was loaded last, and gives the value with which it ends.</summary>
    public Task<object?> RunLatestAsync() => latestCode?.Invoke(cellObjects) ?? Task.FromResult<object?>(null);

    /// <summary>The latest variable of each name, in the order in which the names first appeared.</summary>
    public IEnumerable<Slot> Variables()
    {
        OrderedDictionary<string, Slot> latest = [];
        foreach (object owner in cellObjects.OfType<object>())
        {
            // The compiler's own fields start with '<'.
            IEnumerable<FieldInfo> fields = owner.GetType().GetTypeInfo().DeclaredFields;
            foreach (FieldInfo field in fields.Where(field => field.IsPublic && field.Name[0] != '<'))
                latest[field.Name] = new(field, owner);
        }
        return latest.Values;
    }
}
