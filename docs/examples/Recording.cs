using Libsigrok;

namespace PanelScope.Examples;

public static class Recording
{
    public static void Record(Stream samples)
    {
        using var context = new SigrokContext();
        Driver demo = context.Drivers.Single(driver => driver.Name == "demo");
        Device device = demo.Scan()[0];
        using IDisposable connection = device.Open();
        device.Set("limit_samples", "1000");
        using var session = new Session(context, device);
        session.Run((_, packet) => samples.Write(packet.Logic));
    }
}
