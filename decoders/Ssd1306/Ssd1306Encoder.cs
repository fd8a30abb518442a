using static PanelScope.Decoders.PagedCommands;
using static PanelScope.Decoders.Ssd1306Protocol;

namespace PanelScope.Decoders;

/// <summary>Plays a driver with a frame buffer, on either bus. Damage counts bytes.</summary>
internal abstract class Ssd1306Encoder(Waveform wave) : PanelEncoder(wave)
{
    private const double PauseAfterFrame = 0.01;

    // A driver waits this long after the supply comes on.
    private const double PauseBeforeSetUp = 0.01;

    private const string RangesDriver = "ranges";
    private const string PagesDriver = "pages";
    private const string Sh1106Driver = "sh1106";

    private PixelCanvas _canvas = new(Columns, PagedMemory.Rows);
    private string _driver = RangesDriver;

    public override IReadOnlyList<Verb> Verbs =>
        [
            new($"driver {RangesDriver}|{PagesDriver}|{Sh1106Driver}", SetDriver),
            new("size WIDTH HEIGHT", SetSize),
            new("power-on [no-pump]", SetUp),
            new(PixelCanvas.TextUsage, SendText),
            new(PixelCanvas.PixelsUsage, SendPixels),
            new("display on|off", words => SendCommands(words.OneOf("on", "off") == "on" ? On : Off)),
            new("contrast LEVEL", words => SendCommands(Contrast, (byte)words.Number(0, byte.MaxValue))),
            new("command BYTE ...", words => SendCommands([words.Hex(), .. words.Rest(words.Hex)])),
            new("data BYTE ...", words => SendData([words.Hex(), .. words.Rest(words.Hex)])),
        ];

    /// <summary>A glass that is narrower than the memory shows its middle.</summary>
    private int FirstColumn => ((Columns - _canvas.Width) / 2) + (_driver == Sh1106Driver ? Sh1106FirstColumn : 0);

    protected abstract void SendCommands(params ReadOnlySpan<byte> bytes);

    protected abstract void SendData(ReadOnlySpan<byte> bytes);

    private void SetDriver(Arguments words) => _driver = words.OneOf(RangesDriver, PagesDriver, Sh1106Driver);

    private void SetSize(Arguments words)
    {
        const int SmallestWidth = 64;
        const int SmallestHeight = 16;
        int width = words.Number(SmallestWidth, Columns);
        int height = words.Number(SmallestHeight, PagedMemory.Rows);
        _canvas = new PixelCanvas(width, height);
    }

    private void SetUp(Arguments words)
    {
        // The values that the chip has after a reset.
        const byte UsualClock = 0x80;
        const byte UsualContrast = 0x7F;
        const byte AlongColumns = 0;
        const byte WithinPage = 2;

        bool hasPump = !words.Flag("no-pump");
        Wave.Wait(PauseBeforeSetUp);
        SendCommands(Off, ClockRate, UsualClock, Multiplex, (byte)(_canvas.Height - 1), RowOffset, 0, TopRow);
        if (_driver == Sh1106Driver)
        {
            SendCommands(Converter, hasPump ? ConverterOn : ConverterOff);
        }
        else
        {
            SendCommands(ChargePump, hasPump ? PumpOn : PumpOff);
            SendCommands(AddressingMode, _driver == RangesDriver ? AlongColumns : WithinPage);
        }

        SendCommands(ColumnsMirrored, RowsMirrored, Contrast, UsualContrast, ShowMemory, Normal, On);
        Wave.Wait(PauseAfterFrame);
    }

    private void SendText(Arguments words)
    {
        _canvas.DrawText(words);
        Send(new PixelArea(0, 0, _canvas.Width, _canvas.Height));
    }

    private void SendPixels(Arguments words) => Send(_canvas.DrawPixels(words));

    private void Send(PixelArea area)
    {
        int left = FirstColumn + area.Left;
        if (_driver == RangesDriver)
        {
            byte right = (byte)(left + area.Width - 1);
            SendCommands(ColumnRange, (byte)left, right, PageRange, (byte)area.FirstPage, (byte)area.LastPage);
        }

        for (int page = area.FirstPage; page <= area.LastPage; page++)
        {
            if (_driver != RangesDriver)
                SendCommands(Address(page, left));
            SendData(_canvas.Page(page).Slice(area.Left, area.Width));
        }

        Wave.Wait(PauseAfterFrame);
    }
}
