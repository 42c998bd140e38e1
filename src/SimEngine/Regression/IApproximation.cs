using SimEngine.Kernels.Graph;

namespace SimEngine.Regression;

/// <summary>A fitted function of some inputs, as plain numbers.</summary>
internal interface IApproximation
{
    /// <summary>The function as a graph.</summary>
    Node Of(Node[] x);

    /// <summary>Its coefficients by the names of their terms, for inputs with some names.</summary>
    IEnumerable<(string Term, double Coefficient)> Terms(string[] inputs);
}
