namespace SimEngine.Kernels.Graph;

/// <summary>What a <see cref="Node"/> computes. An undefined operand (NaN) always gives an undefined result.</summary>
internal enum Operation
{
    /// <summary>The number <see cref="Node.Value"/>.</summary>
    Constant,

    /// <summary>Coordinate <see cref="Node.Index"/> of the point evaluated.</summary>
    Input,

    /// <summary>A placeholder for <see cref="Node.Payload"/>, replaced before evaluation.</summary>
    Symbol,

    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,

    /// <summary>a b + c, rounded once where the device can.</summary>
    MultiplyAdd,

    Sqrt,
    Abs,
    Min,
    Max,

    /// <summary>
    /// The third operand if the first is less than the second, else the fourth. The other may be NaN.
    /// </summary>
    IfLess,

    Exp,

    /// <summary>2^x. Only the optimizer makes it, where x is known to be within ±1000.</summary>
    Exp2,

    Log,

    /// <summary>The optimizer turns it into <see cref="Log"/>, so no kernel meets it.</summary>
    Log10,

    Sin,
    Cos,
    Power,

    /// <summary>The <see cref="Curves.Curve"/> in <see cref="Node.Payload"/>, at the operand.</summary>
    Curve,

    /// <summary>
    /// A run of the <see cref="BatchFunction"/> in <see cref="Node.Payload"/>. It has no value itself.
    /// </summary>
    Call,

    /// <summary>Result <see cref="Node.Index"/> of a <see cref="Call"/>.</summary>
    Result,
}
