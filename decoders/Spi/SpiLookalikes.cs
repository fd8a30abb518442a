namespace PanelScope.Decoders;

/// <summary>
/// Serial buses without a select, whose clock may also come in bursts of one length. Timing cannot tell them from SPI.
/// But SPI fixes none of its bits, so bits that keep to another bus's rules are that bus.
/// </summary>
internal static class SpiLookalikes
{
    // Chance meets each rule below in one frame of eight at most.
    private const double LeastShare = 0.6;

    private const int I2cClocksPerByte = 9;
    private const int LeastI2cTransfers = 3;

    // A start bit, eight data bits, parity and a stop bit. The host may add a clock, as it holds the device off.
    private const int CharacterBits = 11;

    private const int MdioFrameBits = 64;
    private const int MdioPreambleBits = 32;
    private const int MdioTurnaroundEnd = 15;

    private const int SwdRequestBits = 8;
    private const int SwdTransferBits = 44;

    private const int SdCommandBits = 48;
    private const int SdHeaderBits = 8;

    public static bool Explain(SpiFraming framing, IReadOnlyList<SpiLineReading> data) =>
        data.Any(line => IsI2c(framing, line.Trace) || HasForeignFrames(framing, line));

    private static bool IsI2c(SpiFraming framing, Trace data) =>
        framing.Clock.Trace.BothWays.Any(scl => data.BothWays.Any(sda => IsI2c(framing, scl, sda)));

    /// <summary>Data falls while the clock is high, and moves so again after nine clocks a byte and one more.</summary>
    private static bool IsI2c(SpiFraming framing, Signal clock, Signal data)
    {
        long[] conditions = Array.FindAll(data.Trace.Edges.ToArray(), edge =>
            edge < clock.Trace.End && clock.IsHighAt(edge) && clock.IsHighAt(edge - 1)
        );
        int[] lengths =
        [
            .. conditions
                .Zip(conditions.Skip(1))
                .Where(pair => !data.IsHighAt(pair.First))
                .Select(pair => clock.CountRises(pair.First, pair.Second))
                .Where(clocks => clocks > 0),
        ];
        int transfers = lengths.Count(clocks => clocks > I2cClocksPerByte && clocks % I2cClocksPerByte == 1);

        // Eight bytes of SPI have the clocks of seven of I2C, so one such count does not outweigh many whole bytes.
        bool isOutweighed = framing.Words.IsBytes && framing.IsRepeated && transfers < LeastI2cTransfers;
        return transfers > 0 && transfers >= LeastShare * lengths.Length && !isOutweighed;
    }

    private static bool HasForeignFrames(SpiFraming framing, SpiLineReading line)
    {
        string[] bursts = [.. framing.Bursts.Select(burst => BitsOf(framing.Clock, burst, line))];
        return bursts.Share(bits => IsCharacter(bits, parity: 1)) >= LeastShare
            || bursts.Share(bits => IsCharacter(bits, parity: 0)) >= LeastShare
            || bursts.Share(IsSwdTransfer) >= LeastShare
            || bursts.Share(IsAnsweredSdCommand) >= LeastShare
            || IsMdio(string.Concat(bursts));
    }

    private static string BitsOf(SpiClock clock, SpiBurst burst, SpiLineReading line)
    {
        var data = new Signal(line.Trace, IsInverted: false);
        int firstEdge = clock.FirstEdge(burst, line.ReadsOnRise);
        var bits = new char[clock.Count(burst, line.ReadsOnRise)];
        for (int bit = 0; bit < bits.Length; bit++)
            bits[bit] = data.IsHighAt(clock[firstEdge + (2 * bit)]) ? '1' : '0';
        return new string(bits);
    }

    /// <summary>PS/2, or a UART that has a clock.</summary>
    private static bool IsCharacter(string bits, int parity) =>
        bits.Length is CharacterBits or CharacterBits + 1
        && bits[0] == '0'
        && bits[CharacterBits - 1] == '1'
        && ParityOf(bits.AsSpan(1, CharacterBits - 2)) == parity;

    /// <summary>A request of a start bit, four bits with even parity, a stop bit and a park bit. Then "OK".</summary>
    private static bool IsSwdTransfer(string burst)
    {
        ReadOnlySpan<char> bits = burst.AsSpan().TrimStart('0');
        if (bits.Length < SwdTransferBits)
            return false;

        // The target drives its answer from the other edge, so the turnaround may or may not be read as a bit.
        bool isRequest = bits is ['1', _, _, _, _, _, '0', '1', ..] && ParityOf(bits[1..6]) == 0;
        return isRequest && bits[SwdRequestBits..] is ['1', '0', '0', ..] or [_, '1', '0', '0', ..];
    }

    /// <summary>On a memory card's own bus the answer comes on the command's line, and repeats its number.</summary>
    private static bool IsAnsweredSdCommand(string burst)
    {
        ReadOnlySpan<char> command = burst.AsSpan().TrimStart('1');
        if (command.Length < SdCommandBits || command is not ['0', '1', ..] || command[SdCommandBits - 1] != '1')
            return false;

        ReadOnlySpan<char> answer = command[SdCommandBits..].TrimStart('1');
        return answer is ['0', '0', .. var rest] && rest.StartsWith(command[2..SdHeaderBits]);
    }

    /// <summary>Each frame is 32 ones, and 32 bits of which the first and the end of the turnaround are 0.</summary>
    private static bool IsMdio(string bits)
    {
        string opening = new string('1', MdioPreambleBits) + '0';
        int frames = 0;
        int found = bits.IndexOf(opening, StringComparison.Ordinal);
        while (found >= 0 && found + MdioFrameBits <= bits.Length)
        {
            if (bits[found + MdioPreambleBits + MdioTurnaroundEnd] == '0')
                frames++;
            found = bits.IndexOf(opening, found + MdioFrameBits, StringComparison.Ordinal);
        }

        return frames * MdioFrameBits >= LeastShare * bits.Length;
    }

    private static int ParityOf(ReadOnlySpan<char> bits) => bits.Count('1') % 2;
}
