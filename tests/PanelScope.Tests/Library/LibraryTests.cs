using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using PanelScope.Decoders;
using PanelScope.Examples;
using PanelScope.Formats;
using PublicApiGenerator;

namespace PanelScope.Tests;

public partial class LibraryTests
{
    private static readonly string Measuring = Repository.TestData("hp34970a/measuring.sr");

    [Theory]
    [InlineData("PanelScope.Core")]
    [InlineData("PanelScope.Decoders")]
    [InlineData("PanelScope.Formats")]
    [InlineData("PanelScope.Reports")]
    [InlineData("PanelScope.Sigrok")]
    [InlineData("Libsigrok.Net")]
    public Task The_public_surface_is_as_promised(string name)
    {
        var options = new ApiGeneratorOptions { IncludeAssemblyAttributes = false };

        string surface = Assembly.Load(name).GeneratePublicApi(options);

        return Verifier.Verify(surface).UseDirectory("PublicApi").UseFileName(name);
    }

    [Theory]
    [InlineData("PanelScope.Core")]
    [InlineData("PanelScope.Decoders")]
    [InlineData("PanelScope.Formats")]
    [InlineData("PanelScope.Reports")]
    [InlineData("PanelScope.Sigrok")]
    [InlineData("Libsigrok.Net")]
    public void The_program_and_the_decoders_see_only_what_is_public(string name)
    {
        IEnumerable<string> friends = Assembly
            .Load(name)
            .GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(attribute => attribute.AssemblyName);

        Assert.DoesNotContain("panelscope", friends);
        Assert.DoesNotContain("PanelScope.Decoders", friends);
    }

    [Fact]
    public void The_program_promises_no_types() => Assert.Empty(Assembly.Load("panelscope").GetExportedTypes());

    [Fact]
    public void The_code_in_the_docs_is_the_code_that_is_compiled()
    {
        string docs = Path.Combine(Repository.Root, "docs");
        string[] exampleFiles = Directory.GetFiles(Path.Combine(docs, "examples"), "*.cs");
        string compiled = WithoutWhiteSpace(string.Concat(exampleFiles.Select(File.ReadAllText)));

        MatchCollection blocks = CodeBlock().Matches(File.ReadAllText(Path.Combine(docs, "library.md")));

        Assert.NotEmpty(blocks);
        foreach (Match block in blocks)
            Assert.Contains(WithoutWhiteSpace(block.Groups["code"].Value), compiled);
    }

    [Fact]
    public void The_example_finds_the_screens() => Assert.Equal("HP 34970A", DecodeCapture.Screens(Measuring).First());

    [Fact]
    public void The_example_gives_the_bytes_and_its_progress()
    {
        var progress = new ProgressLog();

        List<string> bytes = DecodeCapture.Bytes(Measuring, progress, CancellationToken.None);

        // After the power-on frame comes the header of a text: start of frame, command 0, nine characters.
        Assert.Equal(["66", "00", "09"], bytes[3..6]);
        Assert.Equal(progress.Shares.Order(), progress.Shares);
        Assert.Equal(1, progress.Shares[^1]);
    }

    [Fact]
    public void The_example_can_be_cancelled()
    {
        var cancelled = new CancellationToken(canceled: true);

        Assert.Throws<OperationCanceledException>(() => DecodeCapture.Bytes(Measuring, new ProgressLog(), cancelled));
    }

    [Fact]
    public void A_users_decoder_is_stacked_and_snapshot_tested()
    {
        const int BaudRate = 9600;
        const int SamplesPerBit = 10;
        using var folder = new TempFolder();
        var line = Bus.Line(true, SamplesPerBit, "Hi\n".SelectMany(UartBits));
        Bus.Of(BaudRate * SamplesPerBit, 2000, line).Save(folder["a.sr"]);
        File.WriteAllText(folder["a.sr.check.json"], """{ "stacks": ["lines:rx=D0"] }""");

        // It fails while it has no snapshot.
        Assert.Single(LineDecoder.Failures(folder.Root));

        Snapshots.Check(folder.Root, Catalogue.BuiltIn.With(LineDecoder.Descriptor), accept: true);

        Assert.Equal("200-500 lines line |Hi|", File.ReadAllLines(folder["a.sr.snapshot"])[^1]);
        Assert.Empty(LineDecoder.Failures(folder.Root));
    }

    /// <summary>A start bit, eight data bits with the lowest first, and a stop bit.</summary>
    private static IEnumerable<bool> UartBits(char character)
    {
        yield return false;
        for (int bit = 0; bit < 8; bit++)
            yield return (character & (1 << bit)) != 0;
        yield return true;
    }

    private static string WithoutWhiteSpace(string code) =>
        string.Concat(code.Where(character => !char.IsWhiteSpace(character)));

    [GeneratedRegex("```csharp\n(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    private sealed class ProgressLog : IProgress<double>
    {
        public List<double> Shares { get; } = [];

        public void Report(double value) => Shares.Add(value);
    }
}
