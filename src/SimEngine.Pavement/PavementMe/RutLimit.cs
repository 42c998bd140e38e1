using SimEngine.Kernels.Graph;

namespace SimEngine.Pavement;

/// <summary>A failure condition read as "these parts of the rut exceed this depth", however it was written.</summary>
/// <param name="Includes">Whether the asphalt, granular and subgrade parts count.</param>
/// <param name="Depth">The limit on their sum.</param>
/// <param name="Caveats">What had to be assumed.</param>
internal sealed record RutLimit(bool[] Includes, double Depth, Caveats Caveats)
{
    public static RutLimit Of(Condition failure, RutDepth rut)
    {
        // The margin as a function of the three parts, with any other variable at its mean.
        var tape = new Tape([rut.Asphalt.Node, rut.Granular.Node, rut.Subgrade.Node, failure.Margin.Node]);
        var margin = new Expression(tape.Rewrite((i, operands) =>
            Array.IndexOf(tape.Outputs, i) is >= 0 and < 3 and var part && !tape[i].IsConstant
                ? Node.Input(part)
                : tape[i].With(operands))[3]);
        var interpreter = new Interpreter(
            new Tape(new Tape([margin.Node]).Substitute(symbol => ((Expression)symbol).AtMeans())));

        double[][] units = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]],
            probes = [[0.02, 0.03, 0.05], [3, 5, 2], [700, 0, 0], [0, 700, 0], [0, 0, 700]];
        double[] values = Array.ConvertAll(interpreter.Evaluate([.. units, .. probes]), outputs => outputs[0]);
        double[] slopes = [.. values[1..4].Select(value => values[0] - value)];
        double slope = slopes.Max();
        bool[] includes = Array.ConvertAll(slopes, s => s != 0);
        bool isLinear = probes.Index().All(probe =>
        {
            double fall = slope * probe.Item.Where((_, i) => includes[i]).Sum();
            return Math.Abs(values[0] - fall - values[4 + probe.Index]) <= 1e-9 * (Math.Abs(values[0]) + fall);
        });
        if (!(slope > 0 && isLinear))
        {
            throw new InputException(
                "The Pavement ME closed form needs a failure condition that is an upper limit on the rut or a part of "
                + "it, such as rut > 15.");
        }

        string[] others =
            [.. Expression.VariablesOf(margin).Where(variable => variable.IsRandom).Select(variable => variable.Name)];
        return new(includes, values[0] / slope, others.Length == 0 ? Caveats.None
            : Caveats.None.Warn(
                $"The closed form has a fixed limit, so it takes the mean of {Wording.List(others)} in the "
                + "failure condition."));
    }
}
