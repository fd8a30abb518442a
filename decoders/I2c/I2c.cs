namespace PanelScope.Decoders;

/// <summary>The two-wire bus I2C, with sigrok's names and sample-exact results.</summary>
public static class I2c
{
    internal const string Shifted = "shifted";
    internal const int BitsInByte = 8;

    /// <summary>The ninth clock reads the ack.</summary>
    internal const int ClocksInByte = BitsInByte + 1;

    internal static readonly DecoderChannel Clock = new("scl", "Clock") { Kind = ChannelKind.Clock };
    internal static readonly DecoderChannel Data = new("sda", "Data") { Kind = ChannelKind.Data, ChangesHands = true };

    internal static readonly DecoderOption AddressFormat = DecoderOption.Choice(
        "address_format",
        "Show an address as its 7 bits (shifted), or with the read bit after them",
        defaultValue: Shifted,
        [Shifted, "unshifted"]
    );

    internal static readonly AnnotationClass Bit = new("bit", "Bit");
    internal static readonly AnnotationClass Start = new("start", "Start");
    internal static readonly AnnotationClass RepeatedStart = new("repeat-start", "Start with no stop before it");
    internal static readonly AnnotationClass Stop = new("stop", "Stop");
    internal static readonly AnnotationClass Ack = new("ack", "Acknowledged");
    internal static readonly AnnotationClass Nack = new("nack", "Not acknowledged");
    internal static readonly AnnotationClass AddressRead = new("address-read", "Address to read from");
    internal static readonly AnnotationClass AddressWrite = new("address-write", "Address to write to");
    internal static readonly AnnotationClass DataRead = new("data-read", "Byte from the device");
    internal static readonly AnnotationClass DataWrite = new("data-write", "Byte to the device");

    // Declared only so that a selection written for sigrok works. Its decoder never warns.
    private static readonly AnnotationClass Warning = new("warnings", "Warning");

    /// <summary>The decoder <c>i2c</c>.</summary>
    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = "i2c",
            Name = "I2C",
            Description = "Clocked serial on two wires, with addresses and acks.",
            Channels = [Clock, Data],
            Options = [AddressFormat],
            Rows =
            [
                new("bits", "Bits", Bit) { Kind = RowKind.Bits },
                new(
                    "addr-data",
                    "Addresses and data",
                    [Start, RepeatedStart, Stop, Ack, Nack, AddressRead, AddressWrite, DataRead, DataWrite]
                ),
                new("warnings", "Warnings", Warning) { Kind = RowKind.Warnings },
            ],
            Binaries = [AddressRead.Id, AddressWrite.Id, DataRead.Id, DataWrite.Id],
            Create = context => new I2cDecoder(context),
            PlainBus = new PlainBus
            {
                CreateTimeline = context => new I2cTimeline(context),
                FallsBackToChannelOrder = true,
            },
            Recogniser = new I2cRecogniser(),
        };
}
