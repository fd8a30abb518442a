namespace PanelScope.Formats;

/// <summary>One pass over the rows of a CSV file, which gives the values of some of its signals.</summary>
internal abstract class CsvRowSource(int signalCount) : IDisposable
{
    /// <summary>The row's number, from 0. Rows without values are counted, but not given.</summary>
    public long Index { get; protected set; } = -1;

    /// <summary>Its time since the first row, or its sample number if the file has no times.</summary>
    public long Ticks { get; protected set; }

    /// <summary>
    /// A level, volts or a pod's bits for each signal that was asked for; NaN where there is no data.
    /// </summary>
    public double[] Values { get; } = new double[signalCount];

    public abstract bool MoveNext();

    public abstract void Dispose();
}
