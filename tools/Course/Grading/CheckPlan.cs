namespace Course;

/// <summary>
/// The master's code that one check needs, and no more: figures that it does not use are not drawn again for every student.
/// </summary>
/// <param name="Exercise">What is checked.</param>
/// <param name="Asked">The names that the exercise's cell declares.</param>
/// <param name="Required">Those of them that the check needs.</param>
/// <param name="Before">The cells to run before the answer.</param>
/// <param name="After">The cells between the answer and its check, which may use the answer.</param>
/// <param name="VisibleCheck">The check as the student has it.</param>
/// <param name="FullCheck">The check with its hidden tests.</param>
/// <param name="StandsAlone">Whether the check needs no other exercise, and no cell after the answer.</param>
internal sealed record CheckPlan(
    Exercise Exercise, string[] Asked, string[] Required, string[] Before, string[] After,
    string VisibleCheck, string FullCheck, bool StandsAlone)
{
    /// <param name="master">The worked notebook, with the student's parameters.</param>
    /// <param name="exercise">What to plan for.</param>
    /// <param name="everyCell">Whether to run all earlier cells, for a notebook whose cells depend on each other in ways that names do
    /// not show.</param>
    public static CheckPlan For(Notebook master, Exercise exercise, bool everyCell)
    {
        string check = master.Cells[exercise.CheckCell].Source;
        HashSet<string> needed = [.. Declaration.In(check, exercise.CheckCell).SelectMany(d => d.Needs)];
        string[] asked = [], required = [];
        List<string> before = [], after = [];
        bool standsAlone = true;
        int parametersCell = Parameters.CellIndex(master);

        for (int index = exercise.CheckCell - 1; index >= 0; index--)
        {
            Cell cell = master.Cells[index];
            if (!cell.IsCode || cell.CheckId() is not null) continue;
            Declaration[] declarations = [.. Declaration.In(cell.Source, index).Where(d => !d.IsDisplay)];
            string[] usings = [.. Script.Parse(cell.Source).Usings.Select(directive => directive.ToString())];
            bool loads = cell.Source.Split('\n').Any(line => line.TrimStart() is ['#', '!' or 'r' or 'l', ..]);
            bool whole = index == parametersCell || loads || everyCell
                || declarations.Any(d => d.Handles.Concat(d.Changes).Any(needed.Contains));

            if (index == exercise.Cell)
            {
                asked = [.. declarations.SelectMany(d => d.Names)];
                required = [.. asked.Where(needed.Contains)];
                needed.UnionWith(declarations.SelectMany(d => d.Changes));
            }
            else if (whole)
            {
                needed.UnionWith(declarations.SelectMany(d => d.Needs));
                (index > exercise.Cell ? after : before)
                    .Add(loads ? cell.Source : string.Join('\n', [.. usings, .. declarations.Select(d => d.Syntax.ToString())]));
                standsAlone &= index < exercise.Cell && cell.Exercise() is null;
                continue;
            }
            if (usings.Length > 0) before.Add(string.Join('\n', usings));
        }
        before.Reverse();
        after.Reverse();
        return new(exercise, asked, required, [.. before], [.. after],
            Markers.WithoutRegions(check, Markers.HiddenTests), check, standsAlone);
    }
}
