using Libsigrok;

namespace PanelScope.Sigrok;

/// <summary>
/// libsigrok's input and output formats. Data goes by way of a .sr file, which both sides can read and write.
/// </summary>
internal static class SigrokFormats
{
    private const string SrFormatId = "srzip";

    /// <summary>The ids of libsigrok's drivers and formats; none if it is not installed.</summary>
    public static (IEnumerable<string> Drivers, IEnumerable<string> Inputs, IEnumerable<string> Outputs) Installed()
    {
        try
        {
            using var context = new SigrokContext();
            string[] drivers = [.. context.Drivers.Select(driver => driver.Name)];
            string[] inputs = [.. context.InputFormats.Select(format => format.Id)];
            string[] outputs = [.. context.OutputFormats.Select(format => format.Id)];
            return (drivers, inputs, outputs);
        }
        catch (SigrokUnavailableException)
        {
            return ([], [], []);
        }
    }

    /// <summary>Converts a stream in one of libsigrok's input formats to a .sr file.</summary>
    public static void Import(
        string name,
        Stream source,
        string id,
        IReadOnlyDictionary<string, string> options,
        string srPath
    )
    {
        SigrokErrors.About($"{name}: {Term.InputFormat} {id}", Convert);

        void Convert()
        {
            using var context = new SigrokContext();
            InputFormat input = SigrokArguments.Find(context.InputFormats, id, format => format.Id);
            OutputFormat output = FindOutput(context, SrFormatId);
            using var writer = new PacketWriter(device => output.Open(device, Stream.Null, path: srPath));
            input.Read(source, writer.Write, SigrokArguments.WithPlainRate(options));

            // srzip makes its file when the first samples come.
            if (!File.Exists(srPath))
                throw new SigrokException("libsigrok found no samples in it. Check the format and its options.");
        }
    }

    /// <summary>Fails if libsigrok has no such output format, so that no work is done in vain.</summary>
    public static void RequireOutput(string id)
    {
        SigrokErrors.About($"{Term.OutputFormat} {id}", LookUp);

        void LookUp()
        {
            using var context = new SigrokContext();
            FindOutput(context, id);
        }
    }

    /// <summary>Converts a .sr file to one of libsigrok's output formats.</summary>
    public static void Export(string srPath, string id, IReadOnlyDictionary<string, string> options, Stream target)
    {
        SigrokErrors.About($"{Term.OutputFormat} {id}", Convert);

        void Convert()
        {
            using var context = new SigrokContext();
            using Session session = Session.Load(context, srPath);
            OutputFormat output = FindOutput(context, id);
            using var writer = new PacketWriter(device => output.Open(device, target, options));
            session.Run(writer.Write);
        }
    }

    private static OutputFormat FindOutput(SigrokContext context, string id) =>
        SigrokArguments.Find(context.OutputFormats, id, format => format.Id);

    /// <summary>
    /// Writes a data feed to an output. That can be opened only once the first packet names its device, and must be
    /// closed while the device still exists.
    /// </summary>
    private sealed class PacketWriter(Func<Device, Output> open) : IDisposable
    {
        private Output? _output;

        public void Write(Device device, Packet packet)
        {
            _output ??= open(device);
            _output.Send(packet);
            if (packet.Type == PacketType.End)
                _output.Dispose();
        }

        public void Dispose() => _output?.Dispose();
    }
}
