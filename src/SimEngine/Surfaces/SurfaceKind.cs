namespace SimEngine;

/// <summary>The kind of function that a <see cref="ResponseSurface"/> is.</summary>
public enum SurfaceKind
{
    /// <summary>A second-order polynomial on a central composite design.</summary>
    Quadratic,

    /// <summary>A Gaussian process on evenly scattered runs. It can follow any smooth response.</summary>
    Kriging,

    /// <summary>Sparse polynomial chaos on evenly scattered runs. Its coefficients give Sobol indices.</summary>
    Chaos,
}
