using PanelScope.Formats;

namespace PanelScope.Sigrok;

/// <summary>
/// Reads and writes captures in a format that is named in sigrok's way, such as "binary:numchannels=8". Those that
/// PanelScope lacks need libsigrok.
/// </summary>
public static class SigrokFile
{
    /// <summary>The input formats that need no libsigrok.</summary>
    internal static readonly string[] OwnFormats =
    [
        "srzip",
        "vcd",
        "csv",
        "binary",
        "dsl",
        "saleae",
        "sal",
        "lac",
        "ols",
    ];

    // The two settings that our own readers understand.
    private const string RateSetting = "samplerate";
    private const string ChannelCountSetting = "numchannels";

    // What sigrok's binary input assumes.
    private const int DefaultRawChannels = 8;

    /// <summary>Opens a file. Where the options and the format's settings both give a thing, the options win.</summary>
    /// <exception cref="PanelScopeException">It cannot be read, or libsigrok is needed and missing.</exception>
    public static Capture Open(string path, string format, OpenOptions? options = null)
    {
        FormatChoice choice = Choose(format, options);
        if (!NeedsLibsigrok(choice))
            return CaptureFile.Open(path, WithSettings(options, choice));

        using InputFile input = InputFile.Open(path);
        return Import(input, choice, options);
    }

    /// <summary>Opens a stream, which messages call by a name. It is read to its end, and left open.</summary>
    /// <exception cref="PanelScopeException">It cannot be read, or libsigrok is needed and missing.</exception>
    public static Capture Open(string name, Stream stream, string format, OpenOptions? options = null)
    {
        FormatChoice choice = Choose(format, options);
        if (!NeedsLibsigrok(choice))
            return CaptureFile.Open(name, stream, WithSettings(options, choice));

        using InputFile input = InputFile.Spool(name, stream);
        return Import(input, choice, options);
    }

    /// <summary>
    /// Has libsigrok write a file, whole or not at all. <see cref="SaveOptions.Format"/> is not used.
    /// </summary>
    /// <returns>Notes on what was assumed or lost.</returns>
    /// <exception cref="DamagedCaptureException">Thrown after everything before the damage was written.</exception>
    public static IReadOnlyList<string> Save(Capture capture, string path, string format, SaveOptions? options = null)
    {
        WholeFile.RequireNotInput(path, capture.Name);
        var conversion = new Conversion(capture, CaptureFormat.Sr, options ?? new SaveOptions());
        WholeFile.Write(path, stream => Export(conversion, format, stream));
        return conversion.Finish();
    }

    /// <summary>Has libsigrok write to a stream, which is left open.</summary>
    /// <inheritdoc cref="Save(Capture, string, string, SaveOptions?)"/>
    public static IReadOnlyList<string> Save(Capture capture, Stream stream, string format, SaveOptions? options = null)
    {
        var conversion = new Conversion(capture, CaptureFormat.Sr, options ?? new SaveOptions());
        Export(conversion, format, stream);
        return conversion.Finish();
    }

    private static FormatChoice Choose(string format, OpenOptions? options)
    {
        FormatChoice choice = FormatChoice.Parse(format);
        if (options?.RawChannels is not null && (choice.Id != "binary" || NeedsLibsigrok(choice)))
        {
            throw new PanelScopeException(
                $"{Term.RawChannels} reads bare samples, and cannot go with {Term.InputFormat} {format}. "
                    + "Leave one of them out."
            );
        }

        return choice;
    }

    private static bool NeedsLibsigrok(FormatChoice format)
    {
        bool knowsEverySetting = format.Options.Keys.All(key => key is RateSetting or ChannelCountSetting);
        return !OwnFormats.Contains(format.Id) || !knowsEverySetting;
    }

    private static OpenOptions WithSettings(OpenOptions? options, FormatChoice format)
    {
        options ??= new OpenOptions();
        long? rate = options.SampleRate ?? format.Number(RateSetting);
        if (format.Id != "binary")
            return options with { SampleRate = rate };

        long channels = options.RawChannels ?? format.Number(ChannelCountSetting) ?? DefaultRawChannels;
        return options with { SampleRate = rate, RawChannels = int.CreateSaturating(channels) };
    }

    /// <summary>Has libsigrok turn the input into a .sr file, and opens that.</summary>
    private static Capture Import(InputFile input, FormatChoice format, OpenOptions? options)
    {
        using var scratch = new ScratchFolder();
        string importedPath = scratch["imported.sr"];
        SigrokFormats.Import(input.Name, input.Slice(), format.Id, format.Options, importedPath);

        using FileStream imported = File.OpenRead(importedPath);
        return CaptureFile.Open(input.Name, imported, options);
    }

    private static void Export(Conversion conversion, string format, Stream stream)
    {
        FormatChoice choice = FormatChoice.Parse(format);
        SigrokFormats.RequireOutput(choice.Id);

        using var scratch = new ScratchFolder();
        string sourcePath = scratch["source.sr"];
        WholeFile.Write(sourcePath, conversion.Write);
        SigrokFormats.Export(sourcePath, choice.Id, choice.Options, stream);
    }
}
