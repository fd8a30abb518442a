namespace PanelScope.Decoders;

/// <summary>A byte that was written to a port or read from it.</summary>
internal readonly record struct PortAccess(long Start, long End, byte Value, bool IsRead, bool IsAcked);

/// <summary>Holds one device's latest bytes, until they show that it strobes a display and with which pin.</summary>
/// <param name="possiblePins">The wirings to choose from.</param>
internal sealed class BackpackFinder(IReadOnlyList<BackpackPins> possiblePins)
{
    private const int MostHeld = 64;

    // Two bytes. Chance gives a clean fall once in 512 writes.
    private const int FewestFalls = 4;

    // Drivers write the port two to four times for a nibble, and a few times more as they start.
    private const int MostWritesForAFall = 6;

    private readonly Queue<PortAccess> _held = [];

    // For each wiring, the numbers of the writes that were its latest clean falls.
    private readonly Queue<long>[] _falls = [.. possiblePins.Select(_ => new Queue<long>())];
    private long _writes;
    private byte _port;

    public IEnumerable<PortAccess> Held => _held;

    /// <summary>Gives the wiring once it is plain.</summary>
    public BackpackPins? Add(PortAccess access)
    {
        if (_held.Count == MostHeld)
            _held.Dequeue();
        _held.Enqueue(access);
        if (access.IsRead)
            return null;

        byte before = _port;
        _port = access.Value;
        _writes++;
        for (int wiring = 0; wiring < possiblePins.Count; wiring++)
        {
            if (!possiblePins[wiring].IsCleanFall(before, access.Value))
                continue;
            Queue<long> falls = _falls[wiring];
            falls.Enqueue(_writes);
            if (falls.Count < FewestFalls)
                continue;

            long writesSinceFirst = _writes - falls.Dequeue();
            if (writesSinceFirst <= (FewestFalls - 1) * MostWritesForAFall)
                return possiblePins[wiring];
        }

        return null;
    }
}
