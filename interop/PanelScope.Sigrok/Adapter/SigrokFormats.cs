using Libsigrok;

namespace PanelScope.Sigrok;

/// <summary>libsigrok's input and output formats. Both go by way of a .sr file, which both sides read and write.</summary>
internal static class SigrokFormats
{
    public static (IEnumerable<string> Drivers, IEnumerable<string> Inputs, IEnumerable<string> Outputs) Installed() =>
        SigrokErrors.OrElse<(string[], string[], string[])>(
            () =>
            {
                using var context = new SigrokContext();
                return (
                    [.. context.Drivers.Select(driver => driver.Name)],
                    [.. context.InputFormats.Select(format => format.Id)],
                    [.. context.OutputFormats.Select(format => format.Id)]
                );
            },
            ([], [], [])
        );

    public static void Import(
        string name,
        Stream source,
        string id,
        IReadOnlyDictionary<string, string> options,
        string srPath
    ) => SigrokErrors.About($"{name}: -I {id}", () =>
        {
            using var context = new SigrokContext();
            using var copier = new Copier(device =>
                Find(context.OutputFormats, "srzip", format => format.Id).Open(device, Stream.Null, path: srPath)
            );
            Find(context.InputFormats, id, format => format.Id).Read(source, copier.Send, WithPlainRate(options));
            if (!File.Exists(srPath))
                throw new SigrokException("libsigrok found no samples in it. Check the format and its options.");
        });

    public static void RequireOutput(string id) => SigrokErrors.About($"-O {id}", () =>
        {
            using var context = new SigrokContext();
            Find(context.OutputFormats, id, format => format.Id);
        });

    public static void Export(string srPath, string id, IReadOnlyDictionary<string, string> options, Stream target) =>
        SigrokErrors.About($"-O {id}", () =>
        {
            using var context = new SigrokContext();
            using Session session = Session.Load(context, srPath);
            using var copier = new Copier(device =>
                Find(context.OutputFormats, id, format => format.Id).Open(device, target, options)
            );
            session.Run(copier.Send);
        });

    public static T Find<T>(IReadOnlyList<T> known, string id, Func<T, string> idOf) =>
        known.FirstOrDefault(candidate => idOf(candidate) == id)
        ?? throw new SigrokException($"libsigrok has no '{id}'. Use one of: {string.Join(", ", known.Select(idOf))}.");

    /// <summary>sigrok-cli takes samplerate=4M, and the library only plain numbers.</summary>
    public static Dictionary<string, string> WithPlainRate(IReadOnlyDictionary<string, string> options) =>
        options.ToDictionary(
            option => option.Key,
            option =>
                option.Key == "samplerate" && Units.ParseRate(option.Value) is { } rate
                    ? FormattableString.Invariant($"{rate}")
                    : option.Value
        );

    /// <summary>An output can be made only once the first packet names its device, and must end while that device lives.</summary>
    private sealed class Copier(Func<Device, Output> open) : IDisposable
    {
        private Output? _output;

        public void Send(Device device, Packet packet)
        {
            (_output ??= open(device)).Send(packet);
            if (packet.Type == PacketType.End)
                Dispose();
        }

        public void Dispose() => _output?.Dispose();
    }
}
