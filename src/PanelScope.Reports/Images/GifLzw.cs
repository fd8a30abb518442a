namespace PanelScope.Reports;

/// <summary>
/// The LZW compression of GIF89a, appendix F. A code stands for a run of indices, and each run that is written makes a
/// new code for itself with one more index.
/// </summary>
internal sealed class GifLzw
{
    public const byte BitsInIndex = 8;

    private const int ClearCode = 1 << BitsInIndex;
    private const int EndCode = ClearCode + 1;
    private const int CodeLimit = 1 << 12;
    private const ushort NoCode = 0;

    // For each code and index, the code of that run with the index after it.
    private readonly ushort[] _longerRuns = new ushort[CodeLimit << BitsInIndex];
    private readonly List<int> _placesInUse = [];
    private readonly List<byte> _bytes = [];
    private int _bitsInCode;
    private int _waitingBits;
    private int _waitingCount;

    private int NextCode => EndCode + 1 + _placesInUse.Count;

    public byte[] Compress(ReadOnlySpan<byte> indices)
    {
        _bytes.Clear();
        ForgetRuns();
        Write(ClearCode);
        int run = indices[0];
        foreach (byte index in indices[1..])
        {
            int place = (run << BitsInIndex) | index;
            if (_longerRuns[place] != NoCode)
            {
                run = _longerRuns[place];
                continue;
            }

            WriteRun(run);
            Learn(place);
            run = index;
        }

        WriteRun(run);
        Write(EndCode);
        Flush();
        return [.. _bytes];
    }

    /// <summary>The reader makes a code for each run too, and so knows when the codes grow wider.</summary>
    private void WriteRun(int code)
    {
        Write(code);
        if (NextCode == 1 << _bitsInCode && NextCode < CodeLimit)
            _bitsInCode++;
    }

    private void Learn(int place)
    {
        if (NextCode == CodeLimit)
        {
            Write(ClearCode);
            ForgetRuns();
            return;
        }

        _longerRuns[place] = (ushort)NextCode;
        _placesInUse.Add(place);
    }

    private void ForgetRuns()
    {
        foreach (int place in _placesInUse)
            _longerRuns[place] = NoCode;
        _placesInUse.Clear();
        _bitsInCode = BitsInIndex + 1;
    }

    /// <summary>Codes are packed from the lowest bit.</summary>
    private void Write(int code)
    {
        _waitingBits |= code << _waitingCount;
        _waitingCount += _bitsInCode;
        while (_waitingCount >= 8)
        {
            _bytes.Add((byte)_waitingBits);
            _waitingBits >>= 8;
            _waitingCount -= 8;
        }
    }

    private void Flush()
    {
        if (_waitingCount > 0)
            _bytes.Add((byte)_waitingBits);
        _waitingBits = 0;
        _waitingCount = 0;
    }
}
