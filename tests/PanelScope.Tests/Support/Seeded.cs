using CsCheck;

namespace PanelScope.Tests;

internal static class Seeded
{
    /// <summary>Checks a property on the same values in every run. CsCheck's own seed fixes only the first.</summary>
    public static void ForAll<T>(this Gen<T> values, int count, Action<T> check)
    {
        var random = new PCG(1, 34970);
        for (int round = 0; round < count; round++)
        {
            T value = values.Generate(random, null, out _);
            try
            {
                check(value);
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Round {round} fails for {Check.Print(value)}", error);
            }
        }
    }
}
