namespace SimEngine.Kernels.Lanes;

/// <summary>
/// Lanes in a vector register. The word members treat each lane as 64 bits, with a 32-bit word in the lower half and
/// anything in the upper half. They are whole steps of Philox, because the compiler inlines only so many calls.
/// </summary>
internal interface IVectorLanes<T> : ILanes<T>
    where T : unmanaged, IVectorLanes<T>
{
    static abstract int Count { get; }

    /// <summary>Whether a &lt; b in any lane.</summary>
    static abstract bool AnyLess(T a, T b);

    /// <summary>first, first + 1, and so on, as 64-bit integers.</summary>
    static abstract T Counting(ulong first);

    /// <summary>The 64-bit product of two words.</summary>
    static abstract T Product(T word, ulong multiplier);

    /// <summary>word ^ key.</summary>
    static abstract T Xor(T word, ulong key);

    /// <summary>The upper half of a product ^ key.</summary>
    static abstract T Mix(T product, ulong key);

    /// <summary>The upper half of a product ^ word ^ key.</summary>
    static abstract T Mix(T product, T word, ulong key);

    /// <summary>(k + ½) 2^-52, where k is the first 52 bits of product ^ (word &lt;&lt; 32) ^ key.</summary>
    static abstract T Uniform(T product, T word, ulong key);
}
