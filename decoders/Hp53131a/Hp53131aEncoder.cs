using static PanelScope.Decoders.Hp53131aProtocol;

namespace PanelScope.Decoders;

/// <summary>Plays the counter's CPU. Each verb sends one frame of the display as it then is. Damage counts words.</summary>
internal sealed class Hp53131aEncoder : PanelEncoder
{
    private static readonly FlagNames Lamps = new([.. Labels, .. UnitLamps.Select(lamp => lamp.Name)]);

    private readonly Line _data,
        _select;
    private readonly SerialPen _pen;
    private IReadOnlyList<Cell> _cells = CellWriter.Parse("", Cells);
    private string[] _lit = [];
    private int[] _bright = [];

    public Hp53131aEncoder(Waveform wave)
        : base(wave)
    {
        _pen = new SerialPen(wave, wave.Add(Spi.Clock, true), 1.0 / ClockRate, idlesHigh: true);
        (_data, _select) = (wave.Add(Spi.Mosi.Channel, false), wave.Add(Spi.Select, false));
    }

    public override IReadOnlyList<string> DamageKinds => [SerialPen.ExtraClock, SerialPen.MissingClock];

    public override IReadOnlyList<Verb> Verbs =>
        [
            new("text TEXT", words => Refresh(() => _cells = CellWriter.Parse(words.Word(), Cells))),
            new("indicators NAME ...", words => Refresh(() => _lit = Lamps.Lit(Lamps.Read(words)))),
            new("bright CELL ...", words =>
                Refresh(() =>
                    _bright = words.Rest(() => Cells - words.Number(1, Cells)) is { Length: <= 4 } cells
                        ? cells
                        : throw words.Wrong("at most 4 cells can be bright")
                )
            ),
            new("blink", _ => Send(Frame(blanksBright: true))),
            new("refresh COUNT", words =>
                Send(Enumerable.Repeat(Frame(blanksBright: false), words.Number(1, 100_000)).SelectMany(frame => frame))
            ),
            new("send BYTE ...", words =>
                Send(
                    words.Rest(() =>
                        (uint)((words.Hex() << 24) | (words.Hex() << 16) | (words.Hex() << 8) | words.Hex())
                    )
                )
            ),
        ];

    private void Refresh(Action change)
    {
        change();
        Send(Frame(blanksBright: false));
    }

    private uint[] Frame(bool blanksBright)
    {
        var extras = new Queue<int>(_bright);
        return
        [
            .. Order.Select(cell =>
                cell == Extra
                    ? extras.TryDequeue(out int bright)
                        ? Word(bright)
                        : Filler
                    : blanksBright && _bright.Contains(cell)
                        ? CellBit(cell)
                        : Word(cell)
            ),
        ];
    }

    private uint Word(int cell)
    {
        Cell content = _cells[Cells - 1 - cell];
        int glyph = Array.FindIndex(Font, candidate => candidate.Character == content.Character),
            mark = Array.IndexOf(Marks, content.Marks);
        if (glyph < 0 || mark < 0 || (cell == 0 && mark > 0))
            throw glyph < 0
                ? Bytes.NoSuchCharacter(content.Character)
                : new PanelScopeException("a cell has one mark, and the last has none. Change the text.");
        return CellBit(cell)
            | Font[glyph].Pattern
            | ((uint)mark << FirstMarkBit)
            | (_lit.Contains(Labels[cell]) ? Label : 0)
            | UnitLamps
                .Where(lamp => cell == 0 && _lit.Contains(lamp.Name))
                .Aggregate(0u, (all, lamp) => all | lamp.Bit);
    }

    private void Send(IEnumerable<uint> words)
    {
        const double Setup = 2e-6;
        foreach (uint word in words)
        {
            Wave.Set(_select, true);
            Wave.Hold(Setup);
            _pen.Send(32, NextDamage(), bit => Wave.Set(_data, (word << bit) >= 0x8000_0000));
            Wave.Hold(Setup);
            Wave.Set(_select, false);
            Wave.Hold(WordPeriod - (2 * Setup) - (32.0 / ClockRate));
        }
    }
}
