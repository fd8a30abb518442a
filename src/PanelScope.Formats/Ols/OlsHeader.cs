using System.Globalization;

namespace PanelScope.Formats;

/// <summary>The <c>;Name: value</c> lines of an .ols file. Any of them may be missing.</summary>
internal sealed class OlsHeader
{
    private const int ClientChannels = 32;

    private long? _enabledChannels;

    /// <summary>Null also for a capture on an external clock, whose rate is given as -1.</summary>
    public long? Rate { get; private set; }

    /// <summary>How many rows the file should have.</summary>
    public long? Size { get; private set; }

    public long? AbsoluteLength { get; private set; }

    public long? ChannelCount { get; private set; }

    /// <summary>The bits of a row that were recorded.</summary>
    public ulong EnabledBits
    {
        get
        {
            if (_enabledChannels is not { } mask || mask == 0)
                return ulong.MaxValue;

            // The OLS client writes its 32 bits as a signed number. sigrok writes -1 for any number of channels.
            bool isSigned32Bits = mask < 0 && ChannelCount <= ClientChannels;
            return unchecked(isSigned32Bits ? (uint)mask : (ulong)mask);
        }
    }

    /// <summary>Takes a line without its semicolon. False if a value that we need is no number.</summary>
    public bool TryAdd(ReadOnlySpan<char> line)
    {
        int colon = line.IndexOf(':');
        if (colon < 0)
            return true;

        long? number = ParseNumber(line[(colon + 1)..]);
        long? positive = number > 0 ? number : null;
        switch (line[..colon].Trim().ToString().ToUpperInvariant())
        {
            case "RATE":
                Rate = positive;
                break;
            case "SIZE":
                Size = positive;
                break;
            case "ABSOLUTELENGTH":
                AbsoluteLength = positive;
                break;
            case "CHANNELS":
                ChannelCount = positive;
                break;
            case "ENABLEDCHANNELS":
                _enabledChannels = number;
                break;
            default:
                // The trigger and the cursors move no sample.
                return true;
        }

        return number is not null;
    }

    /// <summary>Scripts that write the format may give a rate as 2e6 or 2000000.0.</summary>
    private static long? ParseNumber(ReadOnlySpan<char> text)
    {
        bool isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number);
        return isNumber ? long.CreateSaturating(decimal.Round(number)) : null;
    }
}
