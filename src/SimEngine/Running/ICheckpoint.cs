namespace SimEngine.Methods;

/// <summary>Where an analysis leaves its tallies, and finds them when it is run again.</summary>
internal interface ICheckpoint
{
    /// <summary>
    /// A name for the next simulation. Analyses are deterministic, so it gets the same one each time.
    /// </summary>
    string NextName();

    byte[]? Find(string name);

    /// <summary>Keeps a tally, to which a device has just added.</summary>
    void Keep(string name, byte[] tally, Device device);
}
