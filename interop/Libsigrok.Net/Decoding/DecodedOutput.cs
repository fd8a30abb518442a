namespace Libsigrok;

/// <summary>An annotation from a Python decoder.</summary>
/// <param name="Level">The decoder's place in its stack, from 0.</param>
/// <param name="Class">An index into <see cref="DecoderInfo.Classes"/>.</param>
/// <param name="Start">Its first sample.</param>
/// <param name="End">The sample at which it ends.</param>
/// <param name="Texts">Longest first.</param>
public readonly record struct DecodedAnnotation(int Level, int Class, long Start, long End, string[] Texts);

/// <summary>Binary output from a Python decoder.</summary>
/// <param name="Level">The decoder's place in its stack, from 0.</param>
/// <param name="Class">An index into <see cref="DecoderInfo.Binaries"/>.</param>
/// <param name="Start">Its first sample.</param>
/// <param name="End">The sample at which it ends.</param>
/// <param name="Data">The bytes.</param>
public readonly record struct DecodedBytes(int Level, int Class, long Start, long End, byte[] Data);
