namespace SimEngine.Learning;

/// <summary>One run of the model.</summary>
/// <param name="Inputs">Those of its inputs that vary.</param>
/// <param name="Features">The same, as Kriging sees them.</param>
/// <param name="Outputs">What it gave.</param>
internal sealed record Run(double[] Inputs, double[] Features, double[] Outputs)
{
    /// <summary>Its point in standard space; null if it was made beforehand.</summary>
    public double[]? Point { get; init; }

    public bool HasCrashed { get; } = !Array.TrueForAll(Outputs, double.IsFinite);
}
