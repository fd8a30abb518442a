namespace PanelScope.Decoders;

/// <summary>
/// The 74HC165 that holds the keys. A scan is the first eight clocks after load rises; later bits only echo the data
/// line.
/// </summary>
internal sealed class Lj4PanelKeys(DecoderContext context, PanelOutput output, Lj4PanelDisplay display)
{
    private readonly AnnotationOutput _keyBytes = context[Lj4Panel.KeyByte];
    private readonly bool _isProbed = context.Line(Lj4Panel.KeyData).IsConnected;
    private bool _isScanning;
    private long _scanStart;
    private int _scannedBits;
    private byte _scanned;
    private byte _keysDown;

    public void BeginScan()
    {
        _isScanning = true;
        _scannedBits = 0;
        _scanned = 0;
    }

    public void CancelScan() => _isScanning = false;

    public void Shift(long sample, bool isHigh)
    {
        if (!_isScanning)
            return;
        if (_scannedBits == 0)
            _scanStart = sample;

        _scanned = (byte)((_scanned << 1) | (isHigh ? 1 : 0));
        _scannedBits++;
        if (_scannedBits == Lj4Panel.ByteBits)
            EndScan(sample);
    }

    private void EndScan(long end)
    {
        _isScanning = false;

        // A driver that scans the keys has finished writing, whether or not the capture shows their line.
        display.Publish();
        if (!_isProbed)
            return;

        _keyBytes.Put(_scanStart, end, $"Keys {_scanned:X2}", $"{_scanned:X2}");
        byte changed = (byte)(_scanned ^ _keysDown);
        _keysDown = _scanned;
        foreach (string key in Lj4Panel.Keys.Lit(changed))
        {
            bool isDown = (_keysDown & (1 << Lj4Panel.Keys.Bit(key))) != 0;
            KeyAction action = isDown ? KeyAction.Press : KeyAction.Release;
            string detail = output.Key(_scanStart, end, key, action);
            output.Exchange(new Exchange(_scanStart, end, Side.Panel, "key", detail) { Kind = ExchangeKind.Key });
        }
    }
}
