namespace SimEngine.Kernels.Lanes;

/// <summary>
/// Lanes in a vector register. The word members are whole steps of Philox, because the compiler inlines only so many
/// calls.
/// </summary>
/// <remarks>
/// A double's lane holds a 32-bit word in its lower half, and anything in the upper. A single's lane is one word.
/// There, a product's upper halves come with the middle two of every four lanes swapped, since that saves an
/// instruction. Philox mixes them with lower halves of the round before, so the swaps match, and the counters start
/// swapped.
/// </remarks>
internal interface IVectorLanes<T> : ILaneGroup<T>
    where T : unmanaged, ILanes<T>, IVectorLanes<T>
{
    /// <summary>first, first + 1, and so on, as words.</summary>
    static abstract T Counting(ulong first);

    /// <summary>The product of two words, for its upper half, and its lower half as a word.</summary>
    static abstract T Product(T word, ulong multiplier, out T low);

    /// <summary>word ^ key.</summary>
    static abstract T Xor(T word, ulong key);

    /// <summary>The upper half of a product ^ key.</summary>
    static abstract T Mix(T product, ulong key);

    /// <summary>The upper half of a product ^ word ^ key.</summary>
    static abstract T Mix(T product, T word, ulong key);

    /// <summary>
    /// (k + ½) 2^-52, where k is the first 52 bits of product ^ (word &lt;&lt; 32) ^ key. Singles take 31 bits.
    /// </summary>
    static abstract T Uniform(T product, T word, ulong key);
}
