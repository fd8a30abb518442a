using CsCheck;

namespace PanelScope.Tests;

/// <summary>Property tests that check the same values in every run. CsCheck's own seed fixes only the first.</summary>
internal static class Seeded
{
    // Any fixed numbers would do.
    private const uint Stream = 1;
    private const ulong Seed = 34970;

    // Slow properties ask for few rounds, so tying the search to that number keeps their failures quick too.
    private const int ShrinkAttemptsPerRound = 20;

    /// <summary>Checks a property on some values. A failure is reported for the smallest value found to fail.</summary>
    public static void ForAll<T>(this Gen<T> values, int count, Action<T> check)
    {
        var random = new PCG(Stream, Seed);
        for (int round = 0; round < count; round++)
        {
            string seedOfRound = random.ToString();
            T value = values.Generate(random, null, out _);
            try
            {
                check(value);
            }
            catch (Exception error)
            {
                // CsCheck replays the failure from its seed, looks for smaller ones, and throws the smallest.
                values.Sample(check, seed: seedOfRound, iter: count * ShrinkAttemptsPerRound, threads: 1);

                // It returns only if the same value passed the second time.
                throw new InvalidOperationException($"Round {round} failed only once, for {Check.Print(value)}", error);
            }
        }
    }
}
