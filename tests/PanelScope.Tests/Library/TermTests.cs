using System.Reflection;
using System.Text.RegularExpressions;
using PanelScope.Cli;
using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

public partial class TermTests
{
    private static readonly byte[] Samples = [0, 1, 0, 1];

    [Theory]
    [InlineData("src/PanelScope")]
    [InlineData("src/PanelScope.Formats")]
    [InlineData("src/PanelScope.Reports")]
    [InlineData("decoders")]
    [InlineData("interop/PanelScope.Sigrok")]
    public void No_text_of_the_library_has_a_flag(string project)
    {
        string[] files = Directory.GetFiles(
            Path.Combine(Repository.Root, project),
            "*.cs",
            SearchOption.AllDirectories
        );

        IEnumerable<string> withFlags = files
            .SelectMany(File.ReadLines)
            .Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal))
            .Where(line => FlagInText().IsMatch(line))
            .Where(line => !line.Contains("fst2vcd"));

        Assert.NotEmpty(files);
        Assert.Empty(withFlags);
    }

    [Fact]
    public void One_error_names_the_option_to_a_caller_and_the_flag_to_a_user()
    {
        using Capture capture = CaptureFile.Open("a", new MemoryStream(Samples), new OpenOptions { RawChannels = 1 });
        DecoderStack stack = Catalogue.BuiltIn.Parse("uart:rx=0");

        var error = Assert.Throws<CaptureException>(() => capture.Annotations(stack).ToList());

        Assert.Contains("Give it with OpenOptions.SampleRate", error.Message);
        Run.WithInput(Samples, "decode", "-", "--raw", "1", "-P", "uart:rx=0").Refused(2, "Give it with --samplerate");
    }

    [Fact]
    public void The_program_has_a_word_for_every_term()
    {
        PropertyInfo[] terms = typeof(Term).GetProperties(BindingFlags.Public | BindingFlags.Static);

        Assert.Equal(terms.Select(term => (Term)term.GetValue(null)!).ToHashSet(), ProgramTerms.All.Keys.ToHashSet());
    }

    [Fact]
    public void Each_of_those_words_is_in_the_programs_help()
    {
        string[] commands = ["timeline", "info", "report", "convert", "check", "panel new", "pulseview install"];
        string help = string.Concat(commands.Select(command => Run.Ok([.. command.Split(' '), "--help"]).Output));

        foreach (string word in ProgramTerms.All.Values)
            Assert.Matches($@"\s{Regex.Escape(word.Trim('"').Replace(" CAPTURE", ""))}[\s,]", help);
    }

    // A dash and a letter, or two dashes and a word, that begin a word inside a string.
    [GeneratedRegex(@"""(?:[^""]*\s)?(?:--[a-z]{2,}|-[A-Za-z][\s.,""])")]
    private static partial Regex FlagInText();
}
