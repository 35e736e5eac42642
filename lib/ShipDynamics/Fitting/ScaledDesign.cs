using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace ShipDynamics;

/// <summary>
/// A design matrix factored as A = Q R S, where the diagonal S holds the columns' lengths. Scaling the columns
/// makes the rank test and the condition number independent of the terms' units.
/// </summary>
internal sealed class ScaledDesign
{
    private readonly Vector<double> lengths;
    private readonly QR<double> qr;

    /// <summary>Factors the design, or refuses it when its condition number exceeds <paramref name="conditionLimit"/>.</summary>
    public ScaledDesign(IReadOnlyList<string> terms, Matrix<double> design, double conditionLimit)
    {
        lengths = design.ColumnNorms(2).Map(length => length > 0 ? length : 1, Zeros.Include);
        qr = design.MapIndexed((_, j, value) => value / lengths[j]).QR(QRMethod.Thin);

        Svd<double> svd = qr.R.Svd();
        int rank = svd.S.Count(value => value > svd.S[0] / conditionLimit);
        if (rank < terms.Count)
        {
            throw Deficiency(terms, svd.VT.SubMatrix(rank, terms.Count - rank, 0, terms.Count));
        }

        ConditionNumber = svd.S[0] / svd.S[terms.Count - 1];
    }

    public double ConditionNumber { get; }

    /// <summary>The c that minimises |A c − b|.</summary>
    public Vector<double> Solve(Vector<double> b) => qr.Solve(b).PointwiseDivide(lengths);

    /// <summary>The matrix F for which (AᵀA)⁻¹ = F Fᵀ.</summary>
    public Matrix<double> InverseFactor() => qr.R.Inverse().MapIndexed((i, _, value) => value / lengths[i]);

    /// <summary>The diagonal of A (AᵀA)⁻¹ Aᵀ = Q Qᵀ.</summary>
    public double[] Leverages() => qr.Q.PointwiseMultiply(qr.Q).RowSums().ToArray();

    private static RankDeficiencyException Deficiency(IReadOnlyList<string> terms, Matrix<double> nullSpace)
    {
        // The projector onto the null space links two terms when one can stand in for the other.
        Matrix<double> links = nullSpace.TransposeThisAndMultiply(nullSpace);
        int[] involved = [.. Enumerable.Range(0, terms.Count).Where(i => links[i, i] > 1e-10)];
        List<List<int>> groups = [];
        foreach (int i in involved)
        {
            List<List<int>> linked = groups.FindAll(group => group.Exists(j => Math.Abs(links[i, j]) > 1e-10));
            groups.RemoveAll(linked.Contains);
            groups.Add([.. linked.SelectMany(group => group).Order(), i]);
        }

        IEnumerable<string> causes = groups.Select(group => group.Count == 1
            ? $"the term {terms[group[0]]} has no effect on any of them"
            : $"the terms {string.Join(", ", group.SkipLast(1).Select(i => terms[i]))} and {terms[group[^1]]} cannot be told apart");
        return new RankDeficiencyException(
            $"The measurements do not determine the fit: {string.Join("; ", causes)}. Drop a term, or measure under more conditions.",
            [.. involved.Select(i => terms[i])]);
    }
}
