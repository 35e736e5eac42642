using Microsoft.CodeAnalysis.Scripting;

namespace Course;

/// <summary>
/// Takes a kernel back to an earlier point, so that it forgets what was declared since. The variables that remain keep their new values.
/// </summary>
internal sealed class Checkpoints(ScriptKernel kernel)
{
    /// <summary>A cell that is one of these and a name.</summary>
    public const string Save = "#!save-checkpoint ", Restore = "#!restore-checkpoint ";

    private readonly Dictionary<string, ScriptState> saved = [];

    /// <summary>False for any other cell.</summary>
    public bool Obey(string cell)
    {
        if (cell.StartsWith(Save, StringComparison.Ordinal)) saved[cell[Save.Length..]] = kernel.State;
        else if (cell.StartsWith(Restore, StringComparison.Ordinal) && saved.TryGetValue(cell[Restore.Length..], out ScriptState? state))
            kernel.State = state;
        else return false;
        return true;
    }
}
