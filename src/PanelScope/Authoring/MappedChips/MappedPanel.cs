namespace PanelScope.Authoring;

/// <summary>
/// All of a <see cref="MappedChip"/>'s decoder but its framing. It keeps the memory, shows it when an update is
/// complete, and names the keys.
/// </summary>
public sealed class MappedPanel
{
    // The frames of one update are up to 2 ms apart in the recordings, and updates 10 ms or more.
    private const double SettleSeconds = 0.005;

    // A CPU that never rests still has its screen shown.
    private const double LongestUpdateSeconds = 0.1;

    private readonly PanelOutput _output;
    private readonly PanelFile? _file;
    private readonly PanelPainter? _painter;
    private readonly ChipMemory _memory;
    private readonly long _settle;
    private readonly long _longestUpdate;

    // What a damaged frame may have changed, until it is written again.
    private readonly HashSet<(MemoryArea Area, int Entry)> _inDoubt = [];
    private ChipBit[] _keysDown = [];
    private Update? _update;
    private bool _isOn = true;
    private Screen? _shown;

    /// <summary>Takes the chip from the decoder's instrument, and the panel from its options.</summary>
    public MappedPanel(DecoderContext context, PanelOutput output)
    {
        _output = output;
        _file = context.Instance.Layer.Panel;
        _painter = _file is null ? null : new PanelPainter(_file);
        _memory = new ChipMemory(context.Instance.Descriptor.Instrument!.Chip!);
        _settle = context.Samples(SettleSeconds);
        _longestUpdate = context.Samples(LongestUpdateSeconds);
    }

    /// <summary>The sample from which a pause completes the update that is under way, if there is one.</summary>
    internal long? SettlesAt => _update?.End + _settle;

    /// <summary>Whether the last read found any key down.</summary>
    public bool HasKeysDown => _keysDown.Length > 0;

    /// <summary>How a chip's panel looks: as its file says, or else as a table of its memory.</summary>
    public static PanelLayout Layout(StackLayer layer) => layer.Panel?.Layout ?? MemoryGrid.Layout;

    /// <summary>Says that no frame that is yet to be told starts before a sample.</summary>
    public void Reach(long sample)
    {
        if (sample >= SettlesAt)
            Publish(isComplete: true);
    }

    /// <summary>Takes a whole frame that writes. Its <see cref="Write"/> and <see cref="Switch"/> follow.</summary>
    public void BeginFrame(long start, long end)
    {
        Reach(start);
        if (start - _update?.Start > _longestUpdate)
            Publish(isComplete: true);
        if (_update is null)
            _memory.BeginUpdate();
        _update = (_update ?? new Update(start, end)) with { End = end };
    }

    /// <summary>Sets one entry of a memory.</summary>
    public void Write(MemoryArea area, int entry, byte value)
    {
        _memory.Write(area, entry, value);
        _inDoubt.Remove((area, entry));
    }

    /// <summary>Switches the display on or off. Its memory stays.</summary>
    public void Switch(bool isOn) => _isOn = isOn;

    /// <summary>Takes a frame that was lost and may have been a write. The update around it is not shown.</summary>
    public void LoseFrame(long start, long end)
    {
        BeginFrame(start, end);
        _update = _update! with { IsDamaged = true };
        _inDoubt.UnionWith(_memory.Written.Where(entry => entry.Area.Kind != AreaKind.Shapes));
    }

    /// <summary>Takes the keys that are down, and reports those that have moved.</summary>
    public void SetKeys(long start, long end, ChipBit[] down)
    {
        Reach(start);
        foreach (ChipBit key in _keysDown.Except(down))
            PutKey(start, end, key, KeyAction.Release);
        foreach (ChipBit key in down.Except(_keysDown))
            PutKey(start, end, key, KeyAction.Press);
        _keysDown = down;
    }

    /// <summary>Shows the last update. The decoder must call it when it finishes.</summary>
    public void Finish(long end) => Publish(isComplete: end >= SettlesAt);

    private void PutKey(long start, long end, ChipBit key, KeyAction action)
    {
        string name = _file?.Keys.GetValueOrDefault(key) ?? $"Key {key.Place}";
        string words = _output.Key(start, end, new KeyEntry(name, action, shift: false) { Bit = key });
        _output.Exchange(new Exchange(start, end, Side.Panel, "key", words) { Kind = ExchangeKind.Key });
    }

    private void Publish(bool isComplete)
    {
        Update? update = _update;
        _update = null;
        if (update is null or { IsDamaged: true })
            return;

        Screen content = _painter?.Paint(_memory) ?? Grid();
        bool hasNothingToShow = content.Cells.Count > 0 && content.Cells.All(cell => cell.Character == Cell.Unwritten);
        if (_isOn && (!_memory.Written.Any() || (hasNothingToShow && content.Indicators.Count == 0)))
            return;

        Screen screen = content with
        {
            Brightness = _isOn ? 1 : 0,
            IsUncertain = content.IsUncertain || _inDoubt.Count > 0,
        };
        if (screen.Equals(_shown))
            return;
        if (!isComplete)
            screen = screen with { IsUncertain = true };
        _shown = screen;
        _output.Show(update.Start, update.End, screen);
        PutExchange(update, screen);
    }

    // A rewrite that changes nothing keeps the marks of the last change, and so is no new screen.
    private Screen Grid() =>
        _shown?.Memory is { } before && before.HoldsTheSameAs(_memory)
            ? _shown with
            {
                IsUncertain = false,
            }
            : MemoryGrid.Draw(new ChipMemory(_memory), _shown?.Memory);

    private void PutExchange(Update update, Screen screen) =>
        _output.Exchange(
            new Exchange(update.Start, update.End, Side.Cpu, "screen", screen.Describe())
            {
                Kind = ExchangeKind.Text,
                Written = _file is null || screen.IsUncertain ? null : screen,
            }
        );

    /// <summary>The frames that write, from one pause to the next.</summary>
    private sealed record Update(long Start, long End, bool IsDamaged = false);
}
