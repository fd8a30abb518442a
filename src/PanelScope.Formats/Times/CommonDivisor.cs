using System.Numerics;
using System.Runtime.CompilerServices;

namespace PanelScope.Formats;

/// <summary>
/// The greatest common divisor of some numbers, none of them negative. The default is that of none, which is zero.
/// It seldom changes, so it tests and divides by a multiplication, which is several times as quick as a division.
/// </summary>
internal readonly struct CommonDivisor
{
    /// <summary>An odd number is its own inverse to three bits, and each Newton step doubles that.</summary>
    private const int NewtonSteps = 5;

    // The divisor is an odd number times a power of two. The odd number times its inverse overflows to 1.
    private readonly int _twos;
    private readonly ulong _oddInverse;
    private readonly ulong _maxQuotient;

    private CommonDivisor(long value)
    {
        Value = value;
        _twos = BitOperations.TrailingZeroCount(value);
        _maxQuotient = ulong.MaxValue / (ulong)value;
        ulong odd = (ulong)value >> _twos;
        _oddInverse = odd;
        for (int step = 0; step < NewtonSteps; step++)
            _oddInverse = unchecked(_oddInverse * (2 - (odd * _oddInverse)));
    }

    public long Value { get; }

    /// <summary>Multiples give every quotient up to the highest, which leaves only higher ones for the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Divides(long number) => Value == 0 ? number == 0 : Quotient(number) <= _maxQuotient;

    /// <summary>Right only for a number that it <see cref="Divides"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Quotient(long multiple) => BitOperations.RotateRight(unchecked((ulong)multiple * _oddInverse), _twos);

    /// <summary>The divisor with one more number, which must not be zero.</summary>
    public CommonDivisor With(long number) => new(Divisors.GreatestCommon(number, Value));
}
