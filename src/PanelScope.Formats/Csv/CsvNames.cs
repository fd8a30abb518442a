using System.Globalization;

namespace PanelScope.Formats;

/// <summary>The names of channels on their way into a CSV file and out of it.</summary>
internal static class CsvNames
{
    /// <summary>
    /// Starts the comment that spells names as a URL does, where a heading cannot hold them as they are.
    /// </summary>
    public const string ExactNamesLabel = "; Exact names:";

    private const char QuoteInComment = '"';

    /// <summary>Gives each signal its name from a comment, its heading or its number.</summary>
    public static CsvColumn[] Give(CsvColumn[] signals, CsvPreamble preamble)
    {
        // sigrok heads its columns with their types, and names them in a comment.
        string[] listed = preamble.ChannelNames();
        bool hasOnlyTypes = signals.All(signal => signal.Name.Length == 0 || CsvHeadings.IsChannelUnit(signal.Name));
        bool headingsAreNames = preamble.IsOurs ? signals[0].Position > 0 : !hasOnlyTypes;
        bool usesListed = listed.Length == signals.Length && !headingsAreNames;
        bool logicIsType = preamble.IsSigrok || !headingsAreNames;
        string[] exact = preamble.ExactNames();

        var named = new CsvColumn[signals.Length];
        foreach ((int number, CsvColumn signal) in signals.Index())
        {
            string name = usesListed ? listed[number] : WithoutFormulaGuard(signal.Name);
            if (name.Length == 0 || (name == "logic" && logicIsType && !usesListed))
                name = number.ToString(CultureInfo.InvariantCulture);

            // A heading that someone has edited since counts for more than the comment.
            if (exact.Length == signals.Length && (!headingsAreNames || signal.Name == AsHeading(exact[number])))
                name = exact[number];
            named[number] = signal with { Name = name };
        }

        return named;
    }

    public static bool SurvivesAsHeading(string name) =>
        name.Length > 0 && WithoutFormulaGuard(AsHeading(name)) == name;

    public static bool SurvivesInList(string name) =>
        name.Length > 0
        && AsHeading(name) == name
        && name.AsSpan().IndexOfAny(CsvSyntax.Separators + QuoteInComment) < 0;

    /// <summary>One line, with nothing in it that a spreadsheet would split it at or run.</summary>
    public static string ExactNamesComment(IEnumerable<string> names) =>
        $"{ExactNamesLabel} {string.Join('/', names.Select(Uri.EscapeDataString))}\n";

    private static string AsHeading(string name) => SafeText.CsvCell(name).Trim();

    /// <summary>Such an apostrophe only kept the name from being taken for a formula.</summary>
    private static string WithoutFormulaGuard(string heading) =>
        heading is ['\'', '=' or '+' or '-' or '@', ..] ? heading[1..] : heading;
}
