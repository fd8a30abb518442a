using System.Numerics;

namespace PanelScope.Reports;

/// <summary>
/// Our own letters for the labels in an image, so that it needs no font from the system and is the same on every one.
/// Each is the path of a round pen, in about the proportions of the bold sans-serif that the SVG asks for.
/// </summary>
internal static class StrokeFont
{
    // In the sheet's units, a capital runs from y = 0 to the baseline, and a small letter starts at y = 4.
    private const float Baseline = 12;
    private const float PenWidth = 2.5f;
    private const float LetterGap = 4.8f;
    private const float UnitsInFontSize = 20.4f;

    private const string MissingGlyph = "M0 0h8v12h-8z";

    private const string Sheet = """
        A M0 12 5 0 10 12M1.8 8.5h6.4
        B M0 0v12h5.5a3.1 3.1 0 0 0 0-6.2h-5.5h5a2.9 2.9 0 0 0 0-5.8z
        C M9.8 2.6A5.3 6.1 0 1 0 9.8 9.4
        D M0 0v12h4a5.5 6 0 0 0 0-12z
        E M8.5 0h-8.5v12h8.5M0 5.8h7.8
        F M8 0h-8v12M0 6h7
        G M9.8 2.4A5.5 6.1 0 1 0 10.4 9v-2.4h-4.2
        H M0 0v12M9 0v12M0 5.8h9
        I M0 0v12
        J M6 0v9a3 3 0 0 1-6 0
        K M0 0v12M8.5 0 0 8M3.5 5 9 12
        L M0 0v12h7.5
        M M0 12v-12h1l4.7 12 4.7-12h1v12
        N M0 12v-12l9 12v-12
        O M0 6a5.5 6.1 0 0 1 11 0a5.5 6.1 0 0 1-11 0
        P M0 12v-12h5a3.5 3.5 0 0 1 0 7h-5
        Q M0 6a5.5 6.1 0 0 1 11 0a5.5 6.1 0 0 1-11 0M6.5 9l4.5 4
        R M0 12v-12h5.5a3.3 3.3 0 0 1 0 6.6h-5.5M5 6.6 9 12
        S M8.2 2.4C7-1 .4-.8 .4 3C.4 7 8.6 4.8 8.6 9C8.6 13 1 13 0 9.2
        T M0 0h9M4.5 0v12
        U M0 0v8a4.5 4.1 0 0 0 9 0v-8
        V M0 0l4.7 12 4.7-12
        W M0 0l3.5 12 3.8-12 3.8 12 3.5-12
        X M0 0l9 12M9 0 0 12
        Y M0 0l4.5 7 4.5-7M4.5 7v5
        Z M0 0h8l-8 12h8
        a M.5 5.2c1.5-2 6-2 6 1v5.8M6.5 7.6c-9-.4-8 7 0 3
        b M0 0v12M0 8a3.5 4.1 0 0 1 7 0a3.5 4.1 0 0 1-7 0
        c M6.4 5.5A3.6 4.1 0 1 0 6.4 10.5
        d M7 0v12M0 8a3.5 4.1 0 0 1 7 0a3.5 4.1 0 0 1-7 0
        e M0 8h7a3.5 4.1 0 1 0-.8 2.6
        f M4.2 0q-2.7-.4-2.7 2v10M0 4h4
        g M7 4v8.5c0 4-5.5 4-6.5 2.2M0 7.8a3.5 3.9 0 0 1 7 0a3.5 3.9 0 0 1-7 0
        h M0 0v12M0 7c1-4 6.5-4.4 6.5-.5v5.5
        i M0 4.4v7.6M0 0v.1
        j M1.5 4.4v9.6q0 1.6-1.5 1.6M1.5 0v.1
        k M0 0v12M5.5 4 0 9M2.5 7.2 6 12
        l M0 0v12
        m M0 4v8M0 7c1-4 6-4.4 6-.5v5.5M6 7c1-4 6-4.4 6-.5v5.5
        n M0 4v8M0 7c1-4 6.5-4.4 6.5-.5v5.5
        o M0 8a3.8 4.1 0 0 1 7.6 0a3.8 4.1 0 0 1-7.6 0
        p M0 4v11.5M0 8a3.5 4.1 0 0 1 7 0a3.5 4.1 0 0 1-7 0
        q M7 4v11.5M0 8a3.5 4.1 0 0 1 7 0a3.5 4.1 0 0 1-7 0
        r M0 4v8M0 8q.5-4.4 4-4
        s M6 5.2C5 3.3 .3 3.4 .3 6C.3 8.5 6.4 7.3 6.4 10C6.4 12.7 1 12.7 0 10.6
        t M1.5 1.5v8.5q0 2.4 2.5 2M0 4h4
        u M6.5 4v8M6.5 9c-1 4-6.5 4.4-6.5 .5v-5.5
        v M0 4l3.5 8 3.5-8
        w M0 4l2.7 8 3-8 3 8 2.7-8
        x M0 4l6.5 8M6.5 4 0 12
        y M0 4l3.6 8M7 4l-4 10q-.7 1.8-2.5 1.5
        z M0 4h6l-6 8h6
        0 M0 6C0-2 6.6-2 6.6 6C6.6 14 0 14 0 6
        1 M0 3l4-3v12
        2 M0 3C0-1 6.6-1 6.6 3C6.6 6.5 1 8 0 12h6.6
        3 M.2 2.2C1-1 6.2-.6 6.2 2.8q0 2.7-3.2 2.9q3.6 0 3.6 3.1C6.6 12.8 .8 13 0 9.6
        4 M5.6 12v-12l-5.6 8.8h7.4
        5 M6 0h-5l-.7 5.8C8.5 1.5 9 13.5 2 12q-1.5-.5-2-2
        6 M6.2 1.5C4-1.5 0-.5 0 6v2.4a3.3 3.6 0 0 0 6.6 0a3.3 3.6 0 0 0-6.6 0
        7 M0 0h6.6q-4 6-4.4 12
        8 M3.3 5.6a3 2.8 0 0 1 0-5.6a3 2.8 0 0 1 0 5.6a3.3 3.2 0 0 1 0 6.4a3.3 3.2 0 0 1 0-6.4
        9 M.4 10.5C2.6 13.5 6.6 12.5 6.6 6v-2.4a3.3 3.6 0 0 0-6.6 0a3.3 3.6 0 0 0 6.6 0
        * M2.8 2.4v-2.6M2.8 2.4l2.6-.8M2.8 2.4l-2.6-.8M2.8 2.4l1.7 2.3M2.8 2.4l-1.7 2.3
        ? M0 3C0-1 7-1 7 2.8C7 5.5 3.5 5.5 3.5 8M3.5 11.9v.1
        ! M0 0v8M0 11.9v.1
        . M0 11.9v.1
        , M.8 11.8 0 14
        : M0 4.4v.1M0 11.9v.1
        - M0 7.5h3.5
        _ M0 15h8
        + M0 6.5h7M3.5 3v7
        = M0 4.2h7M0 8.8h7
        / M0 12 3.5 0
        ( M2.5 0q-5 7.5 0 15
        ) M0 0q5 7.5 0 15
        < M7 3 0 6.5 7 10
        > M0 3 7 6.5 0 10
        % M2 12 10 0M0 2.5a2 2.5 0 1 0 0-.1M8 9.5a2 2.5 0 1 0 0-.1
        ° M0 2a2.2 2.2 0 1 0 0-.1
        µ M6.5 4v8M6.5 9c-1 4-6.5 4.4-6.5 .5M0 4v11.5
        Ω M0 12h3.2v-2a5.5 5.3 0 1 1 4.6 0v2h3.2
        """;

