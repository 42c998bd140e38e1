using System.Runtime.CompilerServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Simd;
using SimEngine.Kernels.Tallies;

namespace SimEngine.Kernels.Screening;

/// <summary>Screens a graph that calls costly models, by their rough versions. All the rest stays in doubles.</summary>
/// <remarks>
/// A rough model's error is measured and not proved. So the samples that are done again must lie within half of it,
/// which leaves the other half for those that are not checked.
/// </remarks>
internal sealed class ModelScreen(SamplingJob job, Workspace rough, Workspace exact) : Screen
{
    // A model does four samples for the price of one, so settled ones fill the rest. Every eighth tile has some anyway.
    private const int Together = 4, CheckedEvery = 8;

    private readonly Columns<double> results = new(job.Tape.Outputs.Length, Tile.Size);
    private readonly bool[] isChosen = new bool[Tile.Size];
    private readonly long[] chosen = new long[Tile.Size];

    /// <summary>Null if there is no rough model, or if a statistic would need the full one in every sample.</summary>
    public static ScreenMaker? For(SamplingJob job, Tape optimized, VectorWidth width)
    {
        Enclosure[]? outputs = optimized.MayBeCostly ? null : Enclosure.Of(optimized, share: 1);
        if (outputs is null || !outputs.Skip(1).All(statistic => statistic.IsSharp))
        {
            return null;
        }

        Enclosure[] halves = Enclosure.Of(optimized, share: 0.5)!;
        var ends = new Tape(outputs.Concat(halves).SelectMany(output => new[] { output.Lower, output.Upper }));
        var kernel = new SimdKernel(new Schedule(ends, job.Inputs), width, inSingles: false);
        return exact => new ModelScreen(job, kernel.CreateWorkspace(), exact);
    }

    public override void Run(long first, int samples, BlockTally tally)
    {
        for (int done = 0; done < samples; done += Tile.Size)
        {
            int size = Math.Min(Tile.Size, samples - done);
            rough.Draw(job.Stream, first + done);
            rough.Evaluate(size);
            int count = Choose(first + done, size);
            int misses = count > 0 ? Redo(first + done, count) : 0;
            tally.Screening += new ScreenCounts(Screened: 0, Redone: count, misses);
            tally.Counts += Counts.Of(results[0][..size], job.Threshold);
            for (int quantity = 0; quantity < job.Quantities; quantity++)
            {
                tally.Add(quantity, results[quantity + 1][..size]);
            }
        }
    }

    // Takes the lower ends as the results, and lists the samples for which that will not do.
    [MethodImpl(Compilation.HotLoop)]
    private int Choose(long first, int size)
    {
        isChosen.AsSpan().Clear();
        for (int output = 0; output <= job.Quantities; output++)
        {
            ReadOnlySpan<double> lower = rough.Output(2 * output), upper = rough.Output((2 * output) + 1);
            lower.CopyTo(results[output]);
            for (int i = 0; i < size; i++)
            {
                bool isSure = output > 0
                    ? lower[i] == upper[i]
                    : lower[i] <= upper[i] && (upper[i] < job.Threshold || lower[i] >= job.Threshold);
                isChosen[i] |= !isSure;
            }
        }

        int doubtful = isChosen.AsSpan().Count(true), count = 0;
        int spare = doubtful == 0 && first / Tile.Size % CheckedEvery == 0 ? Together : -doubtful & (Together - 1);
        for (int i = 0; i < size; i++)
        {
            if (isChosen[i] || spare-- > 0)
            {
                chosen[count++] = first + i;
            }
        }

        return count;
    }

    private int Redo(long first, int count)
    {
        exact.Draw(job.Stream, chosen.AsSpan(0, count));
        exact.Evaluate(count);
        int misses = 0;
        for (int output = 0; output <= job.Quantities; output++)
        {
            int half = job.Tape.Outputs.Length + output;
            ReadOnlySpan<double> lower = rough.Output(2 * half), upper = rough.Output((2 * half) + 1);
            for (int j = 0; j < count; j++)
            {
                int i = (int)(chosen[j] - first);
                double truth = results[output][i] = exact.Output(output)[j];
                bool isHeld = truth >= lower[i] && truth <= upper[i];
                misses += isHeld || !double.IsFinite(upper[i] - lower[i]) ? 0 : 1;
            }
        }

        return misses;
    }
}
