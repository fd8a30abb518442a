using static PanelScope.Decoders.Hp34401aGrammar;

namespace PanelScope.Decoders;

/// <summary>Annotates each byte with the part that it plays.</summary>
internal sealed class Hp34401aByteRows(DecoderContext context)
{
    private readonly AnnotationOutput _header = context[Hp34401a.HeaderByte];
    private readonly AnnotationOutput _data = context[Hp34401a.DataByte];
    private readonly AnnotationOutput _end = context[Hp34401a.EndByte];
    private readonly AnnotationOutput _stray = context[Hp34401a.StrayByte];
    private readonly AnnotationOutput _panelByte = context[Hp34401a.PanelByte];

    public void PutFrame(Hp34401aFrameKind kind, ReadOnlySpan<AlignedByte> frame)
    {
        bool isText = kind == Hp34401aFrameKind.Text;
        int endLength = isText ? TextEndLength : 1;
        int headerLength = kind switch
        {
            Hp34401aFrameKind.Text or Hp34401aFrameKind.Annunciators => HeaderLength,
            Hp34401aFrameKind.Key => 1,
            _ => 0,
        };

        foreach (AlignedByte header in frame[..headerLength])
            _header.Put(header.Start, header.End, $"Header {header.Si:X2}", $"{header.Si:X2}");
        foreach (AlignedByte data in frame[headerLength..^endLength])
            PutData(data, isText);
        foreach (AlignedByte end in frame[^endLength..])
            _end.Put(end.Start, end.End, "End", "E");
    }

    public void PutPanelByte(AlignedByte next) =>
        _panelByte.Put(next.Start, next.End, $"SO {next.So:X2}", $"{next.So:X2}");

    public void PutStray(ReadOnlySpan<AlignedByte> bytes)
    {
        foreach (AlignedByte stray in bytes)
            _stray.Put(stray.Start, stray.End, $"Stray {stray.Si:X2}", $"{stray.Si:X2}");
    }

    private void PutData(AlignedByte data, bool isText)
    {
        if (isText && Bytes.IsPrintable(data.Si))
            _data.Put(data.Start, data.End, $"{data.Si:X2} '{(char)data.Si}'", $"{(char)data.Si}");
        else
            _data.Put(data.Start, data.End, $"Data {data.Si:X2}", $"{data.Si:X2}");
    }
}
