using PanelScope.Formats;

namespace PanelScope.Reports;

/// <summary>The timeline as one JSON object a line. docs/commands.md has the fields.</summary>
internal sealed class JsonTimelineWriter(Stream stream, long rate) : DecodeSink
{
    private readonly Utf8Output _output = new(stream);
    private readonly TimeFormat _time = TimeFormat.Exact(rate);

    public override void OnEntry(TimelineEntry entry)
    {
        _output.Add("{\"kind\":"u8).Json(entry.Kind);
        Field("start").Number(entry.Start);
        Field("end").Number(entry.End);
        Field("time").Time(entry.Start, _time);
        switch (entry)
        {
            case ScreenEntry shown:
                Write(shown.Screen);
                break;
            case KeyEntry key:
                Field("key").Json(key.Key);
                Field("action").Json(NameOf(key.Action));
                Flag("shift", key.Shift);
                Flag("inferred", key.IsInferred);
                break;
            case EventEntry happened:
                Field("name").Json(happened.Name);
                Field("message").Json(happened.Message);
                break;
            case FaultEntry fault:
                Field("code").Json(fault.Code);
                Field("message").Json(fault.Message);
                break;
            case BurstEntry burst:
                Field("line").Json(burst.Line);
                Field("hex").Json(burst.Hex);
                Field("text").Json(burst.Text);
                break;
        }

        Field("stack").Number(entry.Stack);
        _output.Add("}\n"u8);
    }

    public override void OnEnd(long end) => _output.Flush();

    private static string NameOf(KeyAction action) =>
        action switch
        {
            KeyAction.Press => "press",
            KeyAction.Release => "release",
            _ => "turn",
        };

    private void Write(Screen screen)
    {
        Field("text").Json(screen.Text);
        if (screen.Rows is { } rows)
            List("rows", rows, row => _output.Json(row));
        if (screen.Pixels is { } picture)
            Write(picture);
        if (screen.Channel is null)
            Field("channel").Add("null"u8);
        else
            Field("channel").Json(screen.Channel);
        List("indicators", screen.Indicators, name => _output.Json(name));
        List("dimmedIndicators", screen.DimmedIndicators, name => _output.Json(name));
        foreach ((CellStyle style, string name) in ScreenStyles.Named)
            List(name, screen.CellsWith(style), cell => _output.Number(cell));
        Field("brightness").Add(FormattableString.Invariant($"{screen.Brightness:0.###}"));
        Flag("allLit", screen.IsAllLit);
        Flag("uncertain", screen.IsUncertain);
    }

    private void Write(Picture picture)
    {
        Field("pixels").Add("{\"width\":"u8).Number(picture.Width);
        Field("height").Number(picture.Height);
        Bits("data", picture.LitBits);
        if (picture.UnknownCount > 0)
            Bits("unknown", picture.UnknownBits);
        _output.Add((byte)'}');
    }

    // Base64 holds nothing that JSON needs escaped.
    private void Bits(string name, ReadOnlySpan<byte> bits) =>
        Field(name).Add((byte)'"').Add(Convert.ToBase64String(bits)).Add((byte)'"');

    private Utf8Output Field(string name) => _output.Add((byte)',').Json(name).Add((byte)':');

    private void Flag(string name, bool value) => Field(name).Add(value ? "true"u8 : "false"u8);

    private void List<T>(string name, IReadOnlyList<T> values, Action<T> write)
    {
        Field(name).Add((byte)'[');
        for (int i = 0; i < values.Count; i++)
        {
            if (i > 0)
                _output.Add((byte)',');
            write(values[i]);
        }

        _output.Add((byte)']');
    }
}
