using System.Text.RegularExpressions;
using static System.FormattableString;
using static ShipDynamics.Notebooks.Film;

namespace ShipDynamics.Notebooks;

/// <summary>
/// The drawing of the ship, posed at its largest heel. A part that moves carries a template in which $n stands for number n of a
/// frame, so the player needs no geometry. The drawing paints its own sky, to look the same on light and dark pages.
/// </summary>
internal sealed partial class ShipScene(Film film)
{
    private const double HalfWidth = 1.7 * Radius, Mast = 0.5 * Radius;
    private const string Ink = "#222", Blue = "#0072B2", Red = "#D55E00", Green = "#007A5A";

    private readonly double[] still = film.Frames.MaxBy(frame => Math.Abs(frame[Heel]))!;
    private readonly RollModel model = film.Run.Model;

    public string Key => "M is the middle of the deck, C the centre of mass and B the centre of buoyancy."
        + (model.Cargo is null ? "" : " The box is the cargo.")
        + (model.Waves is null ? "" : " The arrow is the force of wind and waves.");

    public string Svg()
    {
        double Reach(double[] frame) => Math.Max(Mast, Radius * Math.Abs(Math.Sin(Angles.Radians(frame[Heel]))));
        double top = Math.Round(film.Frames.Min(frame => frame[MY] - Reach(frame)) - 0.35 * Radius);
        double bottom = Math.Max(0, film.Frames.Max(frame => frame[MY]) + Radius) + 0.25 * Radius;
        string across = Invariant($"""x="{-HalfWidth}" width="{2 * HalfWidth}" """);
        string rails = model.Cargo is { Railed: true } ? Invariant($"M{-Radius} 0v-130M{Radius} 0v-130") : "";
        return Invariant($"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="{-HalfWidth} {top} {2 * HalfWidth} {bottom - top}" width="540" role="img"
             aria-label="Cross-section of the ship in the water" font-family="sans-serif" font-size="135" fill="{Ink}"
             style="display:block;width:100%;height:auto;border-radius:6px">
            <rect {across}y="{top}" height="{bottom - top}" fill="#F2F7FB"/>
            <g {Moves("transform", $"translate(${MX} ${MY}) scale(1 -1) rotate(${Heel}) scale(1 -1)")} stroke="#5B4020" stroke-width="16">
            <path d="M{-Radius} 0A{Radius} {Radius} 0 0 0 {Radius} 0Z" fill="#EBCB94"/>
            <path d="M0 0v{-Mast}{rails}" stroke-width="24"/><path d="M0 0v{Radius}" stroke-width="6" stroke-dasharray="30"/></g>
            {Cargo()}
            <rect {across}y="0" height="{bottom}" fill="#56B4E9" fill-opacity=".35"/>
            <path d="M{-HalfWidth} 0H{HalfWidth}" stroke="{Blue}" stroke-width="10"/>
            <path d="M{-HalfWidth} {bottom - 30}H{HalfWidth}" stroke="#7A8B99" stroke-width="60" stroke-dasharray="250"
             {Moves("stroke-dashoffset", $"${Drift}")}/>
            {Arrow()}
            {Point("B", $"${MX} ${BY}", Blue, 60, 130)}
            {Point("C", $"0 ${CY}", Ink, -165, 45)}
            {Point("M", $"${MX} ${MY}", Red, 55, 140)}
            <text x="{60 - HalfWidth}" y="{top + 170}" data-readout="">t = {still[Time]:F1} s, θ = {still[Heel] + 0.0:F1}°</text>
            </svg>
            """);
    }

    private string Cargo() => model.Cargo is null ? "" : $"""
        <rect x="-60" y="-128" width="120" height="120" fill="{Green}"
         {Moves("transform", $"translate(${CargoX} ${CargoY}) scale(1 -1) rotate(${Heel}) scale(1 -1)")}/>
        """;

    private string Arrow() => model.Waves is null ? "" : $"""
        <path d="M0-20h190v-55l110 75l-110 75v-55H0Z" fill="#7B3294" {Moves("transform", $"translate(-1350 0) scale(${Push} 1)")}/>
        """;

    private string Point(string name, string place, string colour, int right, int down) => Invariant($"""
        <g {Moves("transform", $"translate({place})")}><circle r="36" fill="{colour}" stroke="#FFF" stroke-width="8"/>
        <text x="{right}" y="{down}" font-weight="bold">{name}</text></g>
        """);

    private string Moves(string attribute, string template)
    {
        string posed = Placeholder().Replace(template, match => Format(still[match.Value[1] - '0']));
        return $"{attribute}=\"{posed}\" data-moves=\"{attribute}\" data-template=\"{template}\"";
    }

    [GeneratedRegex(@"\$\d")]
    private static partial Regex Placeholder();
}
