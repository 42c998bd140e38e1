namespace SimEngine.Kernels.Tracing;

/// <summary>A value of a trace: one that differs between samples, numbered from 1, or a constant.</summary>
internal readonly record struct TracedValue(int Number, double Constant = 0);

/// <summary>One use of a shape.</summary>
/// <param name="Shape">The shape's index.</param>
/// <param name="FirstResult">The number of its first instruction's value. The others follow.</param>
/// <param name="Arguments">For each parameter, the number of a value, or ~k for constant k.</param>
internal readonly record struct TracedStep(int Shape, int FirstResult, int[] Arguments);

/// <summary>Steps that are repeated, at most so often, while the last value that they carry is positive.</summary>
internal readonly record struct TracedLoop(int FirstStep, int EndStep, int[] Carried, int Most);

/// <summary>
/// All that a model does to one sample, as steps of a few shapes. A road takes millions of operations, far too many to
/// compile, but its steps have only about a thousand between them.
/// </summary>
internal sealed class Trace
{
    // They bound the time to compile, and the memory.
    private const int MostInstructions = 30_000, MostValues = 100_000_000;

    [ThreadStatic]
    private static Trace? current;

    private readonly OrderedDictionary<Shape, int> shapes = [];
    private readonly OrderedDictionary<long, double> constants = [];
    private readonly List<Instruction> instructions = [];
    private readonly List<int> arguments = [];
    private int firstResult, loopStart, compiled;
    private TracedValue[] carried = [];

    private Trace(int inputs, string ifSetupVaries) =>
        (Inputs, firstResult, IfSetupVaries) = (inputs, 1 + inputs, ifSetupVaries);

    public static Trace Current => current!;

    /// <summary>Why the model cannot be traced, if it needs a number that differs between samples.</summary>
    public string IfSetupVaries { get; }

    /// <summary>The values from 1 to this are given for each sample.</summary>
    public int Inputs { get; }

    public int[] Outputs { get; private set; } = [];

    /// <summary>One more than the last value's number.</summary>
    public int Values => firstResult + instructions.Count;

    public IReadOnlyList<Shape> Shapes => shapes.Keys;

    public IReadOnlyList<double> Constants => constants.Values;

    public List<TracedStep> Steps { get; } = [];

    public List<TracedLoop> Loops { get; } = [];

    /// <summary>Each value that ends a loop's pass, with the one that it replaces for the next.</summary>
    public Dictionary<int, int> Replaced { get; } = [];

    /// <summary>Traces a model, which computes with <see cref="Traced{T}"/> and gives its results.</summary>
    /// <exception cref="UnsuitableException">The model cannot be traced.</exception>
    public static Trace Of(int inputs, string ifSetupVaries, Func<TracedValue[]> model)
    {
        Trace trace = current = new(inputs, ifSetupVaries);
        try
        {
            trace.Outputs = Array.ConvertAll(trace.Copy(model()), output => output.Number);
            return trace;
        }
        finally
        {
            current = null;
        }
    }

    public TracedValue Add(LaneOperation operation, params ReadOnlySpan<TracedValue> operands)
    {
        Span<int> places = [0, 0, 0, 0];
        for (int i = 0; i < operands.Length; i++)
        {
            places[i] = operands[i].Number >= firstResult ? operands[i].Number - firstResult : ~Parameter(operands[i]);
        }

        instructions.Add(new(operation, operands.Length, places[0], places[1], places[2], places[3]));
        return new(Values - 1);
    }

    public void EndStep()
    {
        if (instructions.Count == 0)
        {
            return;
        }

        var shape = new Shape([.. instructions], arguments.Count);
        compiled += shapes.TryAdd(shape, shapes.Count, out int index) ? instructions.Count : 0;
        if (compiled > MostInstructions || Values > MostValues)
        {
            throw new UnsuitableException("the model is too large for a GPU's compiler");
        }

        Steps.Add(new(index, firstResult, [.. arguments]));
        firstResult = Values;
        instructions.Clear();
        arguments.Clear();
    }

    /// <summary>Gives the values that stand for some others, as they change from pass to pass.</summary>
    public TracedValue[] BeginLoop(TracedValue[] first)
    {
        carried = Copy(first);
        loopStart = Steps.Count;
        return carried;
    }

    /// <summary>Hands the values to the next pass, which follows if the last of them is positive.</summary>
    public TracedValue[] EndLoop(TracedValue[] next, int most)
    {
        foreach (var (copy, target) in Copy(next).Zip(carried))
        {
            Replaced[copy.Number] = target.Number;
        }

        Loops.Add(new(loopStart, Steps.Count, Array.ConvertAll(carried, value => value.Number), most));
        return carried;
    }

    private TracedValue[] Copy(TracedValue[] values)
    {
        EndStep();
        TracedValue[] copies = Array.ConvertAll(values, value => Add(LaneOperation.Copy, value));
        EndStep();
        return copies;
    }

    // Two constants that happen to be equal stay two parameters, or they would make a shape of their own.
    private int Parameter(TracedValue value)
    {
        int argument = value.Number;
        if (argument == 0)
        {
            constants.TryAdd(BitConverter.DoubleToInt64Bits(value.Constant), value.Constant, out int index);
            argument = ~index;
        }
        else if (arguments.IndexOf(argument) is >= 0 and var known)
        {
            return known;
        }

        arguments.Add(argument);
        return arguments.Count - 1;
    }
}
