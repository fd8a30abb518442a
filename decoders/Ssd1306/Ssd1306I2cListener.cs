using static PanelScope.Decoders.Ssd1306ControlBytes;

namespace PanelScope.Decoders;

/// <summary>Gathers the evidence at one of the display's two addresses.</summary>
internal sealed class Ssd1306I2cListener(int device) : II2cSink
{
    private readonly List<byte> _transfer = [];
    private bool _isWrittenTo;

    public int Device => device;

    public Ssd1306Evidence Evidence { get; } = new();

    public int Calls { get; private set; }

    public int AnsweredCalls { get; private set; }

    public bool HasBytes { get; private set; }

    public void OnStart(long sample) => EndTransfer();

    public void OnStop(long sample) => EndTransfer();

    public void OnAddress(I2cAddress address, I2cByte sent)
    {
        _isWrittenTo = address.Device == device && !address.IsRead;
        if (!_isWrittenTo)
            return;
        Calls++;
        if (sent.IsAcked)
            AnsweredCalls++;
    }

    public void OnByte(I2cByte data)
    {
        if (_isWrittenTo)
            _transfer.Add(data.Value);
    }

    /// <summary>A transfer that slipped says nothing of the device.</summary>
    public void OnLeftover(long start, long end, long clocks) => _transfer.Clear();

    /// <summary>Also for the transfer that the end of the survey cuts.</summary>
    public void EndTransfer()
    {
        HasBytes |= _transfer.Count > 0;
        Ssd1306ControlBytes controlBytes = default;
        foreach (byte value in _transfer)
        {
            Role role = controlBytes.Take(value);
            if (role == Role.Control && !IsUsual(value))
            {
                Evidence.AddForeign();
                break;
            }

            if (role == Role.Command)
                Evidence.AddCommand(value);
            else if (role == Role.Data)
                Evidence.AddData();
        }

        _transfer.Clear();
        _isWrittenTo = false;
    }
}
