using System.Text;

namespace PanelScope.Cli;

/// <summary>A bar that appears only once the work has lasted long enough for the user to wonder.</summary>
internal sealed class ProgressBar(Stream terminal) : IProgress<double>
{
    private const int BarWidth = 30;

    // The brackets, a space, two digits and the percent sign.
    private const int LineWidth = BarWidth + 6;

    // Most runs are over before this, and so never show the bar.
    private const int FirstDelayMilliseconds = 300;
    private const int RedrawMilliseconds = 100;

    private long _nextDrawTime = Environment.TickCount64 + FirstDelayMilliseconds;
    private bool _isShown;

    /// <param name="value">The share of the work that is done, from 0 to 1.</param>
    public void Report(double value)
    {
        if (value >= 1)
            Erase();
        else if (Environment.TickCount64 >= _nextDrawTime)
            Draw(value);
    }

    public void Erase()
    {
        if (!_isShown)
            return;

        Write($"\r{new string(' ', LineWidth)}\r");
        _isShown = false;
    }

    private void Draw(double share)
    {
        _nextDrawTime = Environment.TickCount64 + RedrawMilliseconds;
        _isShown = true;

        string bar = new string('#', (int)(share * BarWidth)).PadRight(BarWidth);
        int percent = (int)(share * 100);
        Write($"\r[{bar}] {percent, 2}%");
    }

    private void Write(string text) => terminal.Write(Encoding.ASCII.GetBytes(text));
}
