namespace PanelScope;

/// <summary>
/// Passes annotations on in the order of their starts. A decoder puts one when it ends, so they are held and sorted in
/// batches; only one that spans more than half a batch of others can come late.
/// </summary>
internal sealed class OrderingSink(DecodeSink inner) : ForwardingSink(inner)
{
    private const int Batch = 1 << 18;

    // The buffer starts small, since most captures are, and reaches a whole batch in a few steps.
    private const int FirstCapacity = 256;
    private const int Growth = 4;

    // With more moves than this for each annotation, a general sort is faster than insertion.
    private const long MostMovesEach = 32;

    private Annotation[] _held = new Annotation[FirstCapacity];
    private Place[] _places = [];
    private int _count;

    public override void OnAnnotation(in Annotation annotation)
    {
        if (_count == Batch)
            ReleaseEarliest(Batch / 2);
        else if (_count == _held.Length)
            Array.Resize(ref _held, Growth * _count);
        _held[_count] = annotation;
        _count++;
    }

    public override void OnEnd(long end)
    {
        ReleaseEarliest(_count);
        base.OnEnd(end);
    }

    private void ReleaseEarliest(int count)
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

        CloseGaps();
    }

    /// <summary>Moves the annotations that are still held to the front, in the order they came.</summary>
    private void CloseGaps()
    {
        int kept = 0;
        for (int i = 0; i < _count; i++)
        {
            if (_held[i].Source is null)
                continue;
            _held[kept] = _held[i];
            kept++;
        }

        _count = kept;
    }

    // They come nearly in order, where insertion is several times as fast. It gives up if they do not.
    private static void Sort(Span<Place> places)
    {
        long movesLeft = MostMovesEach * places.Length;
        for (int next = 1; next < places.Length && movesLeft >= 0; next++)
        {
            Place place = places[next];
            int slot = next;
            while (slot > 0 && places[slot - 1].Start > place.Start)
            {
                places[slot] = places[slot - 1];
                slot--;
            }

            places[slot] = place;
            movesLeft -= next - slot;
        }

        if (movesLeft < 0)
            places.Sort();
    }

    private readonly record struct Place(long Start, int Index) : IComparable<Place>
    {
        public int CompareTo(Place other) => Start != other.Start ? Start.CompareTo(other.Start) : Index - other.Index;
    }
}
