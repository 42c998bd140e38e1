using SimEngine.Kernels.Graph;
using SimEngine.Sampling;

namespace SimEngine.Methods;

/// <summary>The samples themselves, for what a running tally cannot give. They are plain Monte Carlo's.</summary>
internal sealed class Realizations
{
    /// <summary>The most that are kept at once.</summary>
    public const int Most = 10_000_000;

    private const int ValuesInBatch = 1 << 20;

    private readonly BatchRunner runner;
    private readonly RunOptions options;
    private readonly int quantities, batch;

    public Realizations(JointDistribution inputs, Expression[] quantities, RunOptions options)
    {
        Require.Between(quantities.Length, 1, 100_000, "The number of quantities");
        inputs = inputs.With(Expression.VariablesOf(quantities));
        Tape tape = inputs.InStandardSpace(quantities);
        (this.quantities, this.options) = (quantities.Length, options);
        runner = new BatchRunner(tape, inputs.Random.Count, options);

        // The first rows of a slow model should not wait for a million others.
        int tiles = tape.HasCalls
            ? Math.Max(8 * options.Threads, runner.Width)
            : ValuesInBatch / Tile.Size / quantities.Length;
        batch = Tile.Size * Math.Max(1, tiles);
    }

    /// <summary>What evaluates them.</summary>
    public Device Device => runner.Device;

    /// <summary>A column of values for each quantity.</summary>
    /// <exception cref="AnalysisException">The run was interrupted.</exception>
    public double[][] Columns(int samples) => Columns(first: 0, samples, ofAll: samples);

    /// <summary>A row of values for each sample, drawn a batch at a time as they are read.</summary>
    public IEnumerable<double[]> Rows(long samples)
    {
        Require.Between(samples, 1, RunOptions.MostSamples, "The number of samples");
        return Draw();

        IEnumerable<double[]> Draw()
        {
            for (long first = 0; first < samples; first += batch)
            {
                double[][] columns = Columns(first, (int)Math.Min(batch, samples - first), samples);
                for (int i = 0; i < columns[0].Length; i++)
                {
                    yield return Array.ConvertAll(columns, column => column[i]);
                }
            }
        }
    }

    private double[][] Columns(long first, int samples, long ofAll)
    {
        var stream = Streams.MonteCarlo.Of(options.Seed);
        double[][] columns = [.. Enumerable.Range(0, quantities).Select(_ => new double[samples])];
        int tiles = (samples + Tile.Size - 1) / Tile.Size;
        int drawn = runner.Each(
            tiles,
            (tile, workspace) =>
            {
                int start = tile * Tile.Size, count = Math.Min(Tile.Size, samples - start);
                workspace.Draw(stream, first + start);
                workspace.Evaluate(count);
                for (int j = 0; j < columns.Length; j++)
                {
                    workspace.Output(j)[..count].CopyTo(columns[j].AsSpan(start));
                }
            },
            done => options.Progress?.Report((first + ((double)samples * done / tiles)) / ofAll));
        return drawn == tiles ? columns : throw new AnalysisException("The simulation was interrupted.");
    }
}
