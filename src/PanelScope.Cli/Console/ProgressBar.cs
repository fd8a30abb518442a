using System.Text;

namespace PanelScope.Cli;

/// <summary>A bar that appears only once work has lasted long enough to wonder about.</summary>
internal sealed class ProgressBar(Stream terminal) : IProgress<double>
{
    private const int Width = 30;
    private const int FirstDelayMilliseconds = 300;
    private const int RedrawMilliseconds = 100;

    private long _due = Environment.TickCount64 + FirstDelayMilliseconds;
    private bool _isShown;

    public void Report(double value)
    {
        if (value >= 1)
        {
            Erase();
        }
        else if (Environment.TickCount64 >= _due)
        {
            (_due, _isShown) = (Environment.TickCount64 + RedrawMilliseconds, true);
            terminal.Write(
                Encoding.ASCII.GetBytes($"\r[{new string('#', (int)(value * Width)), -Width}] {(int)(value * 100), 2}%")
            );
        }
    }

    public void Erase()
    {
        if (_isShown)
            terminal.Write(Encoding.ASCII.GetBytes($"\r{new string(' ', Width + 6)}\r"));
        _isShown = false;
    }
}
