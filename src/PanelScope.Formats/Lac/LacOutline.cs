using System.Text.RegularExpressions;

namespace PanelScope.Formats;

/// <summary>What one pass over a .lac file finds: its settings, and where its samples lie.</summary>
internal sealed partial class LacOutline
{
    private readonly InputFile _file;
    private readonly JsonCursor _json;
    private readonly List<LacChannel> _channels = [];

    // The oldest files list bare numbers as channels, and keep the names apart.
    private readonly List<string> _channelTexts = [];

    public LacOutline(InputFile file)
    {
        ReadOnlySpan<byte> byteOrderMark = "\uFEFF"u8;
        bool hasMark = file.Bytes(0, byteOrderMark.Length).AsSpan().SequenceEqual(byteOrderMark);
        _file = file;
        _json = new JsonCursor(file, hasMark ? byteOrderMark.Length : 0);
        try
        {
            ReadDocument();
        }
        catch (JsonFlawException error)
        {
            Flaw = error.Flaw;
        }

        foreach ((LacChannel channel, string text) in _channels.Zip(_channelTexts))
        {
            if (channel.Name.Length == 0)
                channel.Name = text;
        }
    }

    public long? Frequency { get; private set; }

    /// <summary>Whether the analyzer was triggered several times, and recorded nothing in between.</summary>
    public bool HasBursts { get; private set; }

    public IReadOnlyList<LacChannel> Channels => _channels;

    /// <summary>The one list for all channels that older files have.</summary>
    public LacSamples? Packed { get; private set; }

    /// <summary>Why the pass stopped before the end of the document, if it did.</summary>
    public string? Flaw { get; }

    /// <summary>Whether some text starts a JSON object that has a key of this format.</summary>
    public static bool Starts(string text) => text.AsSpan().TrimStart().StartsWith('{') && OwnKey().IsMatch(text);

    [GeneratedRegex("\"(Settings|CaptureChannels|Samples)\"\\s*:\\s*[{[\"]", RegexOptions.IgnoreCase)]
    private static partial Regex OwnKey();

    private void ReadDocument()
    {
        foreach (string key in _json.Keys())
        {
            switch (key)
            {
                case "SETTINGS" when _json.Peek() == '{':
                    ReadSettings();
                    break;
                case "SAMPLES" when _json.Peek() is '[' or '"':
                    Packed = new LacSamples(_file, _json.Position, isPacked: true);
                    Packed.Survey(_json);
                    break;
                case "CHANNELTEXTS" when _json.Peek() == '[':
                    ReadChannelTexts();
                    break;
                default:
                    _json.SkipValue();
                    break;
            }
        }
    }

    private void ReadSettings()
    {
        foreach (string key in _json.Keys())
        {
            switch (key)
            {
                case "FREQUENCY":
                    long frequency = _json.ReadNumber();
                    Frequency = frequency > 0 ? frequency : null;
                    break;
                case "LOOPCOUNT":
                    HasBursts = _json.ReadNumber() > 0;
                    break;
                case "CAPTURECHANNELS" when _json.Peek() == '[':
                    foreach (long _ in _json.Items())
                        ReadChannel();
                    break;
                default:
                    _json.SkipValue();
                    break;
            }
        }
    }

    private void ReadChannel()
    {
        CheckRoomForChannel(_channels.Count);
        var channel = new LacChannel(_channels.Count);
        _channels.Add(channel);
        if (_json.Peek() != '{')
        {
            channel.Number = ReadChannelNumber();
            return;
        }

        foreach (string key in _json.Keys())
        {
            switch (key)
            {
                case "CHANNELNUMBER":
                    channel.Number = ReadChannelNumber();
                    break;
                case "CHANNELNAME":
                    channel.Name = _json.ReadText();
                    break;
                case "SAMPLES" when _json.Peek() is '[' or '"':
                    channel.Samples = new LacSamples(_file, _json.Position, isPacked: false);
                    channel.Samples.Survey(_json);
                    break;
                default:
                    _json.SkipValue();
                    break;
            }
        }
    }

    private int ReadChannelNumber()
    {
        long number = _json.ReadNumber();
        if (number is < 0 or >= Limits.Channels)
            throw _json.Flaw($"a channel has the number {number}");
        return (int)number;
    }

    private void ReadChannelTexts()
    {
        foreach (long _ in _json.Items())
        {
            CheckRoomForChannel(_channelTexts.Count);
            _channelTexts.Add(_json.ReadText());
        }
    }

    private void CheckRoomForChannel(int count)
    {
        if (count < Limits.Channels)
            return;
        string problem = $"it has more than the limit of {Limits.Channels} channels. Save fewer of them.";
        throw new CaptureException(_file.Name, problem);
    }
}
