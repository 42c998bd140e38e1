using System.Diagnostics;
using SimEngine.Kernels.Graph;

namespace SimEngine.Kernels.Gpu.Batches;

/// <summary>Evaluates some points in one go. Argument or result j of point i is at j × points + i.</summary>
internal delegate void BatchLaunch(ArraySegment<double> arguments, ArraySegment<double> results, int points);

/// <summary>
/// Gathers the tiles of many threads into launches that are large enough for a GPU. A method then needs no code of its
/// own for one. The clock decides which tiles go together, and no result depends on that.
/// </summary>
internal sealed class TileQueue(int arguments, int results, int mostTiles, BatchLaunch launch)
{
    // It waits for more tiles while they come within this share of a launch's time.
    private const double Patience = 1.0 / 8;

    private readonly Lock gate = new();
    private readonly Queue<Request> waiting = [];
    private double[] allArguments = [], allResults = [];
    private TimeSpan shortestLaunch = TimeSpan.FromMilliseconds(80);
    private bool isServing;

    /// <summary>An evaluator for one thread, which waits while its tile is on the device.</summary>
    public BatchEvaluator CreateEvaluator()
    {
        double[] ownArguments = new double[arguments * Tile.Size], ownResults = new double[results * Tile.Size];
        return (given, wanted, count) =>
        {
            given[..ownArguments.Length].CopyTo(ownArguments);
            Submit(new(ownArguments, ownResults, count));
            ownResults.CopyTo(wanted);
        };
    }

    private void Submit(Request request)
    {
        lock (gate)
        {
            waiting.Enqueue(request);
            if (!isServing)
            {
                isServing = true;
                new Thread(Serve) { IsBackground = true }.Start();
            }
        }

        request.Done.Task.GetAwaiter().GetResult();
    }

    private void Serve()
    {
        while (Gather() is [_, ..] batch)
        {
            try
            {
                Run(batch);
                Array.ForEach(batch, request => request.Done.SetResult());
            }
            catch (Exception exception)
            {
                Array.ForEach(batch, request => request.Done.SetException(exception));
            }
        }
    }

    private Request[] Gather()
    {
        TimeSpan patience = Patience * shortestLaunch;
        int known = 0;
        long lastArrival = Stopwatch.GetTimestamp();
        for (; ; Thread.Yield())
        {
            lock (gate)
            {
                if (waiting.Count > known)
                {
                    (known, lastArrival) = (waiting.Count, Stopwatch.GetTimestamp());
                }

                if (known >= mostTiles || Stopwatch.GetElapsedTime(lastArrival) >= patience)
                {
                    isServing = known > 0;
                    return [.. Enumerable.Range(0, Math.Min(known, mostTiles)).Select(_ => waiting.Dequeue())];
                }
            }
        }
    }

    private void Run(Request[] batch)
    {
        int points = batch.Sum(request => request.Count);
        Array.Resize(ref allArguments, Math.Max(allArguments.Length, arguments * points));
        Array.Resize(ref allResults, Math.Max(allResults.Length, results * points));
        int first = 0;
        foreach (Request request in batch)
        {
            for (int j = 0; j < arguments; j++)
            {
                Array.Copy(request.Arguments, j * Tile.Size, allArguments, (j * points) + first, request.Count);
            }

            first += request.Count;
        }

        long start = Stopwatch.GetTimestamp();
        launch(new(allArguments, 0, arguments * points), new(allResults, 0, results * points), points);
        TimeSpan time = Stopwatch.GetElapsedTime(start);
        shortestLaunch = time < shortestLaunch ? time : shortestLaunch;
        first = 0;
        foreach (Request request in batch)
        {
            for (int j = 0; j < results; j++)
            {
                Array.Copy(allResults, (j * points) + first, request.Results, j * Tile.Size, request.Count);
            }

            first += request.Count;
        }
    }

    private sealed record Request(double[] Arguments, double[] Results, int Count)
    {
        public TaskCompletionSource Done { get; } = new();
    }
}
