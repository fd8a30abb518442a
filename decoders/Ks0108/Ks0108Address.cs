using static PanelScope.Decoders.Ks0108Protocol;

namespace PanelScope.Decoders;

/// <summary>Where one controller's next data byte goes. Each part is null until a command sets it.</summary>
internal sealed class Ks0108Address
{
    public int? Page { get; private set; }

    public int? Column { get; private set; }

    /// <summary>Takes any command. Those that are no address change nothing.</summary>
    public void Apply(int command)
    {
        Ks0108Command kind = KindOf(command);
        if (kind == Ks0108Command.Page)
            Page = command & PageMask;
        else if (kind == Ks0108Command.Column)
            Column = command & ColumnMask;
    }

    /// <summary>Follows a write or a read of data. The column wraps, and the page stays.</summary>
    public void Step() => Column = (Column + 1) & ColumnMask;
}
