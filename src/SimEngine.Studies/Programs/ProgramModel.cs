using System.Runtime.ExceptionServices;

namespace SimEngine.Studies.Programs;

/// <summary>A program as a model. Each point is run once, whichever thread or analysis asks for it.</summary>
internal sealed class ProgramModel(string name, ExternalProgram program, string digest, int stopAfter, ProgramHost host)
    : OutsideModel(name, program.Inputs, [.. program.Outputs.Select(output => output.Name)]), IDisposable
{
    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(host.Cancellation);
    private readonly Dictionary<string, Task<RunOutcome>> asked = [];
    private readonly RunLedger ledger = new(program, host.RetriesFailures);
    private ExceptionDispatchInfo? fault;
    private int launches;

    public override string Digest => digest;

    /// <summary>The user's table of runs that were made elsewhere.</summary>
    public RunTable? Earlier { get; init; }

    public override IReadOnlyList<(double[] Arguments, double[] Results)> KnownRuns => Earlier?.Runs ?? [];

    public override int UsualRound => 4;

    // A caller may bring as few as ten points at a time.
    public override int Callers => 1 + Math.Min((host.Slots?.Count ?? 0) * (program.Batch ?? 1) / 10, 1000);

    public RunCount Count => new(
        Name,
        program.Folder,
        asked.Values.Count(run => run.IsCompletedSuccessfully),
        ledger.Made,
        [.. asked.Values.Where(run => run is { IsCompletedSuccessfully: true, Result.Outputs: null })
            .Select(run => run.Result).OrderBy(failure => failure.Folder, StringComparer.Ordinal)])
    {
        Unchanging = Unchanging(),
        WhereFailing = WhereFailing(),
    };

    /// <summary>Ends a study. From then on, only the points that have been run have a value.</summary>
    public void Finish()
    {
        if (!stop.IsCancellationRequested)
        {
            ledger.Settle();
        }

        stop.Cancel();
    }

    public void Dispose()
    {
        ledger.Dispose();
        stop.Dispose();
    }

    protected override double[]?[] At(double[][] points)
    {
        Slots slots = host.Slots ?? throw new AnalysisException($"This needs a run of {Description}.");
        List<(double[] Point, TaskCompletionSource<RunOutcome> Promise)> wanted = [];
        Task<RunOutcome>[] runs;
        lock (asked)
        {
            runs = Array.ConvertAll(points, point => Ask(point, wanted));
        }

        foreach (var batch in wanted.Chunk(program.Batch ?? 1))
        {
            _ = Keep(batch, slots);
        }

        // Every run is waited for, so that no process is left behind.
        Task all = Task.WhenAll(runs);
        all.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        if (!all.IsCompletedSuccessfully)
        {
            fault?.Throw();
            throw new AnalysisException("The run was interrupted. The program's finished runs are in its journal.");
        }

        return Array.ConvertAll(runs, run => run.Result.Outputs);
    }

    private (string, double)? Unchanging()
    {
        double[][] runs = [.. asked.Values.Where(run => run.IsCompletedSuccessfully).Select(run => run.Result.Outputs)
            .OfType<double[]>()];
        return runs.Length < 3 ? null : Outputs.Index().Where(of => runs.All(run => run[of.Index] == runs[0][of.Index]))
            .Select(of => ((string, double)?)(of.Item, runs[0][of.Index])).FirstOrDefault();
    }

    // With fewer runs, the failed ones could lie to one side by chance.
    private string? WhereFailing()
    {
        const int FewestFailed = 2, FewestGood = 20;
        ILookup<bool, double[]> points = asked.Where(run => run.Value.IsCompletedSuccessfully)
            .ToLookup(run => run.Value.Result.Outputs is not null, run => RunLedger.PointOf(run.Key));
        double[][] good = [.. points[true]], failed = [.. points[false]];
        if (failed.Length < FewestFailed || good.Length < FewestGood)
        {
            return null;
        }

        foreach (var (j, input) in Inputs.Index())
        {
            double lowest = good.Min(point => point[j]), highest = good.Max(point => point[j]);
            if (failed.All(point => point[j] < lowest))
            {
                return $"{input} is below {lowest.Show(4)}";
            }

            if (failed.All(point => point[j] > highest))
            {
                return $"{input} is above {highest.Show(4)}";
            }
        }

        return null;
    }

    private Task<RunOutcome> Ask(double[] point, List<(double[], TaskCompletionSource<RunOutcome>)> wanted)
    {
        string key = RunLedger.KeyOf(point);
        if (asked.TryGetValue(key, out Task<RunOutcome>? run))
        {
            return run;
        }

        if (ledger.Find(key) is { } known)
        {
            return asked[key] = Task.FromResult(known);
        }

        var promise = new TaskCompletionSource<RunOutcome>();
        wanted.Add((point, promise));
        return asked[key] = promise.Task;
    }

    private async Task Keep((double[] Point, TaskCompletionSource<RunOutcome> Promise)[] batch, Slots slots)
    {
        try
        {
            RunOutcome[] outcomes = await slots.Use(slot => Run([.. batch.Select(run => run.Point)], slot), stop.Token);
            batch.Zip(outcomes).ToList().ForEach(run => run.First.Promise.SetResult(run.Second));
        }
        catch (Exception exception)
        {
            if (exception is not OperationCanceledException)
            {
                Interlocked.CompareExchange(ref fault, ExceptionDispatchInfo.Capture(exception), null);
                await stop.CancelAsync();
            }

            Array.ForEach(batch, run => run.Promise.TrySetCanceled());
        }
    }

    // A batch that fails is halved until the points at fault stand alone, so no result depends on a point's company.
    private async Task<RunOutcome[]> Run(double[][] points, Launcher slot)
    {
        int launch = Interlocked.Increment(ref launches);
        RunOutcome[] outcomes = await slot(program, points, stop.Token);
        bool isSplit = outcomes.Length < points.Length;
        int streak = ledger.Record(launch, isSplit ? [] : [.. points.Zip(outcomes)]);
        host.Status?.Invoke($"{ledger.Made.Show()} runs of {Name}");
        return streak >= stopAfter && !isSplit
            ? throw new AnalysisException(
                $"{Wording.Capital(Description)} failed {stopAfter} times in a row, so it was stopped. In one run, "
                    + RunCount.Explain(outcomes[0], program.Folder))
            : isSplit ? [.. await Run(points[..(points.Length / 2)], slot),
                .. await Run(points[(points.Length / 2)..], slot)]
            : outcomes;
    }
}
