using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Tracing;

namespace SimEngine.Kernels.Graph;

/// <summary>
/// Evaluates up to <see cref="Tile.Size"/> points. Argument or result j of point i is at j * Tile.Size + i. A point
/// with no value gets NaN.
/// </summary>
internal delegate void BatchEvaluator(ReadOnlySpan<double> arguments, Span<double> results, int count);

/// <summary>A model that the graph cannot see into, such as the layered-elastic solver or a user's delegate.</summary>
internal abstract class BatchFunction
{
    /// <summary>What to call the model in a message.</summary>
    public abstract string Description { get; }

    /// <summary>Whether a run may take long, so that methods should spend few unless the user allows more.</summary>
    public abstract bool MayBeCostly { get; }

    /// <summary>
    /// Roughly how long one point takes, if it is not costly. Budgets follow from this and not from a clock.
    /// </summary>
    public virtual double Nanoseconds => 1000;

    /// <summary>Whether its results have only a few digits, as those that a program prints do.</summary>
    public virtual bool IsRounded => false;

    /// <summary>Whether it has values only at points that were planned beforehand.</summary>
    public virtual bool IsTabulated => false;

    /// <summary>The runs that were made of it beforehand. One that gave no value has NaN for its results.</summary>
    public virtual IReadOnlyList<(double[] Arguments, double[] Results)> KnownRuns => [];

    /// <summary>How many runs to ask for at once. Above 1, it shares them among threads or people by itself.</summary>
    public virtual int UsualRound => 1;

    /// <summary>The threads that it takes to keep it busy, if it hands its work on.</summary>
    public virtual int Callers => 1;

    /// <summary>Whether its one result is its one argument, so that a compiled graph can leave it out.</summary>
    public virtual bool IsIdentity => false;

    /// <summary>A cheaper version with the same arguments and results, by which samples may be screened.</summary>
    public virtual BatchFunction? Rough => null;

    /// <summary>Of a rough version, how far each result may be from the full one's, as a share of its size.</summary>
    public virtual double RelativeError => 0;

    public abstract int Results { get; }

    /// <summary>An evaluator for use by one thread. Its results do not depend on the width.</summary>
    public abstract BatchEvaluator CreateEvaluator(VectorWidth width);

    /// <summary>The name of an argument, if there is such a one and it has a name.</summary>
    public virtual string? NameOf(int argument) => null;

    /// <summary>Asks a tabulated function for runs at some arguments, which a person is to make.</summary>
    public virtual void Request(double[][] arguments)
    {
    }

    /// <summary>What it does to one sample, for a GPU.</summary>
    /// <param name="arguments">Each is a constant, or one of the trace's inputs.</param>
    /// <exception cref="UnsuitableException">It cannot be traced.</exception>
    public virtual Trace Trace(TracedValue[] arguments) =>
        throw new UnsuitableException($"{Description} runs only on the CPU");
}
