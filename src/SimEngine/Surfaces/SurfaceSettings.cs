namespace SimEngine;

/// <summary>How a <see cref="ResponseSurface"/> is fitted and validated.</summary>
public sealed record SurfaceSettings
{
    internal const int FewestRuns = 5, MostRuns = 1000;

    /// <summary>The kind of function. The default is the quadratic, and only it has a design or is adaptive.</summary>
    public SurfaceKind Kind { get; init; }

    /// <summary>
    /// The runs of the model that Kriging or chaos is fitted to. The default is 15 for each variable, from 40 to 400.
    /// </summary>
    public int? Runs
    {
        get;
        init => field = value is { } runs
            ? (int)Require.Between(runs, FewestRuns, MostRuns, "The number of runs of a surface")
            : null;
    }

    /// <summary>
    /// The points to run the model at. The default is rotatable, or the tighter inscribed design if adaptive.
    /// </summary>
    public CentralCompositeDesign Design
    {
        get => field ?? new() { Kind = Adaptive ? DesignKind.Inscribed : DesignKind.Rotatable };
        init;
    }

    /// <summary>
    /// Fits the logarithm of the response, which suits a positive, skewed one such as a rut depth or a life.
    /// </summary>
    public bool Logarithmic { get; init; }

    /// <summary>
    /// Moves the design to the surface's design point and fits again, up to eight times, until that point stays put.
    /// </summary>
    public bool Adaptive { get; init; }

    /// <summary>
    /// The random points that validate the fit. Each costs a run of the model. The default is 10,000, since R² is noisy
    /// for a skewed response, or 100 if the model is a C# function.
    /// </summary>
    public int? ValidationPoints
    {
        get;
        init => field = value is { } points
            ? (int)Require.Between(points, 10, 1_000_000, "The number of validation points")
            : null;
    }
}
