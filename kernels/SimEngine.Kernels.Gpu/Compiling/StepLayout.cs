using SimEngine.Kernels.Tracing;

namespace SimEngine.Kernels.Gpu.Compiling;

/// <summary>
/// How the steps of one shape stand in a program's code: the layout's index, the address of each parameter that is not
/// fixed, and that of each stored result.
/// </summary>
/// <param name="Shape">The shape.</param>
/// <param name="Fixed">For each parameter, the constant that it is in every step, if it is one.</param>
/// <param name="Stored">The instructions whose result some later step reads.</param>
internal sealed record StepLayout(Shape Shape, double?[] Fixed, int[] Stored)
{
    /// <summary>What its compiled code depends on.</summary>
    public string Key =>
        string.Join(',', Shape.Instructions.Select(one => $"{one.Operation} {string.Join(' ', one.Operands)}"))
        + $" {string.Concat(Fixed.Select(constant => constant is null ? 'v' : 'f'))} {string.Join(' ', Stored)}";

    public static StepLayout Of(Trace trace, IReadOnlyList<TracedStep> steps, Lifetimes lifetimes)
    {
        Shape shape = trace.Shapes[steps[0].Shape];
        IEnumerable<double?> constants = steps[0].Arguments.Select(FixedValue);
        IEnumerable<int> stored = Enumerable.Range(0, shape.Instructions.Length)
            .Where(k => steps.Any(step => lifetimes.IsRead(step.FirstResult + k)));
        return new(shape, [.. constants], [.. stored]);

        double? FixedValue(int argument, int k) =>
            argument < 0 && steps.All(step => step.Arguments[k] == argument) ? trace.Constants[~argument] : null;
    }
}
