namespace SimEngine.Kernels.Primitives;

/// <summary>
/// A function that is too costly to fuse with arithmetic. Each is an empty record struct that implements
/// <see cref="IUnary"/> or <see cref="IBinary"/>. It is listed nowhere: a node carries it to every evaluator.
/// </summary>
/// <remarks>
/// The runtime's vector functions differ between widths and do not run on a GPU, so each has a lane formula of its own.
/// The polynomials are Chebyshev fits, printed by kernels/coefficients.py. Errors are in units in the last place (ulp).
/// </remarks>
internal interface IPrimitive
{
    /// <summary>
    /// What stands for it in the digest of a graph, and so in checkpoints. It never changes, and no other primitive or
    /// operation has it.
    /// </summary>
    int Number { get; }

    /// <summary>The value at one point, for the interpreter and for constants.</summary>
    double Value(ReadOnlySpan<double> operands);

    /// <summary>The derivative by operand i, given the value there.</summary>
    double Partial(ReadOnlySpan<double> operands, double value, int i);
}
