namespace SimEngine.Studies.Programs;

/// <summary>Decides which runs go into a program's journal, and which of those in it still count.</summary>
/// <remarks>
/// A failure may be the point's fault or the day's, as when a licence server is down. It is held back until a later
/// success, or the study's normal end, shows that the program works.
/// </remarks>
internal sealed class RunLedger : IDisposable
{
    private readonly Journal journal;
    private readonly Dictionary<string, RunOutcome> earlier = [];
    private readonly List<(double[], RunOutcome)> heldBack = [];

    // The points that failed in each launch that had no success.
    private readonly Dictionary<int, int> failures = [];
    private bool hasWorked;

    public RunLedger(ExternalProgram program, bool retriesFailures)
    {
        journal = new(program.Folder);
        foreach (var (inputs, outcome) in journal.Read())
        {
            hasWorked |= outcome.Outputs is not null;
            if (outcome.Outputs is not null)
            {
                earlier[KeyOf(inputs)] = outcome;
            }
            else if (!retriesFailures && !(outcome.TimeLimit < program.TimeLimit))
            {
                earlier.TryAdd(KeyOf(inputs), outcome);
            }
        }
    }

    /// <summary>The points that this process has run.</summary>
    public long Made { get; private set; }

    public static string KeyOf(double[] point) => string.Join(' ', point.Select(Wording.ShowExactly));

    public static double[] PointOf(string key) => [.. key.Split(' ').Select(text => Wording.ReadNumber(text)!.Value)];

    public RunOutcome? Find(string key) => earlier.GetValueOrDefault(key);

    /// <summary>
    /// Gives the number of failures in a row that a launch is part of. That goes by the order of starting, because
    /// crashes end sooner than good runs.
    /// </summary>
    public int Record(int launch, (double[] Inputs, RunOutcome Outcome)[] runs)
    {
        lock (journal)
        {
            Made += runs.Length;
            heldBack.AddRange(runs.Where(run => !run.Outcome.WasKilled));
            if (runs.Any(run => run.Outcome.Outputs is not null))
            {
                hasWorked = true;
                Settle();
                return 0;
            }

            int streak = failures[launch] = runs.Length;
            foreach (int way in new[] { -1, 1 })
            {
                for (int other = launch + way; failures.TryGetValue(other, out int count); other += way)
                {
                    streak += count;
                }
            }

            return streak;
        }
    }

    public void Settle()
    {
        journal.Add(hasWorked ? heldBack : []);
        heldBack.Clear();
    }

    public void Dispose() => journal.Dispose();
}
