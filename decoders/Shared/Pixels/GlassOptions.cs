using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScope.Decoders;

/// <summary>The options that say what the bus does not: how large the glass is, and how it is mounted.</summary>
internal static partial class GlassOptions
{
    private const string Inferred = "auto";

    public static readonly DecoderOption Size = DecoderOption.Choice(
        "size",
        "The glass in pixels, such as 128x32, or 128x64+2+0 with its first column and row",
        Inferred
    );

    public static readonly DecoderOption Turn = DecoderOption.Choice(
        "turn",
        "Turns the picture clockwise, in degrees",
        defaultValue: "0",
        values: ["0", "90", "180", "270"]
    );

    public static readonly DecoderOption Mirror = DecoderOption.YesOrNo(
        "mirror",
        "Swaps left and right, before any turn"
    );

    /// <summary>For a descriptor's options.</summary>
    public static IReadOnlyList<DecoderOption> All { get; } = [Size, Turn, Mirror];

    /// <summary>The size that was set, if any, and whether its place in the memory was set with it.</summary>
    public static (PixelArea Area, bool IsPlaced)? ReadSize(DecoderContext context, PixelChip chip)
    {
        string text = context.Text(Size);
        if (text.Equals(Inferred, StringComparison.OrdinalIgnoreCase))
            return null;

        GroupCollection parts = Geometry().Match(text).Groups;
        var area = new PixelArea(
            NumberIn(parts["left"]),
            NumberIn(parts["top"]),
            NumberIn(parts["width"]),
            NumberIn(parts["height"])
        );
        if (area.Width > 0 && area.Height > 0 && area.Right <= chip.Columns && area.Bottom <= PagedMemory.Rows)
            return (area, parts["left"].Success);
        throw new PanelScopeException(
            $"{context.Decoder.Id}: {Size.Id} cannot be '{text}'. Use {Inferred}, WIDTHxHEIGHT or "
                + $"WIDTHxHEIGHT+COLUMN+ROW, within the memory's {chip.Columns}x{PagedMemory.Rows} pixels."
        );
    }

    private static int NumberIn(Group part) => part.Success ? int.Parse(part.Value, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"^(?<width>[0-9]{1,4})[xX](?<height>[0-9]{1,4})(\+(?<left>[0-9]{1,4})\+(?<top>[0-9]{1,4}))?$")]
    private static partial Regex Geometry();
}