    // These have too many strokes in too little room for the whole pen.
    private const string FineGlyphs = "*";
    private const float FinePenWidth = 1.5f;

    private static readonly Dictionary<char, string> PathOfCharacter = ReadSheet();

    public static bool Has(char character) => PathOfCharacter.ContainsKey(character);

    /// <summary>
    /// The pen's paths for text of font size 1 that starts at x = 0 and stands on y = 0. A character that the font
    /// lacks is an empty box.
    /// </summary>
    public static Lettering Write(string text)
    {
        float penWidth = text.All(FineGlyphs.Contains) ? FinePenWidth : PenWidth;
        var contours = new List<Contour>();
        float x = 0;
        foreach (char character in text)
        {
            List<Contour> glyph = PathReader.Read(PathOfCharacter.GetValueOrDefault(character, MissingGlyph));
            Matrix3x2 place =
                Matrix3x2.CreateTranslation(x + (LetterGap / 2), -Baseline - (PenWidth / 2))
                * Matrix3x2.CreateScale(1 / UnitsInFontSize);
            contours.AddRange(glyph.Select(contour => contour.Transformed(place)));
            x += WidthOf(glyph) + LetterGap;
        }

        return new Lettering(contours, x / UnitsInFontSize, penWidth / UnitsInFontSize);
    }

    private static float WidthOf(List<Contour> glyph) =>
        glyph.SelectMany(contour => contour.Points).Select(point => point.X).DefaultIfEmpty().Max();

    private static Dictionary<char, string> ReadSheet()
    {
        Dictionary<char, string> paths = Sheet
            .ReplaceLineEndings("\n")
            .Split('\n')
            .ToDictionary(line => line[0], line => line[2..]);
        paths[' '] = "";
        return paths;
    }
}

/// <summary>A line of text as the paths of a pen.</summary>
internal sealed record Lettering(List<Contour> Contours, float Width, float PenWidth);
