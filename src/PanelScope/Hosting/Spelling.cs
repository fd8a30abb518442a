namespace PanelScope.Hosting;

/// <summary>Finds the word that a mistyped one was meant to be.</summary>
public static class Spelling
{
    // One slip in three letters leaves a word easy to know again.
    private const int LettersPerSlip = 3;

    /// <summary>Null if no word is near.</summary>
    public static string? Nearest(string typed, IEnumerable<string> words)
    {
        string lowered = typed.ToLowerInvariant();
        int SlipsTo(string word) => Slips(lowered, word.ToLowerInvariant());

        return words.Where(word => SlipsTo(word) <= word.Length / LettersPerSlip).MinBy(SlipsTo);
    }

    /// <summary>A sentence that names the nearest word, or else all of them.</summary>
    internal static string Remedy(string typed, IEnumerable<string> words) =>
        Nearest(typed, words) is { } nearest ? $"Write \"{nearest}\"." : $"Use one of: {string.Join(", ", words)}.";

    /// <summary>The fewest letters that must be added, dropped, changed or swapped with a neighbour.</summary>
    private static int Slips(string typed, string word)
    {
        // No word of ours is so long, and the table grows with it.
        if (typed.Length > 2 * word.Length)
            return int.MaxValue;

        var slips = new int[typed.Length + 1, word.Length + 1];
        for (int i = 0; i <= typed.Length; i++)
        {
            for (int j = 0; j <= word.Length; j++)
                slips[i, j] = i == 0 || j == 0 ? i + j : SlipsOfBeginnings(i, j);
        }

        return slips[typed.Length, word.Length];

        int SlipsOfBeginnings(int i, int j)
        {
            int byAddingOrDropping = 1 + Math.Min(slips[i - 1, j], slips[i, j - 1]);
            int byChanging = slips[i - 1, j - 1] + (typed[i - 1] == word[j - 1] ? 0 : 1);
            bool areSwapped = i > 1 && j > 1 && typed[i - 1] == word[j - 2] && typed[i - 2] == word[j - 1];
            int bySwapping = areSwapped ? 1 + slips[i - 2, j - 2] : int.MaxValue;
            return Math.Min(bySwapping, Math.Min(byAddingOrDropping, byChanging));
        }
    }
}
