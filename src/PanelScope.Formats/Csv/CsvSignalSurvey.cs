namespace PanelScope.Formats;

/// <summary>What one pass over all the rows shows of one signal.</summary>
internal sealed class CsvSignalSurvey
{
    private double _lastValue = double.NaN;
    private long? _lastPulse;
    private long? _pulseBeforeLast;

    /// <summary>Its first value that is not X.</summary>
    public double FirstValue { get; private set; } = double.NaN;

    public bool HasGaps { get; private set; }

    /// <summary>Whether it has any value but 0 and 1.</summary>
    public bool HasOtherThanLevels { get; private set; }

    /// <summary>Whether it has any value that is negative or has a fraction.</summary>
    public bool HasOtherThanCounts { get; private set; }

    public double Highest { get; private set; }

    /// <summary>The ticks of its last change.</summary>
    public long? LastChange { get; private set; }

    /// <summary>Whether two of its changes have had the same time.</summary>
    public bool HasLostPulse { get; private set; }

    /// <summary>The shorter of its last two pulses, in ticks. On a UART, that lasts a bit or more.</summary>
    public long? RecentPulse => _pulseBeforeLast < _lastPulse ? _pulseBeforeLast : _lastPulse;

    /// <returns>Whether the value is a new one.</returns>
    public bool Add(double value, long ticks)
    {
        if (value == _lastValue)
            return false;
        if (double.IsNaN(value))
        {
            HasGaps = true;
            return false;
        }

        if (double.IsNaN(_lastValue))
            FirstValue = value;
        else
            AddChange(ticks);
        HasOtherThanLevels |= value is not (0 or 1);
        HasOtherThanCounts |= value < 0 || !double.IsInteger(value);
        Highest = Math.Max(Highest, value);
        _lastValue = value;
        return true;
    }

    /// <summary>Quicker than <see cref="Add"/>, for a signal of levels alone that now has the other.</summary>
    public void Flip(long ticks)
    {
        _lastValue = 1 - _lastValue;
        Highest = 1;
        AddChange(ticks);
    }

    private void AddChange(long ticks)
    {
        HasLostPulse |= LastChange == ticks;
        _pulseBeforeLast = _lastPulse;
        _lastPulse = ticks - LastChange;
        LastChange = ticks;
    }
}
