namespace SimEngine.Kernels.Lanes;

/// <summary>
/// Lanes in a vector register. The word members treat each lane as 64 bits, with a 32-bit word in the lower half and
/// anything in the upper half.
/// </summary>
internal interface IVectorLanes<T> : ILanes<T>
    where T : unmanaged, IVectorLanes<T>
{
    static abstract int Count { get; }

    /// <summary>Whether a &lt; b in any lane.</summary>
    static abstract bool AnyLess(T a, T b);

    /// <summary>The same bits in every lane.</summary>
    static abstract T Word(ulong bits);

    /// <summary>first, first + 1, and so on, as 64-bit integers.</summary>
    static abstract T Counting(ulong first);

    /// <summary>The 64-bit product of two words.</summary>
    static abstract T MultiplyWords(T a, T b);

    /// <summary>The upper half of each lane, as a word.</summary>
    static abstract T UpperWord(T a);

    static abstract T Xor(T a, T b, T c);

    /// <summary>The double in [1, 2) whose fraction is the first 52 bits of two words.</summary>
    static abstract T OneToTwo(T upper, T lower);
}
