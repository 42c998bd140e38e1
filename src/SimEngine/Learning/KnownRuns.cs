using SimEngine.Kernels.Graph;

namespace SimEngine.Learning;

/// <summary>The runs that were made before learning began, by hand or for another purpose.</summary>
internal sealed class KnownRuns
{
    // A constant in a table may have been rounded.
    private const double SameConstant = 0.005;

    public KnownRuns(CostlyModel model, IReadOnlyList<ModelRun> given)
    {
        (double[] Arguments, double[] Results)[] rows =
        [
            .. model.Functions.SelectMany(function => function.KnownRuns),
            .. given.Select(run => (run.Arguments.ToArray(), (double[])[run.Result])),
        ];
        if (rows.Length == 0 && !model.IsByHand)
        {
            return;
        }

        Node call = model.Cut.Calls is [var only] ? only : throw new AnalysisException(
            "Active learning can use runs that were made beforehand or by hand only if failure depends on one program "
            + $"or C# function, but here it depends on {model.Cut.Calls.Length}. A program may have several outputs.");
        if (Array.Find(rows, row => row.Arguments.Length != call.Operands.Length).Arguments is { } odd)
        {
            throw new InputException(
                $"A known run has {odd.Length} arguments; it must have the function's {call.Operands.Length}.");
        }

        var fitting = rows.Where(row => call.Operands.Zip(row.Arguments).All(Fits)).ToArray();
        AsGiven = [.. fitting.Select(row => RunOf(model, row.Arguments, row.Results)).DistinctBy(Key)];

        // In an order of their own, so that sorting a table changes nothing.
        Run[] distinct = [.. AsGiven.OrderBy(Key, StringComparer.Ordinal)];
        int kept = Math.Min(distinct.Length, model.IsByHand ? ActiveLearning.MostRuns : ActiveLearning.MostRuns / 2);
        Runs = [.. Enumerable.Range(0, kept).Select(i => distinct[(int)((long)i * distinct.Length / kept)])];
        Caveats = Caveats.None
            .WarnIf(
                fitting.Length < rows.Length,
                Codes.UnusedInput,
                $"{rows.Length - fitting.Length} of the {rows.Length} known runs are left out, because an input that "
                + "is a constant here has another value in them.")
            .WarnIf(
                kept < distinct.Length,
                Codes.UnusedInput,
                $"Only {kept} of the {distinct.Length} known runs are used, since Kriging is slow with more.");

        static bool Fits((Node Argument, double Value) pair) => !pair.Argument.IsConstant
            || Math.Abs(pair.Value - pair.Argument.Value) <= SameConstant * Math.Abs(pair.Argument.Value);

        static string Key(Run run) => string.Join(' ', run.Inputs.Concat(run.Outputs).Select(Wording.ShowExactly));
    }

    /// <summary>Those that are used.</summary>
    public Run[] Runs { get; } = [];

    /// <summary>All of them, in the order of their tables.</summary>
    public Run[] AsGiven { get; } = [];

    public Caveats Caveats { get; } = Caveats.None;

    private static Run RunOf(CostlyModel model, double[] arguments, double[] results)
    {
        double[] inputs = [.. model.Features.Select((_, j) => arguments[model.Cut.InputOfArgument.IndexOf(j)])];
        return new(inputs, model.FeaturesOf(inputs), [.. model.Cut.Outputs.Select(output => results[output.Index])]);
    }
}
