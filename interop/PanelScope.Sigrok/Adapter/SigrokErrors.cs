using Libsigrok;

namespace PanelScope.Sigrok;

internal static class SigrokErrors
{
    /// <summary>Runs something that calls sigrok, and gives its failure as bad input, after a subject such as a file's name.</summary>
    public static T About<T>(string subject, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (SigrokException error)
        {
            throw new PanelScopeException($"{subject}: {error.Message}", error);
        }
    }

    public static void About(string subject, Action call) => About(subject, () =>
        {
            call();
            return true;
        });

    /// <summary>For a list that is merely shorter without sigrok.</summary>
    public static T OrElse<T>(Func<T> call, T fallback)
    {
        try
        {
            return call();
        }
        catch (SigrokUnavailableException)
        {
            return fallback;
        }
    }
}
