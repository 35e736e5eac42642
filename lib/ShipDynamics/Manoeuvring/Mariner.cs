namespace ShipDynamics;

/// <summary>
/// The Mariner class cargo ship, from the captive tests of Chislett and Strøm-Tejsen (1965) as tabulated in Fossen's Marine Systems
/// Simulator.
/// </summary>
public static class Mariner
{
    private const double Unit = 1e-5;

    /// <summary>The ship with its published coefficients: 160.93 m long, at 15 knots.</summary>
    public static ManoeuvringShip Ship { get; } = new()
    {
        Length = 160.93,
        Speed = 7.7175,
        Body = new(Mass: 798 * Unit, YawInertia: 39.2 * Unit, CentreOfGravity: -0.023),
        Added = new(XuDot: -42 * Unit, YvDot: -748 * Unit, YrDot: -9.354 * Unit, NvDot: 4.646 * Unit, NrDot: -43.8 * Unit),
        X = new ForceModel(
            ("u", -184), ("uu", -110), ("uuu", -215), ("vv", -899), ("rr", 18), ("rv", 798),
            ("dd", -95), ("udd", -190), ("vd", 93), ("uvd", 93)).Times(Unit),
        Y = new ForceModel(
            ("v", -1160), ("r", -499), ("vvv", -8078), ("vvr", 15356), ("vu", -1160), ("ru", -499),
            ("d", 278), ("ddd", -90), ("ud", 556), ("uud", 278), ("vdd", -4), ("vvd", 1190),
            ("1", -4), ("u", -8), ("uu", -4)).Times(Unit),
        N = new ForceModel(
            ("v", -264), ("r", -166), ("vvv", 1636), ("vvr", -5483), ("vu", -264), ("ru", -166),
            ("d", -139), ("ddd", 45), ("ud", -278), ("uud", -139), ("vdd", 13), ("vvd", -489),
            ("1", 3), ("u", 6), ("uu", 3)).Times(Unit),
    };
}
