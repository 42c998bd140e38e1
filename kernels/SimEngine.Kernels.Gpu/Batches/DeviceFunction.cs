using ILGPU;
using SimEngine.Kernels.Gpu.Host;
using SimEngine.Kernels.Gpu.OnDevice;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Kernels.Gpu.Batches;

/// <summary>A function in a graph that runs on the processor, whose tiles go to a device.</summary>
internal abstract class DeviceFunction : BatchFunction
{
    // Each tile keeps a thread of the processor waiting.
    private const int MostTiles = 256;

    private readonly Lazy<TileQueue> queue;
    private int isChecked;

    protected DeviceFunction(Card card, int arguments)
    {
        (Card, Arguments) = (card, arguments);
        queue = new(() => new(arguments, Results, Callers, Launch));
    }

    public override bool MayBeCostly => false;

    /// <summary>The tiles of one launch, which give each multiprocessor two groups if there is the memory.</summary>
    public override int Callers => (int)Math.Clamp(Math.Min(2 * Card.Round, MostPoints) / Tile.Size, 1, MostTiles);

    protected Card Card { get; }

    protected int Arguments { get; }

    /// <summary>What it stands for, as a graph for the processor. Argument j is input j.</summary>
    protected abstract Tape Original { get; }

    /// <summary>The points that there is memory for.</summary>
    protected virtual long MostPoints => long.MaxValue;

    /// <summary>Whether the device may leave a result undefined where the processor has one.</summary>
    protected virtual bool MayLackValues => false;

    public override BatchEvaluator CreateEvaluator(VectorWidth width)
    {
        BatchEvaluator onDevice = queue.Value.CreateEvaluator();
        return (arguments, results, count) =>
        {
            onDevice(arguments, results, count);

            // The screen checks a rough version.
            if (RelativeError == 0 && Interlocked.Exchange(ref isChecked, 1) == 0)
            {
                Check([.. arguments], [.. results], Math.Min(count, SpotCheck.Samples));
            }
        };
    }

    /// <summary>Starts the kernels that fill the results.</summary>
    protected abstract void Launch(Session session, Row rows);

    private void Launch(ArraySegment<double> arguments, ArraySegment<double> results, int points) => Card.Use(session =>
    {
        ArrayView<double> given = session.Buffer<double>("arguments", arguments.Count);
        ArrayView<double> wanted = session.Buffer<double>("results", results.Count);
        session.Send<double>(arguments, given);
        Launch(session, new(given, wanted, points, Point: 0));
        session.Fetch<double>(wanted, results);
        return results;
    });

    private void Check(double[] arguments, double[] results, int count)
    {
        double[][] points = RowsOf(arguments, Arguments), found = RowsOf(results, Results);
        SpotCheck.Judge(Card, points, found, new Interpreter(Original).Evaluate, MayLackValues);

        double[][] RowsOf(double[] tile, int columns) =>
        [
            .. from i in Enumerable.Range(0, count)
               select Enumerable.Range(0, columns).Select(j => tile[(j * Tile.Size) + i]).ToArray(),
        ];
    }
}
