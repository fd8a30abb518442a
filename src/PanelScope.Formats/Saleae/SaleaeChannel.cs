using System.Buffers.Binary;

namespace PanelScope.Formats;

/// <summary>
/// One file of Logic 2's binary export. After the signature, a version and a type come chunks, each with a starting
/// level and the times at which it flips. Version 0 has one chunk. Version 1 counts them, and gives each a rate.
/// </summary>
internal sealed class SaleaeChannel
{
    public const string FileNamePrefix = "digital_";

    private const int TypeField = 12;
    private const int FileHeaderLength = 16;
    private const int DigitalType = 0;
    private const int AnalogType = 1;

    // The starting level, the begin and end times, and the number of flips.
    private const int ChunkHeaderLength = sizeof(uint) + (2 * sizeof(double)) + sizeof(ulong);

    // Times are handled in picoseconds, so no faster rate can be used.
    private const double MaxRate = 1e12;
    private const int BufferSize = 16 * 1024;

    private const string CutShort = "is cut short";

    private readonly InputFile _file;
    private readonly bool _isVersion1;

    public SaleaeChannel(InputFile file)
    {
        _file = file;
        if (file.Length < FileHeaderLength)
            return;

        using BinaryReader reader = OpenAt(Signature.Length);
        int version = reader.ReadInt32();
        int type = reader.ReadInt32();
        if (type == AnalogType)
            throw Problem("it is an analog channel of Saleae's binary export. Export it as CSV.");
        if (type == DigitalType && version > 1)
        {
            throw Problem(
                $"it is of version {version} of Saleae's binary export, and this release knows 0 and 1. "
                    + "Use a later PanelScope, or in Logic choose File, Export Raw Data, and save it as CSV."
            );
        }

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

    public string FilePath => _file.Name;

    /// <summary>What is wrong, in words that follow the file's name. It is known once the file has been read.</summary>
    public string? Damage { get; private set; }

    /// <summary>Whether it is Saleae's and not analog. The constructor says what else may be wrong with it.</summary>
    public static bool MayBeDigital(InputFile file)
    {
        ReadOnlySpan<byte> header = file.Bytes(0, FileHeaderLength);
        if (header.Length == FileHeaderLength)
        {
            bool isAnalog = BinaryPrimitives.ReadInt32LittleEndian(header[TypeField..]) == AnalogType;
            return header.StartsWith(Signature) && !isAnalog;
        }

        // A file that is cut before its type has only the name that Logic gave it to go by.
        bool startsRightly = header.StartsWith(Signature) || Signature.StartsWith(header);
        return startsRightly && Path.GetFileName(file.Name).StartsWith(FileNamePrefix, StringComparison.Ordinal);
    }

    /// <summary>
    /// Gives the level at the start of each chunk, at each flip, and lastly at the end. A damaged file gives what lies
    /// before the damage, which may be nothing.
    /// </summary>
    public IEnumerable<Point> Read()
    {
        using BinaryReader reader = OpenAt(Math.Min(FileHeaderLength, _file.Length));
        double time = double.NegativeInfinity;
        Point? end = null;
        ulong chunkCount = ReadChunkCount(reader);
        for (ulong chunkIndex = 0; chunkIndex < chunkCount; chunkIndex++)
        {
            if (ReadChunkHeader(reader) is not { } chunk)
                break;
            time = RequireInOrder(reader, time, chunk.Begin);
            bool isHigh = chunk.StartsHigh;
            yield return new Point(time, isHigh, IsFlip: false);

            for (ulong flip = 0; flip < chunk.FlipCount; flip++)
            {
                // The lost flip may have come at any moment, so nothing is known after the last whole one.
                if (ReadTime(reader) is not { } flipTime)
                    yield break;
                time = RequireInOrder(reader, time, flipTime);
                isHigh = !isHigh;
                yield return new Point(time, isHigh, IsFlip: true);
            }

            if (!double.IsFinite(chunk.End))
            {
                Damage = "has an end time that is not a number";
                yield break;
            }

            end = new Point(Math.Max(chunk.End, time), isHigh, IsFlip: false);
        }

        if (end is { } lastPoint)
            yield return lastPoint;
    }

    private ulong ReadChunkCount(BinaryReader reader)
    {
        if (!_isVersion1)
            return 1;
        if (!HasBytes(reader, sizeof(ulong)))
        {
            Damage = CutShort;
            return 0;
        }

        ulong count = reader.ReadUInt64();
        return count > 0 ? count : throw Problem("it holds no data. Export it again.");
    }

    /// <summary>Gives null, and sets the damage, if the header is cut or has no time to begin at.</summary>
    private ChunkHeader? ReadChunkHeader(BinaryReader reader)
    {
        int rateLength = _isVersion1 ? sizeof(double) : 0;
        if (!HasBytes(reader, ChunkHeaderLength + rateLength))
        {
            Damage = CutShort;
            return null;
        }

        bool startsHigh = reader.ReadUInt32() != 0;
        if (_isVersion1)
        {
            double rate = reader.ReadDouble();
            if (rate is >= 1 and <= MaxRate)
                Rate = (long)Math.Round(rate);
        }

        if (ReadTime(reader) is not { } begin)
            return null;
        double end = reader.ReadDouble();
        ulong flipCount = reader.ReadUInt64();
        return new ChunkHeader(startsHigh, begin, end, flipCount);
    }

    /// <summary>Gives null, and sets the damage, if the time is cut or is no number.</summary>
    private double? ReadTime(BinaryReader reader)
    {
        if (!HasBytes(reader, sizeof(double)))
        {
            Damage = CutShort;
            return null;
        }

        double time = reader.ReadDouble();
        if (double.IsFinite(time))
            return time;
        Damage = $"has a time that is not a number at byte {reader.BaseStream.Position - sizeof(double)}";
        return null;
    }

    private bool HasBytes(BinaryReader reader, int count) => count <= _file.Length - reader.BaseStream.Position;

    private double RequireInOrder(BinaryReader reader, double previous, double time)
    {
        if (time < previous)
            throw Problem($"time runs backwards at byte {reader.BaseStream.Position}. Export it again.");
        return time;
    }

    private BinaryReader OpenAt(long offset)
    {
        var stream = new BufferedStream(_file.Slice(), BufferSize) { Position = offset };
        return new BinaryReader(stream);
    }

    private CaptureException Problem(string problem) => new(_file.Name, problem);

    /// <summary>The level from a time on. A point that is no flip marks a chunk's start or the file's end.</summary>
    internal readonly record struct Point(double Seconds, bool IsHigh, bool IsFlip);

    private readonly record struct ChunkHeader(bool StartsHigh, double Begin, double End, ulong FlipCount);
}
