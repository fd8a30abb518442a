using System.Buffers.Binary;

namespace PanelScope.Formats;

/// <summary>
/// One file of Logic 2's binary export. After the signature, a version and a type come chunks, each with a starting
/// level and the times at which it flips. Version 0 has one chunk. Version 1 counts them, and gives each a rate.
/// </summary>
internal sealed class SaleaeChannel
{
    private const int TypeField = 12;
    private const int FileHeaderLength = 16;
    private const int DigitalType = 0;
    private const int AnalogType = 1;

    // The starting level, the begin and end times, and the number of flips.
    private const int ChunkHeaderLength = sizeof(uint) + (2 * sizeof(double)) + sizeof(ulong);

    // Times are handled in picoseconds, so no faster rate can be used.
    private const double MaxRate = 1e12;
    private const int BufferSize = 16 * 1024;

    private readonly InputFile _file;
    private readonly bool _isVersion1;

    public SaleaeChannel(InputFile file)
    {
        _file = file;
        if (file.Length < FileHeaderLength)
            throw CutShort();

        using BinaryReader reader = OpenAt(Signature.Length);
        int version = reader.ReadInt32();
        int type = reader.ReadInt32();
        if (type == AnalogType)
            throw Problem("it is an analog channel of Saleae's binary export. Export it as CSV.");
        if (type != DigitalType || version is not (0 or 1))
        {
            throw Problem(
                $"it is Saleae's own data (version {version}, type {type}), whose format is not published. "
                    + "In Logic, choose File, Export Raw Data, and save it as CSV or binary."
            );
        }

        _isVersion1 = version == 1;
    }

    public static ReadOnlySpan<byte> Signature => "<SALEAE>"u8;

    /// <summary>The sample rate, which only version 1 stores. It is known once the file has been read.</summary>
    public long? Rate { get; private set; }

    /// <summary>Whether it is Saleae's and not analog. The constructor says what else may be wrong with it.</summary>
    public static bool MayBeDigital(InputFile file)
    {
        ReadOnlySpan<byte> header = file.Bytes(0, FileHeaderLength);
        bool isAnalog =
            header.Length == FileHeaderLength
            && BinaryPrimitives.ReadInt32LittleEndian(header[TypeField..]) == AnalogType;
        return header.StartsWith(Signature) && !isAnalog;
    }

    /// <summary>Gives the level at the start of each chunk, at each flip, and lastly at the end.</summary>
    public IEnumerable<Point> Read()
    {
        using BinaryReader reader = OpenAt(FileHeaderLength);
        double time = double.NegativeInfinity;
        double end = double.NaN;
        bool isHigh = false;
        ulong chunkCount = ReadChunkCount(reader);
        for (ulong chunkIndex = 0; chunkIndex < chunkCount; chunkIndex++)
        {
            ChunkHeader chunk = ReadChunkHeader(reader);
            time = RequireInOrder(reader, time, chunk.Begin);
            end = chunk.End;
            isHigh = chunk.StartsHigh;
            yield return new Point(time, isHigh, IsFlip: false);

            for (ulong flip = 0; flip < chunk.FlipCount; flip++)
            {
                time = RequireInOrder(reader, time, reader.ReadDouble());
                isHigh = !isHigh;
                yield return new Point(time, isHigh, IsFlip: true);
            }
        }

        if (!double.IsFinite(end))
            throw Problem("it holds no data. Export it again.");
        yield return new Point(Math.Max(end, time), isHigh, IsFlip: false);
    }

    private ulong ReadChunkCount(BinaryReader reader)
    {
        if (!_isVersion1)
            return 1;
        RequireBytes(reader, sizeof(ulong));
        return reader.ReadUInt64();
    }

    private ChunkHeader ReadChunkHeader(BinaryReader reader)
    {
        int rateLength = _isVersion1 ? sizeof(double) : 0;
        RequireBytes(reader, ChunkHeaderLength + rateLength);
        bool startsHigh = reader.ReadUInt32() != 0;
        if (_isVersion1)
        {
            double rate = reader.ReadDouble();
            if (rate is >= 1 and <= MaxRate)
                Rate = (long)Math.Round(rate);
        }

        double begin = reader.ReadDouble();
        double end = reader.ReadDouble();
        ulong flipCount = reader.ReadUInt64();
        RequireBytes(reader, (double)flipCount * sizeof(double));
        return new ChunkHeader(startsHigh, begin, end, flipCount);
    }

    // The count is a double, so that a wild number from the file cannot overflow it.
    private void RequireBytes(BinaryReader reader, double count)
    {
        if (count > _file.Length - reader.BaseStream.Position)
            throw CutShort();
    }

    private double RequireInOrder(BinaryReader reader, double previous, double time)
    {
        if (!double.IsFinite(time) || time < previous)
            throw Problem($"time runs backwards at byte {reader.BaseStream.Position}. Export it again.");
        return time;
    }

    private BinaryReader OpenAt(long offset)
    {
        var stream = new BufferedStream(_file.Slice(), BufferSize) { Position = offset };
        return new BinaryReader(stream);
    }

    private CaptureException CutShort() => Problem("it is shorter than its header says. Copy or export it again.");

    private CaptureException Problem(string problem) => new(_file.Name, problem);

    /// <summary>The level from a time on. A point that is no flip marks a chunk's start or the file's end.</summary>
    internal readonly record struct Point(double Seconds, bool IsHigh, bool IsFlip);

    private readonly record struct ChunkHeader(bool StartsHigh, double Begin, double End, ulong FlipCount);
}
