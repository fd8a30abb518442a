using System.Runtime.CompilerServices;
using PanelScope.Formats;

// Programs that were built against release 1.0 look for these types in this assembly.
[assembly: TypeForwardedTo(typeof(CheckOutcome))]
[assembly: TypeForwardedTo(typeof(CheckResult))]

namespace PanelScope.Formats;

/// <summary>Regression tests for decoders: each capture under a folder against the NAME.snapshot beside it.</summary>
public static class Snapshots
{
    /// <summary>Checks every capture under a folder, in parallel.</summary>
    /// <param name="folder">Where the captures are.</param>
    /// <param name="decoders">The decoders that may be detected, or named in a capture's settings.</param>
    /// <param name="accept">Whether to write the snapshots that are missing or differ.</param>
    /// <returns>In the order of their names. It is never empty: a folder without captures is a failure.</returns>
    /// <exception cref="PanelScopeException">There is no such folder.</exception>
    public static IReadOnlyList<CheckResult> Check(string folder, DecoderCatalogue decoders, bool accept = false) =>
        new SnapshotRunner(new FileOpener(), decoders, accept).Run(folder);

    private sealed class FileOpener : IFileOpener
    {
        public Capture OpenCapture(string path, long? sampleRate, string? columns) =>
            CaptureFile.Open(path, new OpenOptions { SampleRate = sampleRate, Columns = columns });

        public Capture FitTo(Capture capture, IReadOnlyList<DecoderStack> stacks) =>
            FinerGridCapture.IfNeeded(capture, stacks);

        public string ReadText(string path) => TextFile.ReadSmall(path);

        public IEnumerable<string> ReadLines(string path) => TextFile.ReadLines(path);
    }
}
