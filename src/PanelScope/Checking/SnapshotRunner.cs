using PanelScope.Formats;

namespace PanelScope;

/// <summary>Decodes each capture under a folder, and compares the result with the snapshot beside it.</summary>
/// <param name="files">Opens the captures, their settings and their snapshots.</param>
/// <param name="decoders">The decoders that may be detected, or named in a capture's settings.</param>
/// <param name="accept">Whether to write the snapshots that are missing or differ.</param>
internal sealed class SnapshotRunner(IFileOpener files, DecoderCatalogue decoders, bool accept)
{
    /// <summary>The results in the order of their names. A folder without captures gives one failure.</summary>
    public IReadOnlyList<CheckResult> Run(string folderPath)
    {
        var folder = new CheckFolder(folderPath);
        List<CheckResult> results =
        [
            .. CheckCaptures(folder),
            .. OrphanFailures(folder),
            .. UnreadableFailures(folder),
        ];
        if (results.Count == 0)
        {
            string extensions = string.Join(", ", CheckFolder.CaptureExtensions);
            string problem = $"It holds no captures ({extensions}). Name the right folder.";
            return [new CheckResult(folderPath, CheckOutcome.Failed, problem)];
        }

        return [.. results.OrderBy(result => result.Name, StringComparer.Ordinal)];
    }

    private static IEnumerable<CheckResult> OrphanFailures(CheckFolder folder)
    {
        foreach ((string sidecar, string capture) in folder.Orphans())
        {
            string problem =
                $"Its capture, {Path.GetFileName(capture)}, is missing. Restore that, or delete this file.";
            yield return new CheckResult(folder.NameOf(sidecar), CheckOutcome.Failed, problem);
        }
    }

    private static IEnumerable<CheckResult> UnreadableFailures(CheckFolder folder)
    {
        foreach ((string path, string problem) in folder.Unreadable)
            yield return new CheckResult(folder.NameOf(path), CheckOutcome.Failed, problem);
    }

    private CheckResult[] CheckCaptures(CheckFolder folder)
    {
        string[] captures = folder.Captures();
        var results = new CheckResult[captures.Length];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, captures.Length, options, CheckAt);
        return results;

        void CheckAt(int index)
        {
            string name = folder.NameOf(captures[index]);
            try
            {
                RefusePipes(folder, captures[index]);
                results[index] = Check(captures[index], name);
            }
            catch (PanelScopeException error)
            {
                // One bad capture must not keep the others from being checked.
                results[index] = new CheckResult(name, CheckOutcome.Failed, error.Message);
            }
        }
    }

    private void RefusePipes(CheckFolder folder, string capture)
    {
        foreach (string file in folder.FilesOf(capture))
            ZeroLengthFiles.Refuse(file);
        ZeroLengthFiles.Refuse(CheckFolder.SettingsOf(capture));

        string snapshot = CheckFolder.SnapshotOf(capture);
        bool willBeWritten = accept && ZeroLengthFiles.IsWritableEmptyFile(snapshot);
        if (!willBeWritten)
            ZeroLengthFiles.Refuse(snapshot);
    }

    private CheckResult Check(string path, string name)
    {
        CheckSettings settings = ReadSettings(CheckFolder.SettingsOf(path));
        string snapshotPath = CheckFolder.SnapshotOf(path);

        // A later release may name stacks that this one cannot parse, so the version comes first.
        if (File.Exists(snapshotPath))
            CheckVersion(snapshotPath, files.ReadLines(snapshotPath).FirstOrDefault("").TrimEnd());

        using Capture opened = files.OpenCapture(path, settings.Samplerate, settings.Columns);
        DecoderStack[] stacks = ChooseStacks(opened, settings, snapshotPath);
        Capture capture = files.FitTo(opened, stacks);

        // The lines are never held in memory, so writing a snapshot that differs decodes the capture again.
        IEnumerable<string> decoded = SnapshotText.Lines(capture, stacks, settings.Rows ?? []);

        List<string> difference = Compare(snapshotPath, decoded, capture.SampleRate);
        if (difference.Count == 0)
            return new CheckResult(name, CheckOutcome.Passed);
        if (!accept)
            return new CheckResult(name, CheckOutcome.Failed, difference);

        WholeFile.Update(snapshotPath, stream => SnapshotText.Write(decoded, stream));
        return new CheckResult(name, CheckOutcome.Accepted);
    }

    private CheckSettings ReadSettings(string path) =>
        Path.Exists(path) ? CheckSettings.Parse(path, files.ReadText(path)) : new CheckSettings();

    private DecoderStack[] ChooseStacks(Capture capture, CheckSettings settings, string snapshotPath)
    {
        if (settings.Stacks is { Length: > 0 } named)
        {
            string? folder = Path.GetDirectoryName(snapshotPath);
            return [.. named.Select(stack => Detector.Complete(capture, decoders.Parse(stack, folder)).Stack)];
        }

        if (capture.Detect(decoders) is [var best, ..])
            return [best.Stack.Top.Instrument is null ? best.Stack : StoredPlainBus(snapshotPath) ?? best.Stack];

        const string Example = """{"stacks": ["uart:rx=D0"]}""";
        string settingsFile = CheckFolder.SettingsOf(Path.GetFileName(capture.Name));
        string problem = $"no decoder was detected. Name one in {settingsFile}, as in {Example}.";
        throw new CaptureException(capture.Name, problem);
    }

    /// <summary>A snapshot of a plain bus stays one, although a later release may know the panel on that bus.</summary>
    private DecoderStack? StoredPlainBus(string snapshotPath)
    {
        if (!File.Exists(snapshotPath))
            return null;
        string[] stored = [.. SnapshotText.StacksOf(files.ReadLines(snapshotPath))];
        if (stored is not [var only] || only.Contains(','))
            return null;
        string id = only.Split(':')[0];
        return decoders.Find(id) is { IsPlainBus: true } ? decoders.Parse(only) : null;
    }

    /// <summary>Lines that say how the snapshot differs from what was decoded; none if it does not.</summary>
    private List<string> Compare(string snapshotPath, IEnumerable<string> decoded, long? rate)
    {
        if (!File.Exists(snapshotPath))
            return [$"It has no snapshot. Write {Path.GetFileName(snapshotPath)} with {Term.Accept}, and read it."];

        IEnumerable<string> snapshot = files.ReadLines(snapshotPath);
        return SnapshotComparison.FirstDifference(snapshot, decoded, rate);
    }

    /// <summary>Accepting may replace a damaged snapshot, but never one that a later release wrote.</summary>
    private void CheckVersion(string snapshotPath, string firstLine)
    {
        if (firstLine == SnapshotText.FirstLine)
            return;

        if (SnapshotText.VersionOf(firstLine) is { } version)
        {
            throw new PanelScopeException(
                $"{snapshotPath}: it is of version {version}, and this release knows {SnapshotText.Version}. "
                    + "Use a later PanelScope."
            );
        }

        if (!accept)
        {
            throw new PanelScopeException(
                $"{snapshotPath}: it does not begin with \"{SnapshotText.FirstLine}\". "
                    + $"Restore it, or write it anew with {Term.Accept}."
            );
        }
    }
}
