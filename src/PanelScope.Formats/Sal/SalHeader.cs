namespace PanelScope.Formats;

/// <summary>The start of a channel's entry. Sample numbers count from the start of the recording.</summary>
/// <param name="Version">The layout of its blocks.</param>
/// <param name="Rate">Samples a second.</param>
/// <param name="TrimStart">The first sample that a trim kept. The blocks may reach beyond a trim on both sides.</param>
/// <param name="TrimEnd">The first sample after those that a trim kept.</param>
/// <param name="BlockCount">How many blocks follow.</param>
internal sealed record SalHeader(long Version, double Rate, long? TrimStart, long? TrimEnd, long BlockCount)
{
    private const int OldestVersion = 1;
    private const int NewestVersion = 3;
    private const int DigitalType = 100;
    private const int WallClockBytes = 16;

    // A thousand times what any of Saleae's analyzers does.
    private const double HighestRate = 1e12;

    private static ReadOnlySpan<byte> Signature => "<SALEAE>"u8;

    /// <exception cref="CaptureException">The version is unknown.</exception>
    /// <exception cref="SalDamageException">It is no header of a digital channel.</exception>
    public static SalHeader Read(string file, SalEntryReader entry)
    {
        Span<byte> signature = stackalloc byte[Signature.Length];
        entry.Fill(signature);
        if (!signature.SequenceEqual(Signature))
            throw new SalDamageException("has no header");

        long version = entry.ReadUInt32();
        if (version is < OldestVersion or > NewestVersion)
        {
            string upgrade = version > NewestVersion ? " Or use a later PanelScope." : "";
            throw new CaptureException(
                file,
                $"its channels are in version {version} of Saleae's session format, and only versions "
                    + $"{OldestVersion} to {NewestVersion} can be read. {SalCapture.ExportAdvice}{upgrade}"
            );
        }

        long type = entry.ReadUInt32();

        // This byte is 1 in every known file.
        entry.Skip(1);
        double rate = entry.ReadDouble();
        entry.Skip(WallClockBytes);
        long? firstKept = ReadOptionalSample(entry);
        long? lastKept = ReadOptionalSample(entry);
        long blockCount = entry.ReadInt64();

        bool isSound = type == DigitalType && rate is >= 1 and <= HighestRate && blockCount >= 0;
        if (!isSound || lastKept < firstKept)
            throw new SalDamageException("has an impossible header");
        return new SalHeader(version, rate, firstKept, lastKept + 1, blockCount);
    }

    private static long? ReadOptionalSample(SalEntryReader entry)
    {
        if (!entry.ReadFlag())
            return null;
        long sample = entry.ReadInt64();
        if (sample is < 0 or >= Limits.Samples)
            throw new SalDamageException("has an impossible trim");
        return sample;
    }
}
