using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Random;

namespace SimEngine.Kernels.Simd;

/// <summary>
/// One thread's columns for a kernel: fill the inputs, evaluate, read the outputs. It never allocates.
/// </summary>
internal sealed unsafe class Workspace
{
    private readonly Columns<double> columns;
    private readonly Step[] steps;
    private readonly PairSource draw;
    private readonly (int Index, bool NeedsOdd)[] pairs;
    private readonly int[] outputs;

    public Workspace(Schedule schedule, Step[] steps, PairSource draw)
    {
        (this.steps, this.draw) = (steps, draw);
        columns = new(schedule.ColumnCount, Schedule.Stride);
        pairs = [.. schedule.Tape.Inputs.GroupBy(
            input => input / 2, (pair, inputs) => (pair, inputs.Any(int.IsOddInteger)))];
        outputs = Array.ConvertAll(schedule.Tape.Outputs, output => schedule.Columns[output]);
        for (int i = 0; i < schedule.Tape.Count; i++)
        {
            if (schedule.Tape[i].IsConstant && schedule.Columns[i] != Schedule.NoColumn)
            {
                Fill(Column(schedule.Columns[i]), schedule.Tape[i].Value);
            }
        }
    }

    private double* Origin => (double*)Unsafe.AsPointer(ref columns[0][0]);

    public Span<double> Input(int index) => Column(index);

    public ReadOnlySpan<double> Output(int index) => Column(outputs[index]);

    /// <summary>
    /// Fills the inputs that the outputs depend on with the tile of samples from <paramref name="first"/> on.
    /// </summary>
    [MethodImpl(Compilation.HotLoop)]
    public void Draw(in NormalStream stream, long first)
    {
        foreach (var (pair, needsOdd) in pairs)
        {
            double* even = Origin + (2 * pair * Schedule.Stride);
            draw.Draw(stream, first, pair, even, even + Schedule.Stride, needsOdd);
        }

        GC.KeepAlive(this);
    }

    /// <summary>The same for any samples, which become the first rows.</summary>
    public void Draw(in NormalStream stream, ReadOnlySpan<long> samples)
    {
        foreach (var (pair, _) in pairs)
        {
            double* even = Origin + (2 * pair * Schedule.Stride);
            draw.Draw(stream, samples, pair, even, even + Schedule.Stride);
        }

        GC.KeepAlive(this);
    }

    /// <summary>Computes the first <paramref name="count"/> rows of the outputs.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public void Evaluate(int count)
    {
        foreach (Step step in steps)
        {
            step(Origin, count);
        }

        GC.KeepAlive(this);
    }

    private Span<double> Column(int index) => columns[index][..Tile.Size];

    private void Fill(Span<double> column, double constant)
    {
        if (draw.IsSingle)
        {
            MemoryMarshal.Cast<double, float>(column).Fill((float)constant);
        }
        else
        {
            column.Fill(constant);
        }
    }
}
