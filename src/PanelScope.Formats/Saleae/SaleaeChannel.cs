namespace PanelScope.Formats;

/// <summary>One file of Logic 2's binary export: a starting level and the times at which it flips.</summary>
internal sealed class SaleaeChannel
{
    private readonly InputFile _file;
    private readonly int _version;

    public SaleaeChannel(InputFile file)
    {
        _file = file;
        using BinaryReader reader = Open(Magic.Length);
        (_version, int type) = file.Length >= 16 ? (reader.ReadInt32(), reader.ReadInt32()) : throw CutShort();
        if (type != 0 || _version is not (0 or 1))
        {
            throw Problem(
                type == 1
                    ? "it is an analog channel of Saleae's binary export. Export it as CSV."
                    : $"it is Saleae's own data (version {_version}, type {type}), whose format is not published. In Logic, choose File, Export Raw Data, and save it as CSV or binary."
            );
        }
    }

    public static ReadOnlySpan<byte> Magic => "<SALEAE>"u8;

    /// <summary>Only version 1 stores one. It is set by reading.</summary>
    public long? Rate { get; private set; }

    /// <summary>The level at the start of each chunk, each flip, and last the end.</summary>
    public IEnumerable<(double Seconds, bool Level, bool IsFlip)> Read()
    {
        using BinaryReader reader = Open(16);
        void Require(double bytes) => _ = bytes <= _file.Length - reader.BaseStream.Position ? 0 : throw CutShort();
        Require(_version * sizeof(ulong));
        (double last, double end, bool level) = (double.NegativeInfinity, double.NaN, false);
        double InOrder(double time) =>
            last =
                double.IsFinite(time) && time >= last
                    ? time
                    : throw Problem($"time runs backwards at byte {reader.BaseStream.Position}. Export it again.");
        for (ulong chunks = _version == 0 ? 1 : reader.ReadUInt64(); chunks > 0; chunks--)
        {
            Require(28 + (_version * sizeof(double)));
            level = reader.ReadUInt32() != 0;
            if (_version == 1 && reader.ReadDouble() is >= 1 and <= 1e12 and double rate)
                Rate = (long)Math.Round(rate);
            (double begin, end, ulong flips) = (reader.ReadDouble(), reader.ReadDouble(), reader.ReadUInt64());
            Require((double)flips * sizeof(double));
            yield return (InOrder(begin), level, false);
            for (; flips > 0; flips--)
                yield return (InOrder(reader.ReadDouble()), level = !level, true);
        }

        yield return (
            double.IsFinite(end) ? Math.Max(end, last) : throw Problem("it holds no data. Export it again."),
            level,
            false
        );
    }

    private BinaryReader Open(long offset) => new(new BufferedStream(_file.Slice(), 1 << 14) { Position = offset });

    private CaptureException CutShort() => Problem("it is shorter than its header says. Copy or export it again.");

    private CaptureException Problem(string problem) => new(_file.Name, problem);
}
