namespace SimEngine.Kernels.Tallies;

/// <summary>
/// What a stretch of numbered work adds up to. Joining stretches gives the same bits wherever they were cut, so the
/// work can be shared among ranks, or saved and taken up again.
/// </summary>
/// <remarks>Checkpoints hold what <see cref="Write"/> writes, so that layout may only grow at its end.</remarks>
internal interface ITally
{
    /// <summary>The length of the stretch.</summary>
    long Count { get; }

    void Write(BinaryWriter writer);

    /// <summary>Adds the written tally of the stretch that follows.</summary>
    void Append(BinaryReader reader);
}

/// <summary>Tallies as they travel and are stored.</summary>
internal static class TallyBytes
{
    public static byte[] ToBytes(this ITally tally)
    {
        using var stream = new MemoryStream();
        tally.Write(new BinaryWriter(stream));
        return stream.ToArray();
    }

    /// <summary>Adds the later work that some bytes hold, if there are any.</summary>
    public static T With<T>(this T tally, byte[]? bytes)
        where T : ITally
    {
        if (bytes is not null)
        {
            tally.Append(new BinaryReader(new MemoryStream(bytes)));
        }

        return tally;
    }
}
