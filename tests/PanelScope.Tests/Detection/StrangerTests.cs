using System.Text.Json;

namespace PanelScope.Tests;

/// <summary>Real captures of many buses, with every recogniser asked, as when no flag is given.</summary>
public sealed class StrangerTests
{
    public static TheoryData<string> Files => Corpus.Files("strangers", "*.sr");

    [SkippableTheory]
    [MemberData(nameof(Files))]
    public void Each_is_called_what_it_is_or_nothing(string file)
    {
        string[] row = File.ReadLines(Corpus.File("strangers/INDEX.tsv"))
            .Select(line => line.Split('\t'))
            .Single(cells => cells[0] == Path.GetFileName(file));
        string shouldBe = row[3];

        JsonElement detected = Run.Ok("info", Corpus.File(file), "--format", "json").Json.GetProperty("detected");

        string? best = detected
            .EnumerateArray()
            .Select(each => each.GetProperty("decoder").GetString())
            .FirstOrDefault();
        Assert.Equal(shouldBe, best ?? "");
    }
}
