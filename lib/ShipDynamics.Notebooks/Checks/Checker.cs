using System.Diagnostics.CodeAnalysis;
using Plotly.NET;

namespace ShipDynamics.Notebooks;

/// <summary>The tests of one exercise. The first that fails ends the check, and its message is what the learner reads.</summary>
public sealed class Checker
{
    private readonly Draws draws;
    private int tests, unfinished;

    internal Checker(string id) => draws = new(id);

    internal List<GenericChart> Figures { get; } = [];

    /// <summary>
    /// An unremarkable input from a range: not round, and clear of 0, ±½, ±1 and ±2, at which wrong formulas give right values.
    /// The exercise's id is the seed, so a check draws the same inputs every time and on every system.
    /// </summary>
    public double Between(double from, double to) => draws.Between(from, to, 1)[0];

    /// <summary>Such inputs in a shuffled order, one from each of <paramref name="count"/> equal parts of the range.</summary>
    public double[] Between(double from, double to, int count) => draws.Between(from, to, count);

    /// <summary>
    /// An answer that takes arrays or lists, for the check to call in its place. It fails the check if it changes one of them.
    /// </summary>
    /// <param name="answer">
    /// A lambda that calls the answer, with the exercise's names and types: <c>(double[] heels) => Largest(heels)</c>.
    /// </param>
    [SuppressMessage("Performance", "CA1822", Justification = "Only a check can report its failure.")]
    public T Watch<T>(T answer) where T : Delegate => ArgumentWatch.Around(answer);

    /// <summary>Fails with the message unless the condition holds.</summary>
    public void That(bool condition, string message)
    {
        if (!condition) throw new WrongAnswerException(message);
        tests++;
    }

    /// <summary>Begins a test of a number that the learner's code gave. End it with <c>Is</c> or <c>IsNear</c>.</summary>
    public ValueTest Value(string what, double actual) => Value(what, [actual]);

    /// <summary>Begins a test of several numbers, such as a state. End it with <c>Is</c> or <c>IsNear</c>.</summary>
    public ValueTest Value(string what, IEnumerable<double> actual)
    {
        unfinished++;
        return new ValueTest(what, [.. actual], fault =>
        {
            unfinished--;
            That(fault is null, fault ?? "");
        });
    }

    /// <summary>Draws the learner's curve beside the right one, under the verdict.</summary>
    public void Compare(string title, string xLabel, string yLabel,
        IEnumerable<double> x, IEnumerable<double> yours, IEnumerable<double> right)
    {
        double[] xs = [.. x];
        Show(Plot.Figure(title, xLabel, yLabel).Line(xs, right, "right answer", Colour.Sky)
            .Line(xs, yours, "yours", Colour.Black, Dash.Dashed)
            .Height(320).Describe($"{title}: {yLabel} against {xLabel}, with your curve dashed over the right one."));
    }

    /// <summary>Draws a figure under the verdict, also if a later test fails.</summary>
    public void Show(GenericChart figure) => Figures.Add(figure);

    internal Verdict Finish() =>
        unfinished > 0
            ? new(CheckStatus.Failed, "This check is incomplete: every check.Value(…) must end in .Is(…) or .IsNear(…).", Figures)
        : tests == 0 ? new(CheckStatus.Failed, "This check is incomplete: it tests nothing.", Figures)
        : new(CheckStatus.Passed, "Your answer passes every test of this check.", Figures);
}
