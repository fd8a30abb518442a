using System.Globalization;

namespace PanelScope;

/// <summary>A capture channel as a stack uses it.</summary>
internal readonly record struct Wire(CaptureChannel Channel, bool IsInverted = false)
{
    /// <summary>
    /// Reads a value of <see cref="DecoderStack.Wiring"/>. A channel whose own name starts with the tilde wins.
    /// </summary>
    public static Wire Resolve(Capture capture, string name) =>
        name.StartsWith(DecoderStack.Inverted) && capture.FindChannel(name) is null
            ? new Wire(capture.RequireChannel(name[1..]), IsInverted: true)
            : new Wire(capture.RequireChannel(name));

    /// <summary>
    /// The value for <see cref="DecoderStack.Wiring"/>: the name, or the index where a stack cannot carry the name.
    /// </summary>
    public string Spell(Capture capture)
    {
        bool breaksTheSyntax = Channel.Name.Any(character => character is ':' or ',' || char.IsControl(character));
        bool nameWorks = !breaksTheSyntax && capture.FindChannel(Channel.Name) == Channel;
        string name = nameWorks ? Channel.Name : Channel.Index.ToString(CultureInfo.InvariantCulture);
        return IsInverted ? DecoderStack.Inverted + name : name;
    }
}
