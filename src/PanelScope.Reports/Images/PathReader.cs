using System.Numerics;

namespace PanelScope.Reports;

/// <summary>Reads SVG path data as contours, with each curve cut into short lines.</summary>
internal sealed class PathReader
{
    // No curve of ours has a radius over 50 pixels, and then the lines stray from it by under a quarter of a pixel.
    private const int LinesInCurve = 16;

    private readonly string _data;
    private readonly List<Contour> _contours = [];
    private int _position;
    private Vector2 _pen;

    private PathReader(string data) => _data = data;

    public static List<Contour> Read(string data) => new PathReader(data).ReadAll();

    private List<Contour> ReadAll()
    {
        char command = ' ';
        SkipSeparators();
        while (_position < _data.Length)
        {
            if (char.IsAsciiLetter(_data[_position]))
            {
                command = _data[_position];
                _position++;
            }

            Obey(command);
            command = ImpliedAfter(command);
            SkipSeparators();
        }

        return _contours;
    }

    /// <summary>What further numbers mean when no letter comes before them.</summary>
    private static char ImpliedAfter(char command) =>
        command switch
        {
            'M' => 'L',
            'm' => 'l',
            'Z' or 'z' => ' ',
            _ => command,
        };

    private void Obey(char command)
    {
        Vector2 origin = char.IsAsciiLetterLower(command) ? _pen : Vector2.Zero;
        switch (char.ToUpperInvariant(command))
        {
            case 'M':
                _pen = origin + ReadPoint();
                _contours.Add(new Contour(_pen));
                break;
            case 'L':
                LineTo(origin + ReadPoint());
                break;
            case 'H':
                LineTo(_pen with { X = origin.X + ReadNumber() });
                break;
            case 'V':
                LineTo(_pen with { Y = origin.Y + ReadNumber() });
                break;
            case 'Q':
                ReadQuadratic(origin);
                break;
            case 'C':
                ReadCubic(origin);
                break;
            case 'A':
                ReadArc(origin);
                break;
            case 'Z':
                LineTo(_contours[^1].Points[0]);
                break;
            default:
                throw new NotSupportedException($"The path command \"{command}\" cannot be rasterised.");
        }
    }

    private void LineTo(Vector2 point)
    {
        _contours[^1].Points.Add(point);
        _pen = point;
    }

    private void ReadQuadratic(Vector2 origin)
    {
        Vector2 start = _pen;
        Vector2 control = origin + ReadPoint();
        Vector2 end = origin + ReadPoint();
        CurveTo(end, share => Quadratic(start, control, end, share));
    }

    private void ReadCubic(Vector2 origin)
    {
        Vector2 start = _pen;
        Vector2 first = origin + ReadPoint();
        Vector2 second = origin + ReadPoint();
        Vector2 end = origin + ReadPoint();
        CurveTo(end, share =>
            Vector2.Lerp(Quadratic(start, first, second, share), Quadratic(first, second, end, share), share)
        );
    }

    private static Vector2 Quadratic(Vector2 start, Vector2 control, Vector2 end, float share) =>
        Vector2.Lerp(Vector2.Lerp(start, control, share), Vector2.Lerp(control, end, share), share);

    private void ReadArc(Vector2 origin)
    {
        Vector2 radii = ReadPoint();
        if (ReadNumber() != 0)
            throw new NotSupportedException("An arc of a rotated ellipse cannot be rasterised.");
        bool isLarge = ReadNumber() != 0;
        bool isClockwise = ReadNumber() != 0;
        ArcTo(origin + ReadPoint(), radii, isLarge, isClockwise);
    }

    private void ArcTo(Vector2 end, Vector2 radii, bool isLarge, bool isClockwise)
    {
        // Divided by the radii, the ellipse is a circle of radius 1. SVG enlarges one that cannot reach the end.
        Vector2 from = _pen / radii;
        Vector2 to = end / radii;
        float halfChord = Vector2.Distance(from, to) / 2;
        float radius = Math.Max(1, halfChord);

        Vector2 direction = Vector2.Normalize(to - from);
        var rightOfChord = new Vector2(-direction.Y, direction.X);
        float chordToCentre = MathF.Sqrt((radius * radius) - (halfChord * halfChord));
        bool isCentreOnRight = isLarge != isClockwise;
        Vector2 centre = ((from + to) / 2) + (rightOfChord * (isCentreOnRight ? chordToCentre : -chordToCentre));

        float smallAngle = 2 * MathF.Asin(halfChord / radius);
        float angle = isLarge ? MathF.Tau - smallAngle : smallAngle;
        float turn = isClockwise ? angle : -angle;
        CurveTo(end, share => radii * Vector2.Transform(from, Matrix3x2.CreateRotation(turn * share, centre)));
    }

    private void CurveTo(Vector2 end, Func<float, Vector2> pointAtShare)
    {
        for (int line = 1; line < LinesInCurve; line++)
            LineTo(pointAtShare((float)line / LinesInCurve));
        LineTo(end);
    }

    private Vector2 ReadPoint()
    {
        float x = ReadNumber();
        float y = ReadNumber();
        return new Vector2(x, y);
    }

    /// <summary>A sign or a second point begins the next number, with no space before it.</summary>
    private float ReadNumber()
    {
        SkipSeparators();
        int start = _position;
        SkipOne('-');
        SkipDigits();
        SkipOne('.');
        SkipDigits();
        return SvgElement.ParseNumber(_data.AsSpan(start.._position));
    }

    private void SkipOne(char character)
    {
        if (_position < _data.Length && _data[_position] == character)
            _position++;
    }

    private void SkipDigits()
    {
        while (_position < _data.Length && char.IsAsciiDigit(_data[_position]))
            _position++;
    }

    private void SkipSeparators()
    {
        while (_position < _data.Length && _data[_position] is ' ' or ',')
            _position++;
    }
}
