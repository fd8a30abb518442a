using System.Globalization;
using System.Text;

namespace PanelScope;

/// <summary>One character place of a display.</summary>
/// <param name="Character">What it shows; <see cref="Unknown"/> if the code or pattern is no known character.</param>
/// <param name="Marks">The punctuation lit after it.</param>
/// <param name="Style">How it is lit.</param>
public readonly record struct Cell(char Character, CellMarks Marks = CellMarks.None, CellStyle Style = CellStyle.None)
{
    /// <summary>The <see cref="Character"/> of a cell whose meaning is not known.</summary>
    public const char Unknown = '\uFFFD';

    /// <summary>The <see cref="Character"/> of a cell whose memory the capture never wrote.</summary>
    public const char Unwritten = '░';

    /// <summary>The marks that a bus sends in its text, in the order of <see cref="CellMarks"/>.</summary>
    public const string MarkCharacters = ".,:;";

    /// <summary>The character of each bit of <see cref="CellMarks"/>.</summary>
    internal const string AllMarkCharacters = MarkCharacters + "-'";

    /// <summary>A dark cell.</summary>
    public static Cell Blank => new(' ');

    /// <summary>What was sent for an <see cref="Unknown"/> character.</summary>
    public int Code { get; init; }

    /// <summary>Whether <see cref="Code"/> stands for a shape that the CPU defines, which may be missing.</summary>
    public bool IsUserCharacter { get; init; }

    /// <summary>
    /// What is lit, where the bus gives the shape itself: <see cref="Segments"/> on a segment display, and on a
    /// matrix the bits of <see cref="MatrixFont.Dot"/>. Null to draw <see cref="Character"/>.
    /// </summary>
    public ulong? Pattern { get; init; }

    /// <summary>Adds it to a text as <see cref="Screen.Text"/> spells it.</summary>
    public void AppendTo(StringBuilder text)
    {
        if (Character == Unknown)
            text.Append(CultureInfo.InvariantCulture, $"<{Code:X2}>");
        else
            text.Append(Character);
        for (int mark = 0; mark < AllMarkCharacters.Length; mark++)
        {
            if (Marks.HasFlag((CellMarks)(1 << mark)))
                text.Append(AllMarkCharacters[mark]);
        }
    }
}

/// <summary>Punctuation that takes no cell.</summary>
[Flags]
public enum CellMarks
{
    /// <summary>No mark.</summary>
    None = 0,

    /// <summary>A period.</summary>
    Period = 1,

    /// <summary>A comma.</summary>
    Comma = 2,

    /// <summary>A colon.</summary>
    Colon = 4,

    /// <summary>A semicolon.</summary>
    Semicolon = 8,

    /// <summary>A short dash.</summary>
    Dash = 16,

    /// <summary>An apostrophe.</summary>
    Apostrophe = 32,
}

/// <summary>How a cell is lit.</summary>
[Flags]
public enum CellStyle
{
    /// <summary>Normally.</summary>
    None = 0,

    /// <summary>Dimmer than the rest.</summary>
    Dimmed = 1,

    /// <summary>Brighter than the rest.</summary>
    Bright = 2,

    /// <summary>Blinking.</summary>
    Blinking = 4,

    /// <summary>Marked as the cursor: dimmed on a segment display, underlined on a matrix.</summary>
    Cursor = 8,
}
