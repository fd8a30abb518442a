using System.Numerics;

namespace PanelScope.Decoders;

/// <summary>The data bits and parity that suit the lines of one link best.</summary>
/// <param name="PayloadBits">The bits between start and stop.</param>
/// <param name="Parity">The value of the option, or null for none.</param>
internal sealed record UartFraming(int PayloadBits, string? Parity)
{
    public const int ShortestPayload = 5;
    public const int UsualPayload = 8;
    public const int LongestPayload = 10;

    private const string Even = "even";
    private const string Odd = "odd";

    // Idle time reads as more bits that are always 1, and real data often has its top bits set. So a rare length needs
    // this many different values, or as many bits of other evidence, for each bit by which it differs from 8.
    private const int CostOfRareBit = 12;

    // More values than that must not make up for stop bits that are missing.
    private const int MostValuesCounted = CostOfRareBit + 2;

    // A ninth data bit would explain away any framing error, so it must be low in more than about 1 frame in 20.
    private const double CostOfNinthBitPerFrame = 0.3;

    // Chance gives a half. The rest is room for a link with parity errors.
    private const double LeastShareOfFrames = 0.8;

    // A value with the wrong parity outweighs this many with the right one.
    private const int ValuesPerException = 3;

    // Different values needed to believe in a parity bit that might be data. Chance gives six alike once in 32 links.
    // Seven data bits belong to terminals and meters at classic rates, and are doubted elsewhere.
    private const int ValuesForClassicParity = 6;
    private const int ValuesForRareParity = 12;
    private const int ValuesForNinthBit = 1;

    // Different values needed to believe in a parity bit that is always 1. Being wrong there changes no byte.
    private const int ValuesForIdleParity = 5;

    public static IEnumerable<int> Payloads => Enumerable.Range(ShortestPayload, LongestPayload - ShortestPayload + 1);

    public int DataBits => Parity is null ? PayloadBits : PayloadBits - 1;

    /// <summary>Chooses for some lines together, since one of them may say too little to tell.</summary>
    public static UartFraming Choose(IReadOnlyList<UartParse> lines, double rate)
    {
        int values = lines.SelectMany(line => line.Frames).DistinctBy(frame => frame.Payload).Count();
        int frames = lines.Sum(line => line.Frames.Count);
        Dictionary<int, Option> options = Payloads.ToDictionary(bits => bits, bits => Try(lines, bits, rate));
        Option best = options.Values.MinBy(option => option.Cost + Rarity(option.Framing, values, frames))!;

        // Bytes that all have an odd number of ones are also 8E1, if there is always room for the parity bit.
        Option longer = options[UsualPayload + 1];
        bool hidesParity =
            best.Framing is { PayloadBits: UsualPayload, Parity: null }
            && longer is { Framing.Parity: Even, ParityErrors: 0 }
            && longer.Cost <= best.Cost
            && values >= ValuesForIdleParity;
        return hidesParity ? longer.Framing : best.Framing;
    }

    /// <summary>Whether the decoder has settings for it. Ten bits can only be nine and parity.</summary>
    public static bool IsPossible(UartParse parse)
    {
        if (parse.PayloadBits < LongestPayload)
            return true;

        double evenShare = parse.Frames.Share(frame => ParityOf(frame.Payload) == Even);
        return Math.Max(evenShare, 1 - evenShare) >= LeastShareOfFrames;
    }

    /// <summary>The bits that it takes to name a framing, and to write the different values in it.</summary>
    private static double Rarity(UartFraming framing, int values, int frames)
    {
        if (framing.DataBits >= LongestPayload)
            return double.PositiveInfinity;

        bool isUsual = framing.PayloadBits == UsualPayload || framing.DataBits == UsualPayload;
        int rareBits = isUsual ? 0 : Math.Abs(framing.PayloadBits - UsualPayload);
        double forNinthBit = framing is { DataBits: > UsualPayload, Parity: null }
            ? CostOfNinthBitPerFrame * frames
            : 0;
        return (rareBits * CostOfRareBit) + forNinthBit + (Math.Min(values, MostValuesCounted) * framing.PayloadBits);
    }

    private static Option Try(IReadOnlyList<UartParse> lines, int payloadBits, double rate)
    {
        UartParse[] parses = [.. lines.Select(line => new UartParse(line.Pulses, line.Grid, payloadBits))];
        int[] payloads = [.. parses.SelectMany(parse => parse.Frames).Select(frame => frame.Payload)];
        int valuesNeeded = ValuesNeeded(payloadBits, rate);
        string? found = Array.Find([Even, Odd], parity => Holds(parity, payloads, valuesNeeded));
        int parityErrors = payloads.Count(payload => ParityOf(payload) != found);
        return new Option(new UartFraming(payloadBits, found), parses.Sum(parse => parse.Cost), parityErrors);
    }

    /// <summary>
    /// Counts different values too, so that one byte that is sent all the time does not decide alone.
    /// </summary>
    private static bool Holds(string parity, int[] payloads, int valuesNeeded)
    {
        int[] values = [.. payloads.Distinct()];
        int agreeing = values.Count(value => ParityOf(value) == parity);
        int disagreeing = values.Length - agreeing;

        // A ninth bit is seldom anything but parity, so there errors are more readily believed.
        int weight = valuesNeeded == ValuesForNinthBit ? 1 : ValuesPerException;
        return agreeing - (weight * disagreeing) >= valuesNeeded
            && payloads.Share(payload => ParityOf(payload) == parity) >= LeastShareOfFrames;
    }

    private static int ValuesNeeded(int payloadBits, double rate) =>
        payloadBits switch
        {
            ShortestPayload => int.MaxValue,
            > UsualPayload => ValuesForNinthBit,
            UsualPayload when UartRates.IsClassic(rate) => ValuesForClassicParity,
            _ => ValuesForRareParity,
        };

    private static string ParityOf(int payload) => BitOperations.PopCount((uint)payload) % 2 == 0 ? Even : Odd;

    private sealed record Option(UartFraming Framing, double Cost, int ParityErrors);
}
