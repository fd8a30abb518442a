using static PanelScope.Decoders.Hp53131aProtocol;

namespace PanelScope.Decoders;

/// <summary>Plays the counter's CPU. A verb that changes the display sends one frame. Damage counts words.</summary>
internal sealed class Hp53131aEncoder : PanelEncoder
{
    // Seconds between the select's edges and the clocks. It is not documented; this is about two clock periods.
    private const double SelectMargin = 2e-6;

    // About 26 minutes of frames, so that a slip of the finger does not fill the memory.
    private const int MaxRefreshes = 100_000;

    private static readonly FlagNames IndicatorNames = new([.. Labels, .. UnitLamps.Select(lamp => lamp.Name)]);

    private readonly SerialPen _pen;
    private readonly Line _data;
    private readonly Line _select;
    private IReadOnlyList<Cell> _text = CellWriter.Parse("", Cells);
    private string[] _litIndicators = [];
    private int[] _brightCells = [];

    public Hp53131aEncoder(Waveform wave)
        : base(wave)
    {
        Line clock = wave.Add(Spi.Clock, true);
        _data = wave.Add(Spi.Mosi.Channel, false);
        _select = wave.Add(Spi.Select, false);
        _pen = new SerialPen(wave, clock, 1.0 / ClockRate, idlesHigh: true);
    }

    public override IReadOnlyList<string> DamageKinds => [SerialPen.ExtraClock, SerialPen.MissingClock];

    public override IReadOnlyList<Verb> Verbs =>
        [
            new("text TEXT", SetText),
            new("indicators NAME ...", SetIndicators),
            new("bright CELL ...", SetBrightCells),
            new("blink", _ => Send(BuildFrame(isBlinkedOff: true))),
            new("refresh COUNT", arguments => SendFrames(arguments.Number(1, MaxRefreshes))),
            new("send BYTE ...", arguments => Send(arguments.Rest(() => ParseWord(arguments)))),
        ];

    private static uint ParseWord(Arguments arguments)
    {
        uint word = 0;
        for (int index = 0; index < sizeof(uint); index++)
            word = (word << 8) | arguments.Hex();
        return word;
    }

    private void SetText(Arguments arguments)
    {
        _text = CellWriter.Parse(arguments.Word(), Cells);
        SendFrames(1);
    }

    private void SetIndicators(Arguments arguments)
    {
        _litIndicators = IndicatorNames.Lit(IndicatorNames.Read(arguments));
        SendFrames(1);
    }

    private void SetBrightCells(Arguments arguments)
    {
        // A script counts cells from 1 at the left, and the bus from 0 at the right.
        int[] cells = arguments.Rest(() => Cells - arguments.Number(1, Cells));
        if (cells.Length > ExtraWords)
            throw arguments.Wrong($"at most {ExtraWords} cells can be bright");

        _brightCells = cells;
        SendFrames(1);
    }

    private void SendFrames(int count)
    {
        uint[] frame = BuildFrame(isBlinkedOff: false);
        for (int sent = 0; sent < count; sent++)
            Send(frame);
    }

    /// <param name="isBlinkedOff">Whether the bright cells are blank but for their extra words.</param>
    private uint[] BuildFrame(bool isBlinkedOff)
    {
        var cellsToRepeat = new Queue<int>(_brightCells);
        var frame = new List<uint>();
        foreach (int cell in Order)
        {
            if (cell == Extra)
                frame.Add(cellsToRepeat.Count > 0 ? BuildWord(cellsToRepeat.Dequeue()) : Filler);
            else if (isBlinkedOff && _brightCells.Contains(cell))
                frame.Add(CellBit(cell));
            else
                frame.Add(BuildWord(cell));
        }

        return [.. frame];
    }

    private uint BuildWord(int cell)
    {
        Cell content = _text[IndexFromLeft(cell)];
        if (Hp53131aFont.PatternOf(content.Character) is not { } segmentBits)
            throw Bytes.NoSuchCharacter(content.Character);

        int mark = Array.IndexOf(Marks, content.Marks);
        bool isMarkOnUnitCell = cell == UnitCell && content.Marks != CellMarks.None;
        if (mark < 0 || isMarkOnUnitCell)
            throw new PanelScopeException("a cell has one mark, and the last has none. Change the text.");

        uint markBits = (uint)mark << FirstMarkBit;
        return CellBit(cell) | IndicatorBits(cell) | markBits | segmentBits;
    }

    private uint IndicatorBits(int cell)
    {
        uint bits = _litIndicators.Contains(Labels[cell]) ? LabelBit : 0;
        if (cell != UnitCell)
            return bits;

        foreach ((uint bit, string name) in UnitLamps)
        {
            if (_litIndicators.Contains(name))
                bits |= bit;
        }

        return bits;
    }

    private void Send(uint[] words)
    {
        foreach (uint word in words)
            SendWord(word);
    }

    private void SendWord(uint word)
    {
        const uint HighestBit = 1u << (WordBits - 1);
        const double ClockingTime = (double)WordBits / ClockRate;

        Wave.Set(_select, true);
        Wave.Hold(SelectMargin);
        _pen.Send(WordBits, NextDamage(), bit => Wave.Set(_data, (word & (HighestBit >> bit)) != 0));
        Wave.Hold(SelectMargin);
        Wave.Set(_select, false);
        Wave.Hold(WordPeriod - (2 * SelectMargin) - ClockingTime);
    }
}
