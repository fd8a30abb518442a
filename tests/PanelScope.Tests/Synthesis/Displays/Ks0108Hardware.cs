using PanelScope.Decoders;

namespace PanelScope.Tests;

internal static class Ks0108Hardware
{
    // A lost or repeated write shifts the picture and leaves no other trace on this bus, so no verdict can see it.
    // Only a text's first strobe is offered for damage: it reads the status, which does no harm either way.
    public static Hardware Usual() =>
        new()
        {
            Rounds = 12,
            ShortestPulseSeconds = 2e-6,
            UnitsPerText = 1,
            LongestPauseMilliseconds = 50,
            TolerancePercent = 40,
            Greeting = ["power-on"],
            Interludes = ["wait 30ms", "wait 300ms", "display on"],
            // A bus that carries nothing but status reads cannot be recognised, so it works once before it hangs.
            Breakdowns =
            [
                "text SEEN; busy both",
                "busy right",
                "dead left",
                "reset hold; polling all",
                "stuck d4 low",
                "stuck d1 high",
            ],
            HarmlessDamage = [.. StrobePen.DamageKinds],
        };
}
