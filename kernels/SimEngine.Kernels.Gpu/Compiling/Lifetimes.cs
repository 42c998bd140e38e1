using SimEngine.Kernels.Tracing;

namespace SimEngine.Kernels.Gpu.Compiling;

/// <summary>How long each value of a trace must be kept in memory, and which steps are needed at all.</summary>
internal sealed class Lifetimes
{
    private const int Unread = 0;

    // One more than the last step that reads each value from memory.
    private readonly int[] ends;
    private readonly bool[] isNeeded;

    public Lifetimes(Trace trace)
    {
        (ends, isNeeded) = (new int[trace.Values], new bool[trace.Steps.Count]);
        foreach (int value in trace.Outputs.Concat(trace.Replaced.Keys))
        {
            ends[value] = int.MaxValue;
        }

        var loops = new Stack<TracedLoop>(trace.Loops);
        for (int i = trace.Steps.Count - 1; i >= 0; i--)
        {
            TracedStep step = trace.Steps[i];
            int results = trace.Shapes[step.Shape].Instructions.Length;
            isNeeded[i] = ends.AsSpan(step.FirstResult, results).ContainsAnyExcept(Unread);
            bool isInLoop = loops.TryPeek(out TracedLoop loop) && i < loop.EndStep;
            foreach (int value in isNeeded[i] ? step.Arguments : [])
            {
                // What a loop takes from before it is read again in the next pass.
                bool outlasts = isInLoop && value < trace.Steps[loop.FirstStep].FirstResult;
                Extend(value, outlasts ? loop.EndStep + 1 : i + 1);
            }

            if (isInLoop && i == loop.FirstStep)
            {
                Array.ForEach(loops.Pop().Carried, value => Extend(value, loop.EndStep + 1));
            }
        }
    }

    public bool IsNeeded(int step) => isNeeded[step];

    public bool IsRead(int value) => ends[value] != Unread;

    /// <summary>The step after which its slot is free.</summary>
    public int LastStep(int value) => ends[value] - 1;

    private void Extend(int value, int end)
    {
        if (value > 0)
        {
            ends[value] = Math.Max(ends[value], end);
        }
    }
}
