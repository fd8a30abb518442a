using Libsigrok;

namespace PanelScope.Sigrok;

/// <summary>Reports a failure in sigrok as bad input, after a subject such as a file's name.</summary>
internal static class SigrokErrors
{
    public static T About<T>(string subject, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (SigrokException error)
        {
            throw AsBadInput(subject, error);
        }
    }

    public static void About(string subject, Action call)
    {
        try
        {
            call();
        }
        catch (SigrokException error)
        {
            throw AsBadInput(subject, error);
        }
    }

    private static PanelScopeException AsBadInput(string subject, SigrokException error) =>
        new($"{subject}: {error.Message}", error);
}
