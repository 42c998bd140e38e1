using SimEngine.Kernels.Graph;
using SimEngine.Numerics;

namespace SimEngine.Methods;

/// <summary>Where one branch reaches the rare outcome.</summary>
/// <param name="Branch">The branch.</param>
/// <param name="Probability">How likely that is, perhaps to a factor of two.</param>
/// <param name="Points">Samples from it, in standard space.</param>
/// <param name="Active">The coordinates that the branch depends on. The others are 0 in its points.</param>
/// <param name="Levels">Falling values of its guide, each with ln(its probability / the region's).</param>
internal sealed record Region(
    Branch Branch, double Probability, double[][] Points, int[] Active, (double Guide, double Rarity)[] Levels);

/// <summary>How much a <see cref="RegionSearch"/> may spend.</summary>
/// <param name="Evaluations">The most evaluations.</param>
/// <param name="Chains">The Markov chains for the whole margin. One of many branches gets fewer.</param>
/// <param name="Operations">The most operations to compile, in all the branches.</param>
internal sealed record SearchEffort(long Evaluations, int Chains, int Operations);

/// <summary>
/// Looks for every region of the rare outcome, by one short subset simulation of the margin and of each branch. It
/// needs no gradient and no design point.
/// </summary>
internal sealed class RegionSearch
{
    public const string Incomplete =
        "Not every side of every if, min and max could be searched, so a failure region may have been missed.";

    // Several switches held at once have too many combinations to try them all.
    private const int MostDeeperBranches = 64;

    // So few can each have as many chains as the whole margin, which gives their regions a truer shape.
    private const int FewBranches = 8;

    // The points at which the model is asked whether it agrees with a branch.
    private const int Witnesses = 24;

    // A region this much less likely than another cannot matter.
    private const double Negligible = 1e-4;

    private readonly Problem problem;
    private readonly bool rareIsSafe;
    private readonly SearchEffort effort;
    private readonly RunOptions options;
    private readonly LimitState model;
    private readonly List<Region> found = [];
    private long sampled;
    private int compiled, searches;

    public RegionSearch(Problem problem, bool rareIsSafe, SearchEffort effort, RunOptions options)
    {
        (this.problem, this.rareIsSafe, this.effort, this.options) = (problem, rareIsSafe, effort, options);
        model = problem.NewLimitState();
        var whole = Branch.Whole(problem, rareIsSafe);
        Branch?[] wholeGuides = [whole, whole.WithoutScale()];
        foreach (Branch guide in wholeGuides.OfType<Branch>())
        {
            Search(guide, effort.Chains, isWhole: true);
        }

        List<Branch> searched = [];
        int fewest = Math.Min(effort.Chains, Tile.Size);
        bool areFew = !whole.Split().Skip(FewBranches).Any();
        IsComplete = SearchAll(whole.Split(), areFew ? effort.Chains : fewest, searched);
        HasSearchedJumps = IsComplete || whole.Split().ElementAt(searched.Count).Conditions.Length == 0;
        Branch[] single = [.. searched];
        SearchAll(Deeper(single).Take(MostDeeperBranches), fewest, searched);
        SearchAll(searched.Select(branch => branch.WithoutScale()).OfType<Branch>(), fewest, []);
    }

    /// <summary>The regions that matter. Two branches may have found the same one.</summary>
    public Region[] Regions => [.. found.Where(region => region.Probability > Negligible * Likeliest)];

    /// <summary>Whether each side of each switch was searched.</summary>
    public bool IsComplete { get; }

    /// <summary>Whether each side of each <c>if</c> was. They come first, since they hide the most.</summary>
    public bool HasSearchedJumps { get; }

    public long Evaluations => sampled + model.Evaluations;

    private double Likeliest => found.Select(region => region.Probability).DefaultIfEmpty().Max();

    public static bool HasBranches(Problem problem) => Branch.Whole(problem, rareIsSafe: false).Split().Any();

    /// <summary>A density about the regions; null if there are none.</summary>
    public Mixture? Mixture()
    {
        List<MixturePart> parts = [];
        foreach (Region region in Regions.OrderByDescending(region => region.Probability))
        {
            MixturePart[] own = [.. Clusters.Of(region.Points, region.Active, region.Probability)];
            parts.AddRange(own.Length == 1 && parts.Exists(part => IsSame(part, own[0])) ? [] : own);
        }

        return parts.Count == 0 ? null : new Mixture(parts);

        // Each copy of a region would take samples from the others.
        static bool IsSame(MixturePart larger, MixturePart smaller) => larger.Importance < 4 * smaller.Importance
            && Vectors.Length(Vectors.Add(larger.Centre, -1, smaller.Centre)) < 0.5;
    }

    // Breadth first. The order in which two switches were held does not matter.
    private static IEnumerable<Branch> Deeper(Branch[] single)
    {
        HashSet<string> seen = [];
        Queue<Branch> pending = new(single);
        while (pending.TryDequeue(out Branch? parent))
        {
            foreach (Branch child in parent.Split().Where(child => seen.Add(child.Identity)))
            {
                pending.Enqueue(child);
                yield return child;
            }
        }
    }

    private bool SearchAll(IEnumerable<Branch> branches, int chains, List<Branch> searched)
    {
        foreach (Branch branch in branches)
        {
            if (compiled > effort.Operations || !Search(branch, chains, isWhole: false))
            {
                return false;
            }

            searched.Add(branch);
        }

        return true;
    }

    // False if the search could not be finished.
    private bool Search(Branch branch, int chains, bool isWhole)
    {
        var guided = new Problem(branch.Guide < 0, problem.Inputs);
        LimitState shape = guided.NewLimitState();
        if (shape.Active.Length == 0)
        {
            return true;
        }

        // Holding a switch among a program's inputs could double the runs that each evaluation takes.
        if (shape.Tape.CostlyCalls > model.Tape.CostlyCalls)
        {
            return false;
        }

        const int OperationsOfAnyCompilation = 50;
        compiled += OperationsOfAnyCompilation + shape.Tape.Count;
        var plan = new SubsetPlan(guided.Failure, shape, chains)
        {
            MostEvaluations = effort.Evaluations - Evaluations - Witnesses,
            LeastProbability = Negligible * Likeliest,
            KeptFailures = Math.Max(200, 2 * chains),
        };
        SubsetRun? run = null;

        // A guide has too few points to repay a GPU's compiler.
        new BatchRunner(shape.Tape, shape.Dimension, options with { Device = Device.Cpu }).Each(
            1,
            (_, workspace) => run = new(
                plan, workspace, Streams.Regions.Of(options.Seed), searches++, options.Cancellation),
            _ => { });
        sampled += run?.Evaluations ?? 0;
        if (run is { Probability: > 0 })
        {
            Keep(branch, run, shape.Active, isWhole ? 1 : ShareOnModel(run.Failures));
        }

        return run is { WasCutShort: false };
    }

    private void Keep(Branch branch, SubsetRun run, int[] active, double share)
    {
        if (share > 0)
        {
            (double, double)[] levels =
                [.. run.Levels.Select(level => (level.Threshold, Math.Log(level.Probability / run.Probability)))];
            found.Add(new Region(branch, share * run.Probability, run.Failures, active, levels));
        }
    }

    // A side of a min or max may reach the outcome where the model takes another side, and does not.
    private double ShareOnModel(double[][] points)
    {
        int count = Math.Min(Witnesses, points.Length);
        double[][] witnesses = [.. Enumerable.Range(0, count).Select(i => points[i * points.Length / count])];
        return model.Values(witnesses).Count(margin => margin > 0 == rareIsSafe) / (double)count;
    }
}
