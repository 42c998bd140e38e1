using System.Diagnostics;

namespace SimEngine.Kernels.Graph;

/// <summary>The properties of each <see cref="Operation"/> that rewriting and scheduling depend on.</summary>
internal static class OperationTraits
{
    [Flags]
    private enum Traits
    {
        None = 0,
        Foldable = 1,
        Costly = 2,
        Flattening = 4,
    }

    extension(Operation operation)
    {
        /// <summary>Whether <see cref="Node.ValueAt"/> gives its value, so that constant operands fold.</summary>
        public bool IsFoldable => Has(operation, Traits.Foldable);

        /// <summary>Whether it is a step of its own in a vector kernel, and not part of a fused loop.</summary>
        public bool IsCostly => Has(operation, Traits.Costly);

        /// <summary>Whether it can give one value for a whole range of its operands.</summary>
        public bool IsFlattening => Has(operation, Traits.Flattening);
    }

    private static bool Has(Operation operation, Traits trait) => (TraitsOf(operation) & trait) != 0;

    private static Traits TraitsOf(Operation operation) => operation switch
    {
        Operation.Constant or Operation.Input or Operation.Symbol or Operation.Result => Traits.None,
        Operation.Add or Operation.Subtract or Operation.Multiply or Operation.Divide => Traits.Foldable,
        Operation.Negate or Operation.MultiplyAdd or Operation.Sqrt or Operation.Abs => Traits.Foldable,
        Operation.Min or Operation.Max or Operation.IfLess => Traits.Foldable | Traits.Flattening,
        Operation.Primitive => Traits.Foldable | Traits.Costly,
        Operation.Curve => Traits.Costly,
        Operation.Call => Traits.Costly | Traits.Flattening,
        _ => throw new UnreachableException($"{operation} has no traits."),
    };
}
