using SimEngine.Kernels.Graph;

namespace SimEngine.Methods;

/// <summary>
/// The margin g of any kind of model, for methods that choose their own points. It counts the points.
/// </summary>
/// <param name="tape">The margin.</param>
/// <param name="dimension">The number of coordinates.</param>
/// <param name="zero">What a margin of exactly 0 becomes, so that its sign says whether it is safe.</param>
internal sealed class LimitState(Tape tape, int dimension, double zero = 0)
{
    private readonly Interpreter interpreter = new(tape);

    public Tape Tape => tape;

    public bool MayBeCostly { get; } = tape.MayBeCostly;

    public int Dimension => dimension;

    public Resolution Resolution { get; } = Resolution.Of(tape);

    /// <summary>Whether the model is a formula: cheap, and with exact derivatives.</summary>
    public bool IsFormula { get; } = !tape.HasCalls;

    /// <summary>The coordinates that g depends on.</summary>
    public int[] Active { get; } = tape.Inputs;

    public long Evaluations { get; private set; }

    /// <summary>Asking for more throws a <see cref="BudgetSpentException"/>.</summary>
    public long MostEvaluations { get; set; } = long.MaxValue;

    /// <summary>
    /// The values that a min, max or if chooses between, nearest to the margin first, unless runs may be costly.
    /// </summary>
    public IEnumerable<LimitState> Branches() => tape.Nodes.Reverse()
        .Where(node => node.Operation is Operation.Min or Operation.Max or Operation.IfLess && !MayBeCostly)
        .SelectMany(node => node.Operands[^2..]).Where(branch => !branch.IsConstant).Take(IsFormula ? 64 : 8)
        .Select(branch => new LimitState(new Tape([branch]), dimension));

    public double Value(double[] point) => Values([point])[0];

    public double[] Values(IReadOnlyList<double[]> points)
    {
        if (points.Count > MostEvaluations - Evaluations)
        {
            throw new BudgetSpentException();
        }

        Evaluations += points.Count;
        return Array.ConvertAll(interpreter.Evaluate(points), outputs => outputs[0] == 0 ? zero : outputs[0]);
    }

    /// <summary>The gradient at a point where g has a known value.</summary>
    public double[] Gradient(double[] point, double value) => Slopes(point, value).Gradient;

    /// <summary>
    /// The gradient, and by how much the slopes ahead and behind differ in each coordinate. That is 0 for a formula.
    /// </summary>
    public (double[] Gradient, double[] Turn) Slopes(double[] point, double value)
    {
        double[] turn = new double[dimension];
        if (IsFormula)
        {
            return (interpreter.Gradient(point), turn);
        }

        double[] values =
            Values([.. Active.SelectMany(i => new[] { Moved(i, Resolution.Step), Moved(i, -Resolution.Step) })]);
        double[] gradient = new double[dimension];
        for (int k = 0; k < Active.Length; k++)
        {
            // At the edge of the model's domain, one side has to do.
            double ahead = values[2 * k], behind = values[(2 * k) + 1];
            double rise = double.IsNaN(ahead) ? value - behind
                : double.IsNaN(behind) ? ahead - value
                : (ahead - behind) / 2;
            gradient[Active[k]] = rise / Resolution.Step;
            turn[Active[k]] = (ahead + behind - (2 * value)) / Resolution.Step;
        }

        return (gradient, turn);

        double[] Moved(int i, double step) => [.. point[..i], point[i] + step, .. point[(i + 1)..]];
    }
}

/// <summary>A search has asked a <see cref="LimitState"/> for more evaluations than it was allowed.</summary>
internal sealed class BudgetSpentException : Exception;
