namespace SimEngine.Kernels.Graph;

/// <summary>
/// A <see cref="BatchFunction"/> whose first arguments set up work that other calls can share, as a road's rut and its
/// cracking share one elastic solution.
/// </summary>
internal interface ISharesSetup
{
    /// <summary>Two calls can be joined if they have the same setup, and the same values for its arguments.</summary>
    object Setup { get; }

    int SetupArguments { get; }

    /// <summary>
    /// One function for some with this setup. It takes the setup's arguments and then the rest of each one's, and gives
    /// each one's results in turn.
    /// </summary>
    BatchFunction Join(IEnumerable<BatchFunction> functions);
}
