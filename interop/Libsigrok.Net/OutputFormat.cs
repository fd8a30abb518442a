namespace Libsigrok;

/// <summary>A file format that libsigrok writes.</summary>
public sealed class OutputFormat
{
    private readonly nint _module;

    internal OutputFormat(nint module)
    {
        _module = module;
        Id = NativeText.Read(Sr.sr_output_id_get(module));
        Description = NativeText.Read(Sr.sr_output_description_get(module));
    }

    /// <summary>Its name for sigrok-cli's -O.</summary>
    public string Id { get; }

    /// <summary>What it is.</summary>
    public string Description { get; }

    /// <summary>Its options.</summary>
    public IReadOnlyList<OptionInfo> Options =>
        OptionInfo.OfFormat(Sr.sr_output_options_get(_module), Sr.sr_output_options_free);

    /// <summary>Begins an output for a device's packets.</summary>
    /// <param name="device">Whose packets it will get.</param>
    /// <param name="stream">Where the text goes.</param>
    /// <param name="options">Its options.</param>
    /// <param name="path">The file for a format that writes by itself, as srzip does.</param>
    public Output Open(
        Device device,
        Stream stream,
        IReadOnlyDictionary<string, string>? options = null,
        string? path = null
    )
    {
        using NativeHandle optionTable = VariantTable.OfOptions(Id, Options, options);
        nint output = Sr.sr_output_new(_module, optionTable, device.Pointer, path);
        NativeResult.CheckPointer(output, $"Starting the format {Id}");
        return new Output(output, stream);
    }
}
