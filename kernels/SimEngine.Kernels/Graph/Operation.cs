namespace SimEngine.Kernels.Graph;

/// <summary>What a <see cref="Node"/> computes. An undefined operand (NaN) always gives an undefined result.</summary>
/// <remarks>
/// Checkpoints depend on the numbers, through <see cref="Tape.Digest"/>, so a number never changes. The primitives take
/// theirs from the same series. The order means nothing: <see cref="OperationTraits"/> has the properties.
/// </remarks>
internal enum Operation
{
    /// <summary>The number <see cref="Node.Value"/>.</summary>
    Constant = 0,

    /// <summary>Coordinate <see cref="Node.Index"/> of the point evaluated.</summary>
    Input = 1,

    /// <summary>A placeholder for <see cref="Node.Payload"/>, replaced before evaluation.</summary>
    Symbol = 2,

    Add = 3,
    Subtract = 4,
    Multiply = 5,
    Divide = 6,
    Negate = 7,

    /// <summary>a b + c, rounded once where the device can.</summary>
    MultiplyAdd = 8,

    Sqrt = 9,
    Abs = 10,
    Min = 11,
    Max = 12,

    /// <summary>
    /// The third operand if the first is less than the second, else the fourth. The other may be NaN.
    /// </summary>
    IfLess = 13,

    /// <summary>The <see cref="Curves.Curve"/> in <see cref="Node.Payload"/>, at the operand.</summary>
    Curve = 21,

    /// <summary>
    /// A run of the <see cref="BatchFunction"/> in <see cref="Node.Payload"/>. It has no value itself.
    /// </summary>
    Call = 22,

    /// <summary>Result <see cref="Node.Index"/> of a <see cref="Call"/>.</summary>
    Result = 23,

    /// <summary>
    /// The <see cref="Primitives.IPrimitive"/> in <see cref="Node.Payload"/>, such as e^x. It has its own number.
    /// </summary>
    Primitive = -1,
}
