namespace SimEngine.Methods;

/// <summary>Processes that all run the same analyses, and each draw a share of the samples.</summary>
internal interface IRanks
{
    int Rank { get; }

    int Count { get; }

    /// <summary>
    /// Merges a message from every rank, in the order of the ranks, and gives all of them the result.
    /// </summary>
    /// <param name="step">What it is for. Ranks that differ in this have fallen out of step, which is an error.</param>
    /// <param name="own">This rank's message.</param>
    /// <param name="merge">An associative function of an earlier and a later message.</param>
    byte[] Combine(string step, byte[] own, Func<byte[], byte[], byte[]> merge);
}
