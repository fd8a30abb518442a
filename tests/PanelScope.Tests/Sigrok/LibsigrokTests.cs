using System.IO.Hashing;
using Libsigrok;
using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>The bindings, against the installed libraries.</summary>
[Collection(nameof(Libsigrok))]
public class LibsigrokTests
{
    // sigrok-cli depends on both libraries, so it shows whether they are installed.
    public LibsigrokTests() => Run.Tool("sigrok-cli");

    public static TheoryData<string> Sessions => Corpus.Files("", "*.sr");

    [SkippableFact]
    public void The_demo_device_is_set_and_read()
    {
        using var context = new SigrokContext();
        Device device = DemoDevice(context);
        using IDisposable connection = device.Open();
        device.Set("samplerate", "2000000");
        device.Set("limit_samples", "1000");

        int logicBytes = 0;
        int analogValues = 0;
        using var session = new Session(context, device);
        session.Run(Count);

        int analogChannels = device.Channels.Count(channel => !channel.IsLogic);
        Assert.Equal("2000000", device.Get("samplerate"));
        Assert.Equal(1000, logicBytes);
        Assert.Equal(1000 * analogChannels, analogValues);

        void Count(Device source, Packet packet)
        {
            logicBytes += packet.Logic.Length;
            analogValues += packet.ReadAnalog().Values.Length;
        }
    }

    [SkippableTheory]
    [InlineData("samplerate", "0", "Setting samplerate to 0 failed")]
    [InlineData("samplerate", "fast", "samplerate cannot be 'fast'. Use a number.")]
    [InlineData("averaging", "maybe", "averaging cannot be 'maybe'. Use true or false.")]
    [InlineData("colour", "red", "sigrok has no setting 'colour'")]
    public void A_bad_setting_is_refused_by_name(string key, string value, string expected)
    {
        using var context = new SigrokContext();
        Device device = DemoDevice(context);
        using IDisposable connection = device.Open();

        var error = Assert.Throws<SigrokException>(() => device.Set(key, value));
        Assert.Contains(expected, error.Message);
    }

    [SkippableTheory]
    [InlineData("yes", "true")]
    [InlineData("no", "false")]
    [InlineData("true", "true")]
    public void A_switch_takes_the_words_of_sigrok_cli(string value, string expected)
    {
        using var context = new SigrokContext();
        Device device = DemoDevice(context);
        using IDisposable connection = device.Open();

        device.Set("averaging", value);
        Assert.Equal(expected, device.Get("averaging"));
    }

    [SkippableFact]
    public void An_exception_in_a_packet_handler_comes_out_of_the_call()
    {
        using var context = new SigrokContext();
        using Session session = Session.Load(context, Repository.TestData("hp34970a/faults.sr"));
        Assert.Throws<TimeoutException>(() => session.Run((_, _) => throw new TimeoutException()));
    }

    [SkippableFact]
    public void An_exception_in_an_annotation_handler_comes_out_of_the_call()
    {
        DecoderInfo counter = DecoderLibrary.Find("counter")!;
        var channels = new Dictionary<string, int> { ["data"] = 0 };
        using var session = new DecodeSession([(counter, null)], channels, sampleRate: 1000);
        session.Annotated += _ => throw new TimeoutException();
        Assert.Throws<TimeoutException>(() => session.Send([0, 1, 0, 1], unitSize: 1));
    }

    [SkippableTheory]
    [MemberData(nameof(Sessions))]
    public void Libsigrok_reads_the_same_samples(string file)
    {
        using var ours = (SrCapture)CaptureFile.Open(Corpus.File(file));
        using var context = new SigrokContext();
        using Session session = Session.Load(context, Corpus.File(file));

        var theirLogic = new XxHash3();
        List<float> theirVolts = [];
        session.Run(Collect);

        Assert.Equal(theirLogic.GetCurrentHashAsUInt64(), HashOfLogicSamples(ours));
        Assert.True(theirVolts.SequenceEqual(AllVolts(ours)));

        void Collect(Device source, Packet packet)
        {
            theirLogic.Append(packet.Logic);
            theirVolts.AddRange(packet.ReadAnalog().Values);
        }
    }

    private static Device DemoDevice(SigrokContext context) =>
        context.Drivers.Single(driver => driver.Name == "demo").Scan()[0];

    // Every bit, named or not, goes through our scan and back into samples.
    private static ulong HashOfLogicSamples(SrCapture capture)
    {
        int bitCount = 8 * capture.UnitSize;
        CaptureChannel[] bits = [.. Enumerable.Range(0, bitCount).Select(bit => new CaptureChannel(bit, ""))];
        using var changes = new ChangeCursor(capture, bits);
        var packer = new SamplePacker(bits, changes);
        byte[] buffer = packer.NewBuffer();
        var hash = new XxHash3();
        while (true)
        {
            int count = packer.Fill(buffer);
            if (count == 0)
                return hash.GetCurrentHashAsUInt64();
            hash.Append(buffer.AsSpan(0, count));
        }
    }

    private static IEnumerable<float> AllVolts(SrCapture capture)
    {
        IEnumerable<CaptureChannel> analog = capture.Channels.Where(channel => channel.IsAnalog);
        return analog.SelectMany(channel => capture.ReadVolts(channel.Index)).SelectMany(block => block);
    }
}
