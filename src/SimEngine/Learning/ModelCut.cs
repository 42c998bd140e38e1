using SimEngine.Kernels.Graph;
using SimEngine.Sampling;

namespace SimEngine.Learning;

/// <summary>
/// Cuts a problem's graph into the model, which is learned from its runs, and the rest, which is known. Every node here
/// is a function of the standard normal coordinates.
/// </summary>
/// <remarks>
/// With programs or C# functions, they are the model: its inputs are their arguments, and its outputs their results.
/// Otherwise the model is the side of each failure condition that varies, and its inputs are the variables.
/// </remarks>
internal sealed class ModelCut
{
    public ModelCut(Problem problem)
    {
        Modes = [.. problem.Leaves.Select(mode => mode.Failure)];
        Expression[] margins = Array.ConvertAll(Modes, mode => mode.Margin);
        Space = problem.Inputs.Marginal([.. Expression.VariablesOf(margins)]);
        bool isCostly = new Tape(margins.Select(margin => margin.Node)).MayBeCostly;
        Expression[] responses = isCostly ? [] : Array.ConvertAll(Modes, ResponseOf);
        Tape tape = Space.InStandardSpace([.. margins, .. responses, .. Space.Random]);
        int[] ofMargins = tape.Outputs[..Modes.Length], ofVariables = tape.Outputs[^Space.Random.Count..];
        int[] ofResponses = tape.Outputs[Modes.Length..^Space.Random.Count];

        int[] calls = [.. Enumerable.Range(0, tape.Count).Where(position => IsCostly(tape[position]))];
        int[] outputs = isCostly ? LastResults(tape, ofMargins) : [.. ofResponses.Distinct()];
        int[] inputs = isCostly ? FirstArguments(tape, calls) : ofVariables;
        Calls = Array.ConvertAll(calls, position => tape[position]);
        Outputs = Array.ConvertAll(outputs, position => tape[position]);
        Inputs = Array.ConvertAll(inputs, position => tape[position]);
        Names = [.. inputs.Select((input, j) => NameOf(input) ?? $"Input {j + 1}")];
        InputOfArgument = calls is [var only] ? [.. tape.OperandsOf(only).Select(one => inputs.IndexOf(one))] : [];
        Margins = tape.Rewrite((position, operands) => outputs.IndexOf(position) is >= 0 and var output
            ? Node.Input(Space.Random.Count + output)
            : tape[position].With(operands))[..Modes.Length];

        string? NameOf(int input) => calls
            .Select(call => ((BatchFunction)tape[call].Payload!).NameOf(tape.OperandsOf(call).IndexOf(input)))
            .Append(Space.Random.ElementAtOrDefault(ofVariables.IndexOf(input))?.Name)
            .FirstOrDefault(name => name is not null);
    }

    public Condition[] Modes { get; }

    /// <summary>The variables that failure depends on.</summary>
    public JointDistribution Space { get; }

    /// <summary>The runs of programs and functions that one point takes.</summary>
    public Node[] Calls { get; }

    /// <summary>The model's inputs that vary.</summary>
    public Node[] Inputs { get; }

    /// <summary>What to call each of them.</summary>
    public string[] Names { get; }

    /// <summary>If there is one call, the input that each of its arguments is; -1 for a constant.</summary>
    public int[] InputOfArgument { get; }

    public Node[] Outputs { get; }

    /// <summary>Each mode's margin, where the model's outputs are further coordinates after the last.</summary>
    public Node[] Margins { get; }

    private static Expression ResponseOf(Condition mode) =>
        Array.FindAll([mode.Smaller, mode.Larger], Varies) is [var side] ? side : mode.Margin;

    private static bool Varies(Expression side) => Expression.VariablesOf(side).Any(variable => variable.IsRandom);

    private static bool IsCostly(Node node) => node.Payload is BatchFunction { MayBeCostly: true };

    // One program may feed another. Only the results that the margins read are learned.
    private static int[] LastResults(Tape tape, int[] margins) => Reach(
        tape, margins, stopsAt: position => tape[position] is { Operation: Operation.Result, Operands: [var call] }
            && IsCostly(call));

    // And only the arguments that are known without a run are inputs.
    private static int[] FirstArguments(Tape tape, int[] calls)
    {
        bool[] needsRun = new bool[tape.Count];
        for (int i = 0; i < tape.Count; i++)
        {
            needsRun[i] = IsCostly(tape[i]) || Array.Exists(tape.OperandsOf(i), operand => needsRun[operand]);
        }

        return Array.FindAll(Reach(tape, calls, stopsAt: i => !needsRun[i]), i => !tape[i].IsConstant);
    }

    // The first nodes of some kind on every way down from some roots, in the order of the operands.
    private static int[] Reach(Tape tape, int[] roots, Func<int, bool> stopsAt)
    {
        List<int> found = [];
        HashSet<int> seen = [.. roots];
        Queue<int> pending = new(roots.Distinct());
        while (pending.TryDequeue(out int position))
        {
            if (stopsAt(position))
            {
                found.Add(position);
                continue;
            }

            foreach (int operand in tape.OperandsOf(position).Where(seen.Add))
            {
                pending.Enqueue(operand);
            }
        }

        return [.. found];
    }
}
