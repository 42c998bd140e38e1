using System.Diagnostics;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Tallies;

namespace SimEngine.Methods;

/// <summary>
/// The numbered work of one simulation, shared among any ranks and kept in any checkpoint. It goes in slices of about a
/// second. The clock only decides where a slice ends, and no <see cref="ITally"/> depends on that.
/// </summary>
/// <remarks>
/// To resume, an analysis simply runs again. Each stretch of work that it asks for starts from its saved tally, so the
/// analysis soon retraces its decisions to the point where it was stopped. A costly model has a journal instead.
/// </remarks>
/// <param name="tape">The model.</param>
/// <param name="options">The ranks, the checkpoint and the seed.</param>
/// <param name="device">What does the work.</param>
/// <param name="width">The fewest units that keep it busy.</param>
internal sealed class SharedWork(Tape tape, RunOptions options, Device device, int width)
{
    private const double SliceSeconds = 1, FastestGrowth = 8;

    // A tally that is larger than this for each second of its work is quicker to redo than to store.
    private const double BytesASecond = 500_000;

    private readonly ICheckpoint? checkpoint = tape.MayBeCostly ? null : options.Checkpoint;
    private readonly IRanks? ranks = options.Ranks;
    private string? name;
    private int stretches;

    // The units that each rank does in a slice.
    private long share = width;

    /// <summary>The tally of the work from one number up to another, or of less if it is cancelled.</summary>
    /// <param name="first">A multiple of the unit.</param>
    /// <param name="end">The number after the last.</param>
    /// <param name="unit">The work may be cut only at multiples of this.</param>
    /// <param name="empty">Makes a tally of nothing.</param>
    /// <param name="work">Adds the work from one number up to another to a tally.</param>
    public T Run<T>(long first, long end, int unit, Func<T> empty, Action<T, long, long> work)
        where T : ITally
    {
        T tally = empty();

        // What an analysis asks for after a cancellation may not be what it would have asked for.
        if ((checkpoint is null && ranks is null) || options.Cancellation.IsCancellationRequested)
        {
            work(tally, first, end);
            return tally;
        }

        string step = $"{tape.Digest} {options.Seed} {stretches++} {first}";
        string key = $"{name ??= checkpoint?.NextName()} {step}";

        // A last, partial unit is never saved, so that a longer run can go on from what was.
        long whole = end - (end % unit), began = Stopwatch.GetTimestamp();
        T saved = empty().With(checkpoint?.Find(key));
        bool fits = first + saved.Count <= whole;
        tally = Agree($"{step} {end}", fits ? saved : tally, empty, empty());
        while (first + tally.Count is var from && from < end && !options.Cancellation.IsCancellationRequested)
        {
            long units = from < whole ? Math.Min((whole - from) / unit, share * (ranks?.Count ?? 1)) : 1;
            long start = Stopwatch.GetTimestamp();
            T own = ranks is null ? tally : empty();
            work(own, Edge(ranks?.Rank ?? 0), Edge((ranks?.Rank ?? 0) + 1));
            Resize(units / (double)(ranks?.Count ?? 1), Stopwatch.GetElapsedTime(start).TotalSeconds);
            tally = Agree($"{step} {from}", own, empty, tally);
            if (checkpoint is not null && fits && from < whole && tally.ToBytes() is var bytes
                && bytes.Length < BytesASecond * (0.01 + Stopwatch.GetElapsedTime(began).TotalSeconds))
            {
                checkpoint.Keep(key, bytes, device);
            }

            long Edge(int rank) => Math.Min(end, from + ((long)((Int128)units * rank / (ranks?.Count ?? 1)) * unit));
        }

        return tally;
    }

    private void Resize(double done, double seconds) => share = (long)Math.Max(
        width, Math.Min(FastestGrowth * share, Math.Max(done, 1) * SliceSeconds / Math.Max(seconds, 1e-6)));

    // Adds every rank's tally to the total. They also agree on the next share, which is the slowest one's.
    private T Agree<T>(string step, T own, Func<T> empty, T total)
        where T : ITally
    {
        if (ranks is null)
        {
            return own;
        }

        byte[] all = ranks.Combine(step, Message(share, own), (a, b) => Message(
            Math.Min(BitConverter.ToInt64(a), BitConverter.ToInt64(b)),
            empty().With(a[sizeof(long)..]).With(b[sizeof(long)..])));
        share = BitConverter.ToInt64(all);
        return total.With(all[sizeof(long)..]);

        static byte[] Message(long share, T tally) => [.. BitConverter.GetBytes(share), .. tally.ToBytes()];
    }
}
