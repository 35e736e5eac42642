namespace Course;

/// <summary>
/// The master's code that one check needs, and no more: figures that it does not use are not drawn again for every student.
/// </summary>
/// <param name="Required">The names that the check needs of the answer.</param>
/// <param name="Reserved">The other names in the code that follows the answer, which nothing of the student's may hide.</param>
/// <param name="Before">The cells to run before the answer.</param>
/// <param name="After">The cells between the answer and its check, which may use the answer.</param>
/// <param name="ChangesVariables">Whether one of those cells changes a variable of another, so that no other check can share them.</param>
internal sealed record CheckPlan(string[] Required, HashSet<string> Reserved, string[] Before, string[] After, bool ChangesVariables)
{
    /// <param name="master">The code of the worked notebook, with the student's parameters.</param>
    /// <param name="exercise">What to plan for.</param>
    /// <param name="everyCell">Whether to run all earlier cells, for a notebook whose cells depend on each other in ways that names do
    /// not show.</param>
    /// <param name="borrowed">Names that the answer takes from the master.</param>
    public static CheckPlan For(NotebookCode master, Exercise exercise, bool everyCell, IEnumerable<string> borrowed)
    {
        HashSet<string> needed = [.. master[exercise.CheckCell].SelectMany(d => d.Needs)], reserved = [];
        string[] required = [];
        List<string> before = [], after = [];
        bool changes = false;

        for (int index = exercise.CheckCell - 1; index >= master.SetUpCells; index--)
        {
            Cell cell = master.Notebook.Cells[index];
            if (!cell.IsCSharp || cell.CheckId() is not null || cell.HoldsClaims()) continue;
            Declaration[] declarations = [.. master[index].Where(d => !d.IsDisplay)];
            // A stand-in seems to change Check, which every check names. It is needed only by a cell that asks for it.
            bool isStandIn = cell.StandInId() is not null;
            string[] names = [.. declarations.SelectMany(d => d.Acts && !isStandIn ? d.Handles.Concat(d.Changes) : d.Handles)];
            string[] usings = master.Usings(index);
            bool loads = NotebookCode.Loads(cell).Any();

            if (index == exercise.Cell)
            {
                required = [.. names.Where(needed.Contains).Distinct()];
                reserved = [.. needed.Except(required)];
                needed.UnionWith(borrowed);
            }
            else if (loads || everyCell || names.Any(needed.Contains))
            {
                needed.UnionWith(declarations.SelectMany(d => d.Needs));
                (index > exercise.Cell ? after : before)
                    .Add(loads ? cell.Source : string.Join('\n', [.. usings, .. declarations.Select(d => d.Syntax.ToString())]));
                changes |= declarations.SelectMany(d => d.Changes).Select(name => master.InScope(name, index))
                    .Any(variable => variable is [var declared] && declared.Cell != index);
                continue;
            }
            if (usings.Length > 0) before.Add(string.Join('\n', usings));
        }
        before.Reverse();
        after.Reverse();
        return new(required, reserved, [.. before], [.. after], changes || everyCell);
    }
}
