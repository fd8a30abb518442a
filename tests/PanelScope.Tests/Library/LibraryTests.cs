using System.Reflection;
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
    [InlineData("Libsigrok.Net")]
    public Task The_public_surface_is_as_promised(string name) =>
        Verifier
            .Verify(
                Assembly.Load(name).GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false })
            )
            .UseDirectory("PublicApi")
            .UseFileName(name);

    [Theory]
    [InlineData("PanelScope.Reports")]
    [InlineData("PanelScope.Sigrok")]
    [InlineData("panelscope")]
    public void The_other_assemblies_promise_nothing(string name) =>
        Assert.Empty(Assembly.Load(name).GetExportedTypes());

    [Fact]
    public void The_code_in_the_docs_is_the_code_that_is_compiled()
    {
        static string Squeezed(string code) => string.Concat(code.Where(c => !char.IsWhiteSpace(c)));
        string compiled = Squeezed(
            string.Concat(
                Directory.GetFiles(Path.Combine(Repository.Root, "docs", "examples"), "*.cs").Select(File.ReadAllText)
            )
        );
        Match[] blocks = CodeBlock()
            .Matches(File.ReadAllText(Path.Combine(Repository.Root, "docs", "library.md")))
            .ToArray();
        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Contains(Squeezed(block.Groups[1].Value), compiled));
    }

    [Fact]
    public void The_examples_run()
    {
        var shares = new Shares();
        Assert.Equal("HP 34970A", Reading.Screens(Measuring).First());
        Assert.Equal(
            [0x66, 0x00, 0x09],
            Reading.Bytes(Measuring, shares, default).Skip(3).Take(3).Select(text => Convert.ToByte(text, 16))
        );
        Assert.Equal(shares.Order(), shares);
        Assert.Equal(1, shares[^1]);
        Assert.Throws<OperationCanceledException>(() =>
            Reading.Bytes(Measuring, shares, new CancellationToken(canceled: true))
        );
    }

    [Fact]
    public void A_users_decoder_is_stacked_and_snapshot_tested()
    {
        using var folder = new TempFolder();
        Bus.Of(
                96_000,
                2000,
                Bus.Line(
                    true,
                    10,
                    "Hi\n"u8
                        .ToArray()
                        .SelectMany(value =>
                            Enumerable.Range(-1, 10).Select(bit => bit == 8 || (bit >= 0 && (value >> bit & 1) == 1))
                        )
                )
            )
            .Save(folder["a.sr"]);
        File.WriteAllText(folder["a.sr.check.json"], """{ "stacks": ["lines:rx=D0"] }""");
        Assert.Single(LineDecoder.Failures(folder.Root));
        Snapshots.Check(folder.Root, Catalogue.BuiltIn.With(LineDecoder.Descriptor), accept: true);
        Assert.Equal("200-500 lines line |Hi|", File.ReadAllLines(folder["a.sr.snapshot"])[^1]);
        Assert.Empty(LineDecoder.Failures(folder.Root));
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    private sealed class Shares : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
