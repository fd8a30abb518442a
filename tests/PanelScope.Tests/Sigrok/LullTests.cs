using System.Globalization;
using System.Text;
using PanelScope.Decoders;
using PanelScope.Formats;
using PanelScope.Sigrok;

namespace PanelScope.Tests;

/// <summary>A capture can end at any edge, so no edge that a plugin holds back may have an annotation.</summary>
public sealed class LullTests
{
    [Theory]
    [InlineData("hplcd")]
    [InlineData("lc75853")]
    [InlineData("lj4panel")]
    [InlineData("ssd1306")]
    [InlineData("st7565")]
    public void Nothing_is_put_during_a_lull(string decoder)
    {
        int held = 0;
        foreach (string path in Directory.GetFiles(Repository.TestData(decoder), "*.sr"))
        {
            using Capture capture = CaptureFile.Open(path);
            DecoderStack stack = capture.Detect(Catalogue.BuiltIn)[0].Stack;

            // The form that is stacked on I2C is given bytes, and not edges.
            if (stack.Top.Base is null)
                held += CountHeldEdges(capture, stack);
        }

        Assert.NotEqual(0, held);
    }

    /// <summary>Asks at every edge, and checks the answers to those that bridge.py would have held.</summary>
    private static int CountHeldEdges(Capture capture, DecoderStack stack)
    {
        using var pipeline = new Pipeline(capture, [stack], new CompositeSink([]), new DecodeOptions());
        Edge[] edges = capture.Edges(pipeline.Channels);
        string[] names = [.. pipeline.Channels.Select(index => capture.Channels[index].Name)];
        var bits = stack.Wiring.ToDictionary(wire => wire.Key, wire => $"{Array.IndexOf(names, wire.Value)}");
        string[] answers = AskAtEveryEdge(new BridgeHost(stack.WithWiring(bits), capture.SampleRate!.Value), edges);

        int held = 0;
        Lull lull = Lull.None;
        for (int index = 1; index < edges.Length; index++)
        {
            ulong changed = edges[index].Levels ^ edges[index - 1].Levels;
            if ((changed & lull.EndingLines) != 0 || edges[index].Sample > lull.LastSample || lull.MaxEdges == 0)
            {
                lull = LullOf(answers[index]);
                continue;
            }

            Assert.DoesNotContain('\f', answers[index]);
            lull = lull with { MaxEdges = lull.MaxEdges - 1 };
            held++;
        }

        return held;
    }

    private static string[] AskAtEveryEdge(BridgeHost host, Edge[] edges)
    {
        string requests = string.Concat(edges.Select(edge => $"E {edge.Sample} {edge.Levels}\n"));
        using var answers = new MemoryStream();
        host.Serve(new MemoryStream(Encoding.ASCII.GetBytes(requests)), answers);
        return Encoding.UTF8.GetString(answers.ToArray()).Split('\n');
    }

    private static Lull LullOf(string answer)
    {
        string[] fields = answer.Split('\f')[0].TrimStart('=').Split(' ', StringSplitOptions.RemoveEmptyEntries);
        long[] numbers = [.. fields.Select(field => long.Parse(field, CultureInfo.InvariantCulture))];
        return numbers is [long lines, long lastSample, long maxEdges]
            ? new Lull((ulong)lines, lastSample, (int)maxEdges)
            : Lull.None;
    }
}
