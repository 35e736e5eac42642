namespace ShipDynamics.Notebooks.Tests;

public class ShipPlanTests
{
    [Fact]
    public void A_ship_heading_to_starboard_lies_across_the_page_at_its_true_length()
    {
        (double X, double Y)[] corners = ShipPlan.Outline(100, x: 500, y: 20, heading: Math.PI / 2);

        Assert.Equal(70, corners[0].X, 1e-9);
        Assert.Equal(-30, corners.Min(corner => corner.X), 1e-9);
        Assert.Equal(500, corners.Average(corner => corner.Y), 1e-9);
    }
}
