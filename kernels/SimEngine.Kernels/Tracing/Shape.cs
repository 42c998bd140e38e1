using System.Runtime.InteropServices;

namespace SimEngine.Kernels.Tracing;

/// <summary>The members of <see cref="Lanes.ILanes{T}"/>, and a plain copy.</summary>
internal enum LaneOperation
{
    Copy,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    MultiplyAdd,
    Sqrt,
    Abs,
    Round,
    IfLess,
    IfEqual,
    Clamp,
    Scale,
    Mantissa,
    Exponent,
}

/// <summary>One operation of a step, with up to four operands.</summary>
/// <remarks>An operand k ≥ 0 is the result of the step's instruction k, and ~k is the step's parameter k.</remarks>
internal readonly record struct Instruction(LaneOperation Operation, int Count, int A, int B, int C, int D)
{
    public int[] Operands => new[] { A, B, C, D }[..Count];
}

/// <summary>What all the steps of one kind do, whatever they do it to.</summary>
internal sealed record Shape(Instruction[] Instructions, int Parameters)
{
    public bool Equals(Shape? other) => other is not null && Bytes.SequenceEqual(other.Bytes);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(Bytes);
        return hash.ToHashCode();
    }

    private ReadOnlySpan<byte> Bytes => MemoryMarshal.AsBytes<Instruction>(Instructions);
}
