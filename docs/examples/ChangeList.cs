using System.Globalization;

namespace PanelScope.Examples;

/// <summary>
/// Reads an invented format. Each line has a time in microseconds and the levels, and the last is the end.
/// </summary>
public static class ChangeList
{
    public static Capture Open(string path)
    {
        IEnumerable<Edge> edges = File.ReadLines(path).Select(ParseLine);
        return Capture.FromEdges(path, ["A", "B"], sampleRate: 1_000_000, samples: edges.Last().Sample, edges);
    }

    private static Edge ParseLine(string line)
    {
        string[] words = line.Split(' ');
        return new Edge(
            long.Parse(words[0], CultureInfo.InvariantCulture),
            ulong.Parse(words[1], CultureInfo.InvariantCulture)
        );
    }
}
