namespace Libsigrok;

/// <summary>A channel of a device.</summary>
/// <param name="Index">Its number; for a logic channel, its bit in a sample.</param>
/// <param name="Name">Its name.</param>
/// <param name="IsLogic">False for an analog one.</param>
/// <param name="IsEnabled">Whether it is recorded.</param>
public sealed record Channel(int Index, string Name, bool IsLogic, bool IsEnabled)
{
    internal static unsafe Channel Read(nint pointer)
    {
        var channel = (SrChannel*)pointer;
        return new Channel(
            channel->Index,
            NativeText.Read(channel->Name),
            IsLogic: channel->Type == Constants.SR_CHANNEL_LOGIC,
            IsEnabled: channel->Enabled != 0
        );
    }
}
