using System.Runtime.InteropServices;

namespace PanelScope.Cli;

/// <summary>Makes Ctrl-C, a kill or a closing terminal end a recording and not the process, until disposed.</summary>
internal sealed class StopSignals : IDisposable
{
    // Windows ends a process five seconds after its console is closed, or as soon as the handler returns.
    private static readonly TimeSpan WindowsGrace = TimeSpan.FromSeconds(4.5);

    private readonly CancellationTokenSource _stop = new();
    private readonly TaskCompletionSource _finished = new();
    private readonly PosixSignalRegistration[] _registrations;

    public StopSignals()
    {
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        _registrations = Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, Stop));
    }

    public CancellationToken Token => _stop.Token;

    public void Dispose()
    {
        _finished.SetResult();
        Array.ForEach(_registrations, registration => registration.Dispose());
        _stop.Dispose();
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        _stop.Cancel();
        if (OperatingSystem.IsWindows() && context.Signal != PosixSignal.SIGINT)
            _finished.Task.Wait(WindowsGrace);
    }
}
