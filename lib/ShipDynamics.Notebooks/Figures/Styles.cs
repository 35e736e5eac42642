namespace ShipDynamics.Notebooks;

/// <summary>The course's colours, after Okabe and Ito's palette for colour-blind readers. Traces take them in this order.</summary>
public enum Colour
{
    /// <summary>Dark blue.</summary>
    Blue,

    /// <summary>Light orange.</summary>
    Orange,

    /// <summary>Bluish green.</summary>
    Green,

    /// <summary>Vermilion.</summary>
    Red,

    /// <summary>Reddish purple.</summary>
    Purple,

    /// <summary>Sky blue.</summary>
    Sky,

    /// <summary>Black.</summary>
    Black,

    /// <summary>Dark yellow.</summary>
    Yellow,

    /// <summary>Grey, for what is there only to compare with.</summary>
    Grey,
}

/// <summary>How a line is drawn.</summary>
public enum Dash
{
    /// <summary>Unbroken.</summary>
    Solid,

    /// <summary>Long dashes.</summary>
    Dashed,

    /// <summary>Dots.</summary>
    Dotted,
}

/// <summary>Where a label stands beside its point.</summary>
public enum Side
{
    /// <summary>To the right.</summary>
    Right,

    /// <summary>To the left.</summary>
    Left,

    /// <summary>Above.</summary>
    Above,

    /// <summary>Below.</summary>
    Below,
}
