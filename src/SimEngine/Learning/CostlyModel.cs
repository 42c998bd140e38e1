using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Simd;
using SimEngine.Methods;
using SimEngine.Numerics;

namespace SimEngine.Learning;

/// <summary>The model that is learned: how to run it, and the compiled graphs before and after it.</summary>
internal sealed class CostlyModel
{
    private const int PilotSamples = 10 * Tile.Size;

    // Three times a standard normal sample reaches about ten deviations.
    private const double FarOut = 3;

    private readonly Tape inputs, whole, margins;

    public CostlyModel(Problem problem)
    {
        (Cut, Modes) = (new ModelCut(problem), Arrangement.Of(problem, problem));
        if (Cut.Inputs.Length == 0)
        {
            throw new AnalysisException("The model has no random input, so there is nothing to learn.");
        }

        (inputs, whole, margins) = (new(Cut.Inputs), new([.. Cut.Inputs, .. Cut.Outputs]), new(Cut.Margins));
        Pilot = Streams.Pilot.Of(0).Draw(0, PilotSamples, Dimension);
        double[][] usual = InputsAt(Pilot), extreme = InputsAt(Array.ConvertAll(Pilot, u => Vectors.Scale(FarOut, u)));
        Features = [.. Cut.Inputs.Select((_, j) => Feature.Of(usual.Select(x => x[j]), extreme.Select(x => x[j])))];
        var features = new Tape(Cut.Inputs.Zip(Features, (x, feature) => feature.Of(x)));
        FeatureKernel = new(features, Dimension, VectorWidths.Widest);
        MarginKernel = new(margins, Dimension + Cut.Outputs.Length, VectorWidths.Widest);
        Coordinates = [.. Cut.Space.Random.Select(one => new Variable(one.Name, Normal.FromMoments(0, 1)))];
    }

    public ModelCut Cut { get; }

    public Arrangement Modes { get; }

    /// <summary>The number of coordinates of standard space.</summary>
    public int Dimension => Cut.Space.Random.Count;

    /// <summary>Those coordinates as variables, for problems about what has been learned.</summary>
    public Variable[] Coordinates { get; }

    /// <summary>Random points that are the same for every seed.</summary>
    public double[][] Pilot { get; }

    public Feature[] Features { get; }

    /// <summary>From the coordinates to the features.</summary>
    public SimdKernel FeatureKernel { get; }

    /// <summary>From the coordinates and the outputs to each mode's margin.</summary>
    public SimdKernel MarginKernel { get; }

    public IEnumerable<BatchFunction> Functions => Cut.Calls.Select(call => (BatchFunction)call.Payload!);

    /// <summary>Whether a person runs it.</summary>
    public bool IsByHand => Functions.Any(function => function.IsTabulated);

    public int UsualRound => Functions.Select(function => function.UsualRound).Append(1).Max();

    public double[][] InputsAt(IReadOnlyList<double[]> points) => new Interpreter(inputs).Evaluate(points);

    public double[][] FeaturesAt(IReadOnlyList<double[]> points) => Array.ConvertAll(InputsAt(points), FeaturesOf);

    public double[] FeaturesOf(double[] inputs) => [.. inputs.Zip(Features, (x, feature) => feature.Of(x).Value)];

    /// <summary>Each mode's margin at some points, where the model gives some outputs.</summary>
    public double[][] MarginsAt(IEnumerable<(double[] Point, double[] Outputs)> runs) =>
        new Interpreter(margins).Evaluate([.. runs.Select(run => (double[])[.. run.Point, .. run.Outputs])]);

    /// <summary>Asks for runs by hand, at arguments that are short enough to type.</summary>
    public void Request(double[][] points)
    {
        Functions.Single().Request(Array.ConvertAll(InputsAt(points), Arguments));

        double[] Arguments(double[] at) => [.. Cut.InputOfArgument.Zip(
            Cut.Calls[0].Operands,
            (input, argument) => input < 0 ? argument.Value : Features[input].Rounded(at[input]))];
    }

    /// <summary>Runs the model at some points. After a cancellation, the last ones may be missing.</summary>
    public Run[] RunAt(double[][] points, RunOptions options)
    {
        double[][][] shares = Cut.Calls.Length == 0 || UsualRound > 1 ? [points] : [.. points.Chunk(1)];
        double[][][] values = new double[shares.Length][][];
        int done = InOrder.Run(
            shares.Length,
            options.Threads,
            (i, _) => values[i] = new Interpreter(whole).Evaluate(shares[i]),
            options.Cancellation);
        return [.. values.Take(done).SelectMany(rows => rows).Zip(points, RunOf)];

        Run RunOf(double[] row, double[] point) =>
            new(row[..Features.Length], FeaturesOf(row[..Features.Length]), row[Features.Length..]) { Point = point };
    }
}
