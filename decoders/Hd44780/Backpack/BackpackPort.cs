namespace PanelScope.Decoders;

/// <summary>Turns the bytes of a backpack's port into strobes. Its pins change as each byte is acknowledged.</summary>
internal sealed class BackpackPort(BackpackPins pins, Hd44780Framer framer, Hd44780Panel panel)
{
    private byte? _port;
    private byte? _readBack;

    // Null unless E was seen to rise. A PCF8574 powers up with every pin high, and the first fall is no strobe.
    private long? _rise;

    public bool WasEverLit { get; private set; }

    public void Take(PortAccess access)
    {
        if (access.IsRead)
        {
            _readBack = access.Value;
            return;
        }

        byte port = access.Value;
        panel.SetAnswered(access.IsAcked);
        FollowBacklight(access);
        bool wasEnabled = _port is { } before && pins.IsEnabled(before);
        if (pins.IsEnabled(port) && !wasEnabled && port != byte.MaxValue)
        {
            _rise = access.Start;
            _readBack = null;
        }

        if (wasEnabled && !pins.IsEnabled(port))
            EndStrobe(_port!.Value, access.End);
        _port = port;
    }

    private void FollowBacklight(PortAccess access)
    {
        bool isLit = pins.IsLit(access.Value);
        WasEverLit |= isLit;
        if (_port is not { } before)
        {
            panel.BeginBacklight(isLit);
            return;
        }

        if (isLit == pins.IsLit(before))
            return;
        framer.Idle(access.End);
        panel.SwitchBacklight(access.End, isLit);
    }

    private void EndStrobe(byte port, long fall)
    {
        if (_rise is not { } rise)
            return;
        _rise = null;

        // Of a status, a driver may fetch only the half with the busy flag, or none. What it leaves says "ready".
        bool isRead = (port & pins.ReadWrite) != 0;
        byte value = pins.DataOf(isRead ? _readBack.GetValueOrDefault() : port);
        framer.Take(new Strobe(rise, fall, value, IsData: (port & pins.RegisterSelect) != 0, isRead));
    }
}
