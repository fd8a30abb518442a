namespace PanelScope.Tests;

/// <summary>Draws synthetic SPI: the clock on D0, data on D1, and the select, if there is one, on D2.</summary>
internal sealed class PlainSpiPen(int mode = 0, bool? selectsWhenHigh = false)
{
    public const int Clock = 0;
    public const int Data = 1;
    public const int Select = 2;

    public WirePen Wires { get; } = new(mode >= 2, false, selectsWhenHigh == false);

    /// <summary>Gives the samples in each half of a clock period.</summary>
    public Func<double> Half { get; init; } = () => 4;

    public static string Bits(params byte[] bytes) => string.Concat(bytes.Select(value => $"{value:B8}"));

    public static string RandomBits(Random random, int count) => new(random.GetItems<char>(['0', '1'], count));

    /// <summary>Sends bits between two rests. A space among them is a pause of ten periods.</summary>
    public void Transfer(string bits, double restInPeriods = 20)
    {
        Wires.Wait(restInPeriods * Half());
        Wires.Set(Select, selectsWhenHigh == true, Half());
        Send(bits);
        Wires.Wait(Half());
        Wires.Set(Select, selectsWhenHigh == false, restInPeriods * Half());
    }

    public void Send(string bits)
    {
        foreach (char bit in bits)
        {
            if (bit == ' ')
                Wires.Wait(20 * Half());
            else
                SendBit(bit == '1');
        }
    }

    private void SendBit(bool bit)
    {
        bool idlesHigh = mode >= 2;
        bool readsOnLeadingEdge = mode % 2 == 0;
        if (readsOnLeadingEdge)
        {
            Wires.Set(Data, bit, Half());
            Wires.Set(Clock, !idlesHigh, Half());
            Wires.Set(Clock, idlesHigh);
        }
        else
        {
            Wires.Set(Clock, !idlesHigh);
            Wires.Set(Data, bit, Half());
            Wires.Set(Clock, idlesHigh, Half());
        }
    }
}
