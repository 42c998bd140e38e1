using SimEngine.Kernels.Graph;

namespace SimEngine.Pavement;

/// <summary>A failure condition read as "the sum of these parts exceeds this value", however it was written.</summary>
/// <param name="Includes">Whether each part counts.</param>
/// <param name="Value">The limit on their sum.</param>
/// <param name="Caveats">What had to be assumed.</param>
internal sealed record UpperLimit(bool[] Includes, double Value, Caveats Caveats)
{
    /// <summary>
    /// Whether the rest of the condition moves with the parts, as the other layers' ruts do with one.
    /// </summary>
    public bool IsEntangled { get; private init; }

    /// <summary>Null if the condition is of another kind.</summary>
    public static UpperLimit? Of(Condition failure, Expression[] parts)
    {
        // The margin as a function of the parts, with any other variable at its mean.
        int n = parts.Length;
        var tape = new Tape([.. parts.Select(part => part.Node), failure.Margin.Node]);
        var margin = new Expression(tape.Rewrite((i, operands) =>
            Array.IndexOf(tape.Outputs, i) is >= 0 and var part && part < n && !tape[i].IsConstant
                ? Node.Input(part)
                : tape[i].With(operands))[n]);
        var interpreter = new Interpreter(
            new Tape(new Tape([margin.Node]).Substitute(symbol => ((Expression)symbol).AtMeans())));

        double[][] probes = [Point(i => 0.02 + (0.013 * i)), Point(i => 3 + (2.3 * i)), .. Axes(700)];
        double[] values =
            Array.ConvertAll(interpreter.Evaluate([new double[n], .. Axes(1), .. probes]), outputs => outputs[0]);
        double[] slopes = [.. values[1..(n + 1)].Select(value => values[0] - value)];
        double slope = slopes.Max();
        bool[] includes = Array.ConvertAll(slopes, s => s != 0);
        bool isLinear = probes.Index().All(probe =>
        {
            double fall = slope * probe.Item.Where((_, i) => includes[i]).Sum();
            return Math.Abs(values[0] - fall - values[1 + n + probe.Index]) <= 1e-9 * (Math.Abs(values[0]) + fall);
        });
        string[] others =
            [.. Expression.VariablesOf(margin).Where(variable => variable.IsRandom).Select(variable => variable.Name)];
        Caveats caveats = Caveats.None.WarnIf(
            others.Length > 0,
            Codes.TakenAtMean,
            $"The closed form has a fixed limit, so it takes the mean of {Wording.List(others)} in the failure "
            + "condition.");
        return !(slope > 0 && isLinear) ? null : new(includes, values[0] / slope, caveats)
        {
            IsEntangled = new Tape([margin.Node]).HasCalls
                || Expression.VariablesOf(parts).Any(variable => others.Contains(variable.Name)),
        };

        double[] Point(Func<int, double> coordinate) => [.. Enumerable.Range(0, n).Select(coordinate)];

        IEnumerable<double[]> Axes(double length) =>
            Enumerable.Range(0, n).Select(k => Point(i => i == k ? length : 0));
    }
}
