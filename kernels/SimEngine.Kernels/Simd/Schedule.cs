using SimEngine.Kernels.Graph;

namespace SimEngine.Kernels.Simd;

/// <summary>
/// Orders a tape into steps over a tile, and gives a column of the workspace to each value that outlives its step.
/// </summary>
/// <remarks>
/// A costly operation is a step of its own. The arithmetic between two rounds of them shares a loop and stays in
/// registers. The first columns hold the inputs; the others are reused once their last reader has run.
/// </remarks>
internal sealed class Schedule
{
    /// <summary>
    /// Doubles from one column to the next. The padding keeps columns out of each other's cache sets.
    /// </summary>
    public const int Stride = Tile.Size + 8;

    public const int NoColumn = -1;

    // The just-in-time compiler stops optimizing very long methods.
    private const int LongestLoop = 256;

    public Schedule(Tape tape, int inputs)
    {
        Tape = tape;
        Steps = [.. Order(tape)];
        Columns = [.. tape.Nodes.Select(node => node.Operation == Operation.Input ? node.Index : NoColumn)];
        ColumnCount = inputs + (inputs % 2);
        AssignColumns();
    }

    public Tape Tape { get; }

    /// <summary>The tape positions that each step computes. A call's step goes on with its results.</summary>
    public IReadOnlyList<int[]> Steps { get; }

    /// <summary>The column of each tape position, or <see cref="NoColumn"/>.</summary>
    public int[] Columns { get; }

    public int ColumnCount { get; private set; }

    private static IEnumerable<int[]> Order(Tape tape)
    {
        int[] rounds = new int[tape.Count];
        for (int i = 0; i < tape.Count; i++)
        {
            rounds[i] = tape[i].Operation.IsCostly ? 1 : 0;
            rounds[i] += tape.OperandsOf(i).Select(operand => rounds[operand]).DefaultIfEmpty().Max();
        }

        // Arithmetic waits for the round of its first reader, so that it can share that reader's loop.
        int[] needed = new int[tape.Count];
        Array.Fill(needed, rounds.Max());
        for (int i = tape.Count - 1; i >= 0; i--)
        {
            bool costly = tape[i].Operation.IsCostly;
            rounds[i] = costly || tape[i].Operation == Operation.Result ? rounds[i] : needed[i];
            Array.ForEach(
                tape.OperandsOf(i),
                operand => needed[operand] = Math.Min(needed[operand], rounds[i] - (costly ? 1 : 0)));
        }

        var computed = Enumerable.Range(0, tape.Count)
            .Where(i => tape[i].Operation is not (Operation.Constant or Operation.Input));
        foreach (var round in computed.GroupBy(i => rounds[i]).OrderBy(group => group.Key))
        {
            int[] results = [.. round.Where(i => tape[i].Operation == Operation.Result)];
            int[] costly = [.. round.Where(i => tape[i].Operation.IsCostly)];
            foreach (int i in costly)
            {
                yield return [i, .. results.Where(result => tape.OperandsOf(result)[0] == i)];
            }

            foreach (int[] loop in round.Except(costly).Except(results).Chunk(LongestLoop))
            {
                yield return loop;
            }
        }
    }

    private void AssignColumns()
    {
        // The last step to read each value from a column. A fused loop has its constants in its code.
        int[] lastReader = new int[Tape.Count];
        Array.Fill(lastReader, -1);
        for (int step = 0; step < Steps.Count; step++)
        {
            bool costly = Tape[Steps[step][0]].Operation.IsCostly;
            foreach (int operand in Steps[step].SelectMany(Tape.OperandsOf).Where(i => costly || !Tape[i].IsConstant))
            {
                lastReader[operand] = step;
            }
        }

        Array.ForEach(Tape.Outputs, output => lastReader[output] = Steps.Count);
        for (int i = 0; i < Tape.Count; i++)
        {
            Columns[i] = Tape[i].IsConstant && lastReader[i] >= 0 ? ColumnCount++ : Columns[i];
        }

        var free = new Stack<int>();
        var live = new List<int>();
        for (int step = 0; step < Steps.Count; step++)
        {
            foreach (int i in Steps[step].Where(i => lastReader[i] > step))
            {
                Columns[i] = free.Count > 0 ? free.Pop() : ColumnCount++;
                live.Add(i);
            }

            live.FindAll(i => lastReader[i] == step).ForEach(i => free.Push(Columns[i]));
            live.RemoveAll(i => lastReader[i] == step);
        }
    }
}
