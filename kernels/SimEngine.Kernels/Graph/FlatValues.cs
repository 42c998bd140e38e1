namespace SimEngine.Kernels.Graph;

/// <summary>
/// Makes a compiled function exact where its operand is flat. Half the samples of min(x, 5) may be exactly 5, and all
/// of them would be miscounted if the vector power gave 24.999999999999996 for its square.
/// </summary>
internal static class FlatValues
{
    private const int MostValues = 16;

    /// <summary>
    /// The same graph, with each function's value at its operands' flat values looked up and not computed.
    /// </summary>
    public static Tape Pin(Tape tape)
    {
        // The values that each node may take with a probability above zero.
        double[][] flat = new double[tape.Count][];
        return new Tape(tape.Rewrite((i, operands) =>
        {
            Node node = tape[i].With(operands);
            double[][] ofOperands = Array.ConvertAll(tape.OperandsOf(i), j => flat[j]);
            flat[i] = [.. ValuesOf(tape[i], ofOperands).Where(double.IsFinite).Distinct().Take(MostValues)];
            return tape[i].MayBeFlat && node.Operation == Operation.Primitive
                ? Combinations(ofOperands).Take(MostValues).Aggregate(node, (otherwise, values) => Node.Apply(
                    Operation.IfLess,
                    0,
                    Node.Sum(operands.Zip(values, (x, value) => Node.Apply(Operation.Abs, x - value))),
                    otherwise,
                    node.ValueAt(values)))
                : node;
        }));
    }

    private static IEnumerable<double> ValuesOf(Node node, double[][] ofOperands) => node.Operation switch
    {
        Operation.Constant => [node.Value],
        _ when !node.MayBeFlat => [],
        Operation.Min or Operation.Max or Operation.IfLess => [.. ofOperands[^2], .. ofOperands[^1]],
        _ when !node.Operation.IsFoldable => [],
        _ => Combinations(ofOperands).Select(values => node.ValueAt(values)).Concat(
            node.Operation is Operation.Multiply or Operation.Divide && ofOperands.Any(values => values.Contains(0))
                ? [0]
                : []),
    };

    private static IEnumerable<double[]> Combinations(double[][] choices) => choices.Aggregate(
        (IEnumerable<double[]>)[[]], (heads, values) =>
            heads.SelectMany(head => values.Select(value => (double[])[.. head, value])));
}
