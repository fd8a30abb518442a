using PanelScope.Formats;

namespace PanelScope.Sigrok;

/// <summary>A logic analyzer that libsigrok has set up for one recording.</summary>
public sealed class Recorder : IDisposable
{
    private readonly LiveCapture _capture;

    private Recorder(LiveCapture capture) => _capture = capture;

    /// <summary>Gives the channels and the sample rate, as a <see cref="LiveAnalysis"/> needs them.</summary>
    public Capture Capture => _capture;

    /// <summary>Set if the analyzer stopped early. The file then holds what came before.</summary>
    public DamagedCaptureException? Damage { get; private set; }

    /// <summary>Opens the first device that the driver finds.</summary>
    /// <param name="options">What to record.</param>
    /// <param name="stop">Ends the recording. That is no error, and the file is finished as usual.</param>
    /// <exception cref="PanelScopeException">There is no such device, or it refuses a setting.</exception>
    public static Recorder Open(RecordOptions options, CancellationToken stop = default) =>
        new(LiveCapture.Open(options, stop));

    /// <summary>Writes a .sr file until the recording ends.</summary>
    /// <param name="path">The file.</param>
    /// <param name="onBlock">Given each block of edges, and the sample at which it ends.</param>
    /// <returns>The number of samples.</returns>
    /// <exception cref="DamagedCaptureException">The disk filled. The message says where the rest is kept.</exception>
    public long Record(string path, Action<Edge[], long>? onBlock = null)
    {
        long samples = 0;
        _capture.Watcher = onBlock;
        WholeFile.Record(path, WriteSamples);
        return samples;

        void WriteSamples(Stream stream)
        {
            using var changes = new ChangeCursor(_capture, _capture.Channels);
            using var writer = new SrWriter(stream);
            writer.Write(_capture, _capture.Channels, changes, []);
            samples = changes.Sample;
            Damage = changes.Damage;
        }
    }

    /// <summary>Closes the device.</summary>
    public void Dispose() => _capture.Dispose();
}
