namespace ShipDynamics.Tests;

public class ForceModelTests
{
    [Theory]
    [InlineData("1", 1)]
    [InlineData("vvv", -27)]
    [InlineData("v|v|", -9)]
    [InlineData("d|v|", -21)]
    [InlineData("|vd|u", 42)]
    [InlineData(" V r δ ", 105)]
    public void A_term_is_the_product_that_it_spells(string term, double value) =>
        Assert.Equal(value, ForceTerm.Parse(term).At(new PrimeMotion(U: 2, V: -3, R: 5, D: -7)));

    [Theory]
    [InlineData("vr", "rv", true)]
    [InlineData("v|vv|", "vvv", true)]
    [InlineData("|v||v|", "vv", true)]
    [InlineData("v|v|", "vv", false)]
    [InlineData("v|r|", "r|v|", false)]
    public void Terms_are_equal_when_they_are_the_same_function(string a, string b, bool equal) =>
        Assert.Equal(equal, ForceTerm.Parse(a).Equals(ForceTerm.Parse(b)));

    [Theory]
    [InlineData("v,v^3", "'v^3' is not a term")]
    [InlineData("v|v", "'v|v' is not a term")]
    [InlineData("vr,rv", "vr and rv are the same term")]
    [InlineData(" , ", "at least one term")]
    public void A_bad_list_is_refused_with_its_cause(string list, string cause) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => ForceTerm.ParseList(list)).Message);

    [Fact]
    public void Changing_a_model_leaves_the_original_alone()
    {
        var model = new ForceModel(("v", -2), ("vr", 3));
        ForceModel changed = model.With("rv", 4).With("d", 5);

        Assert.Equal([-2, 4, 5], changed.Coefficients);
        Assert.Equal(3, model["rv"]);
        Assert.Equal(-2 + 5, changed.Keep("v,d").At(new(V: 1, R: 1, D: 1)));
    }

    [Fact]
    public void Both_scalings_describe_the_same_force()
    {
        PrimeScale square = new(100), mmg = square.WithDraught(5);
        ForceModel converted = Mariner.Ship.Y.Times(square.FactorTo(mmg));

        Assert.Equal(-0.0116 * 20, converted["v"], 12);
        Assert.Equal(Mariner.Ship.Y.At(new(V: 0.1)) * square.Force(3), converted.At(new(V: 0.1)) * mmg.Force(3), 6);
    }
}
