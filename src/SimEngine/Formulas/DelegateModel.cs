using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Formulas;

/// <summary>A user's C# function as a model. It is never called with an undefined argument.</summary>
internal sealed class DelegateModel(Func<ReadOnlySpan<double>, double> function, string description = "a C# function")
    : BatchFunction
{
    public override string Description => description;

    public override bool MayBeCostly => true;

    public override int Results => 1;

    public override BatchEvaluator CreateEvaluator(VectorWidth width) => (arguments, results, count) =>
    {
        Span<double> point = stackalloc double[arguments.Length / Tile.Size];
        for (int i = 0; i < count; i++)
        {
            bool defined = true;
            for (int j = 0; j < point.Length; j++)
            {
                point[j] = arguments[(j * Tile.Size) + i];
                defined &= !double.IsNaN(point[j]);
            }

            results[i] = defined ? function(point) : double.NaN;
        }
    };
}
