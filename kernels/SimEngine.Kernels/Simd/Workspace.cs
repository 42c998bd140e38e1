using System.Runtime.CompilerServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Random;

namespace SimEngine.Kernels.Simd;

/// <summary>
/// One thread's columns for a kernel: fill the inputs, evaluate, read the outputs. It never allocates.
/// </summary>
internal sealed unsafe class Workspace
{
    private const int CacheLine = 64;

    private readonly double[] memory;
    private readonly int origin;
    private readonly Step[] steps;
    private readonly PairSource draw;
    private readonly int[] pairs, outputs;

    public Workspace(Schedule schedule, Step[] steps, PairSource draw)
    {
        (this.steps, this.draw) = (steps, draw);
        memory = GC.AllocateArray<double>((schedule.ColumnCount * Schedule.Stride) + CacheLine, pinned: true);
        origin = (int)(-(nint)Unsafe.AsPointer(ref memory[0]) & (CacheLine - 1)) / sizeof(double);
        pairs = [.. schedule.Tape.Inputs.Select(input => input / 2).Distinct()];
        outputs = Array.ConvertAll(schedule.Tape.Outputs, output => schedule.Columns[output]);
        for (int i = 0; i < schedule.Tape.Count; i++)
        {
            if (schedule.Tape[i].IsConstant && schedule.Columns[i] != Schedule.NoColumn)
            {
                Column(schedule.Columns[i]).Fill(schedule.Tape[i].Value);
            }
        }
    }

    private double* Columns => (double*)Unsafe.AsPointer(ref memory[origin]);

    public Span<double> Input(int index) => Column(index);

    public ReadOnlySpan<double> Output(int index) => Column(outputs[index]);

    /// <summary>
    /// Fills the inputs that the outputs depend on with the tile of samples from <paramref name="first"/> on.
    /// </summary>
    [MethodImpl(Compilation.HotLoop)]
    public void Draw(in NormalStream stream, long first)
    {
        foreach (int pair in pairs)
        {
            double* even = Columns + (2 * pair * Schedule.Stride);
            draw(stream, first, pair, even, even + Schedule.Stride);
        }

        GC.KeepAlive(memory);
    }

    /// <summary>Computes the first <paramref name="count"/> rows of the outputs.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public void Evaluate(int count)
    {
        foreach (Step step in steps)
        {
            step(Columns, count);
        }

        GC.KeepAlive(memory);
    }

    private Span<double> Column(int index) => memory.AsSpan(origin + (index * Schedule.Stride), Tile.Size);
}
