using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Primitives;
using SimEngine.Numerics;
using SimEngine.Sampling;

namespace SimEngine.Methods;

/// <summary>
/// Names the inputs behind undefined samples. The graph shows every root, logarithm, power and guarded range, and a
/// design-point search finds the likeliest way out of each. No program is run for it.
/// </summary>
internal static class UndefinedCause
{
    private const int MostLimits = 200, MostNamed = 3;

    // Beyond this many standard deviations, a limit explains no sample.
    private const double Reach = 12;

    /// <summary>A sentence that starts with a space, or nothing if no cause is found.</summary>
    public static string Of(Problem problem)
    {
        var tape = new Tape([problem.Failure.Margin.Node]);
        LimitState model = problem.NewLimitState();
        SearchOutcome? likeliest = tape.Nodes.Select(RoomIn).OfType<Node>().Take(MostLimits)
            .Select(room => WayOut(problem.Inputs, room)).OfType<SearchOutcome>()
            .OrderBy(way => way.Index)
            .FirstOrDefault(way => model.MayBeCostly || double.IsNaN(model.Value(JustBeyond(way))));
        if (likeliest is not null && !(model.MayBeCostly && likeliest.Index > 5))
        {
            return $" The model loses its value {Where(problem.Inputs, likeliest)}.";
        }

        if (!model.MayBeCostly && AlwaysUndefined(tape) is { Length: > 0 } inputs)
        {
            return " The model has no value even at the means, where it takes a root, a logarithm or a power of "
                + $"{Wording.List(inputs.Take(MostNamed).Select(input => input.Name))}.";
        }

        string[] opaque = [.. tape.Functions.Select(function => function.Description).Distinct()];
        return opaque.Length == 0 ? "" : $" They come from {Wording.List(opaque, "or")}.";
    }

    // The inputs of the first node that has no room at the means.
    private static Variable[] AlwaysUndefined(Tape tape) =>
    [
        .. tape.Nodes.Select(RoomIn).OfType<Node>().Take(MostLimits).Select(room => new Expression(room))
            .Where(room => room.AtMeans() < 0).Take(1).SelectMany(room => Expression.VariablesOf(room)),
    ];

    // What must stay positive for a node to have a value; null if nothing must.
    private static Node? RoomIn(Node node) => node switch
    {
        { Operation: Operation.Sqrt } or { Payload: Log or Log10 } => node.Operands[0],
        { Payload: Power, Operands: [var power, var exponent] } =>
            exponent.IsConstant && double.IsInteger(exponent.Value) ? null : power,
        { Operands: [var smaller, var larger, var ifLess, _] } when Switch.IsGuard(node) =>
            double.IsNaN(ifLess.Value) ? smaller - larger : larger - smaller,
        _ => null,
    };

    private static SearchOutcome? WayOut(JointDistribution inputs, Node room)
    {
        var limit = new LimitState(inputs.InStandardSpace(new Expression(room)), inputs.Random.Count);
        if (limit.MayBeCostly || limit.Active.Length == 0)
        {
            return null;
        }

        SearchOutcome found = new DesignPointSearch(limit, maxIterations: 50, CancellationToken.None)
            .Run(thorough: false).Best;
        return found.Obstacle is null && found.Index < Reach ? found : null;
    }

    private static double[] JustBeyond(SearchOutcome way) => Vectors.Add(way.Point, 0.01, way.Direction);

    private static string Where(JointDistribution inputs, SearchOutcome way)
    {
        double[] byScore = inputs.ByScores(way.Direction, way.Point);
        double[] values = new Interpreter(inputs.InStandardSpace(inputs.Random)).Evaluate([way.Point])[0];
        double largest = byScore.Max(Math.Abs);
        int[] leading =
        [
            .. Enumerable.Range(0, values.Length).Where(i => Math.Abs(byScore[i]) > 0.3 * largest)
                .OrderByDescending(i => Math.Abs(byScore[i])),
        ];
        string more = leading.Length > MostNamed ? ", among other inputs" : "";
        return $"where {Wording.List(leading.Take(MostNamed).Select(Describe))}{more}";

        string Describe(int i)
        {
            Variable variable = inputs.Random[i];
            bool isZero = Math.Abs(values[i]) < 1e-6 * Math.Abs(variable.Distribution.Slope(0));
            return $"{variable} {(byScore[i] > 0 ? "rises above" : "falls below")} {(isZero ? 0 : values[i]).Show(3)}";
        }
    }
}
