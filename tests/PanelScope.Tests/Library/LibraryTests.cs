using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using PublicApiGenerator;

namespace PanelScope.Tests;

public partial class LibraryTests
{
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

    [Theory]
    [InlineData("library.md")]
    [InlineData("extending.md")]
    public void The_code_in_the_docs_is_the_code_that_is_compiled(string page)
    {
        string docs = Path.Combine(Repository.Root, "docs");
        string[] exampleFiles = Directory.GetFiles(Path.Combine(docs, "examples"), "*.cs", SearchOption.AllDirectories);
        string compiled = WithoutWhiteSpace(string.Concat(exampleFiles.Select(File.ReadAllText)));

        MatchCollection blocks = CodeBlock().Matches(File.ReadAllText(Path.Combine(docs, page)));

        Assert.NotEmpty(blocks);
        foreach (Match block in blocks)
            Assert.Contains(WithoutWhiteSpace(block.Groups["code"].Value), compiled);
    }

    private static string WithoutWhiteSpace(string code) =>
        string.Concat(code.Where(character => !char.IsWhiteSpace(character)));

    [GeneratedRegex("```csharp\n(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
