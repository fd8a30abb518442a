namespace PanelScope;

/// <summary>
/// Passes annotations on in the order of their starts. A decoder puts one when it ends, so they are held and sorted in
/// batches; only one that spans more than half a batch of others can come late.
/// </summary>
internal sealed class OrderingSink(DecodeSink inner) : ForwardingSink(inner)
{
    private const int Batch = 1 << 18;

    private Annotation[] _held = new Annotation[256];
    private Place[] _places = [];
    private int _count;

    public override void OnAnnotation(in Annotation annotation)
    {
        if (_count == Batch)
            Release(Batch / 2);
        else if (_count == _held.Length)
            Array.Resize(ref _held, 4 * _count);
        _held[_count++] = annotation;
    }

    public override void OnEnd(long end)
    {
        Release(_count);
        base.OnEnd(end);
    }

    private void Release(int count)
    {
        if (_places.Length < _count)
            _places = new Place[_count];
        Span<Place> places = _places.AsSpan(0, _count);
        for (int i = 0; i < places.Length; i++)
            places[i] = new Place(_held[i].Start, i);
        Sort(places);
        foreach (Place place in places[..count])
        {
            base.OnAnnotation(_held[place.Index]);
            _held[place.Index] = default;
        }

        _count = 0;
        for (int i = 0; i < places.Length; i++)
        {
            if (_held[i].Source is not null)
                _held[_count++] = _held[i];
        }
    }

    // They come nearly in order, where insertion is several times as fast. It gives up if they do not.
    private static void Sort(Span<Place> places)
    {
        long moves = 32L * places.Length;
        for (int i = 1; i < places.Length && moves >= 0; i++)
        {
            Place place = places[i];
            int j = i;
            for (; j > 0 && places[j - 1].Start > place.Start; j--)
                places[j] = places[j - 1];
            (places[j], moves) = (place, moves - (i - j));
        }

        if (moves < 0)
            places.Sort();
    }

    private readonly record struct Place(long Start, int Index) : IComparable<Place>
    {
        public int CompareTo(Place other) => Start != other.Start ? Start.CompareTo(other.Start) : Index - other.Index;
    }
}
