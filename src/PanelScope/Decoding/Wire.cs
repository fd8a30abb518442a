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
    /// The value for <see cref="DecoderStack.Wiring"/>, which can be printed and pasted back. It is the name where that
    /// works, and otherwise the index.
    /// </summary>
    public string Spell(Capture capture)
    {
        bool breaksTheSyntax = Channel.Name.AsSpan().ContainsAny(':', ',');
        if (!breaksTheSyntax && SafeText.CanBeCopied(Channel.Name) && !IsHidden(capture, Channel.Name))
            return Signed(Channel.Name);
        return SpellIndex(capture);
    }

    /// <summary>The index, with as many zeros before it as it takes to be no other channel's name.</summary>
    public string SpellIndex(Capture capture)
    {
        string index = Channel.Index.ToString(CultureInfo.InvariantCulture);
        while (IsHidden(capture, index))
            index = "0" + index;
        return Signed(index);
    }

    /// <summary>Whether a text would find another channel, as it is or with the tilde before it.</summary>
    private bool IsHidden(Capture capture, string text)
    {
        CaptureChannel? found = capture.FindChannel(text);
        bool isAnothersName = found is not null && found.Index != Channel.Index;
        bool tildeIsTakenForName = IsInverted && capture.FindChannel(Signed(text)) is not null;
        return isAnothersName || tildeIsTakenForName;
    }

    private string Signed(string text) => IsInverted ? DecoderStack.Inverted + text : text;
}
