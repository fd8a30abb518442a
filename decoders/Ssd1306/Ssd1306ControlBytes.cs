using static PanelScope.Decoders.Ssd1306Protocol;

namespace PanelScope.Decoders;

/// <summary>Tells what each byte of an I2C transfer is. The default stands at the start of a transfer.</summary>
internal struct Ssd1306ControlBytes
{
    private Role _next;
    private bool _isSingle;

    public enum Role
    {
        Control,
        Command,
        Data,
    }

    /// <summary>Whether the six bits of a control byte that mean nothing are zero, as drivers leave them.</summary>
    public static bool IsUsual(byte control) => (control & ~(DataBit | SingleBit)) == 0;

    public Role Take(byte value)
    {
        Role role = _next;
        if (role == Role.Control)
        {
            _next = (value & DataBit) != 0 ? Role.Data : Role.Command;
            _isSingle = (value & SingleBit) != 0;
        }
        else if (_isSingle)
        {
            _next = Role.Control;
        }

        return role;
    }
}
