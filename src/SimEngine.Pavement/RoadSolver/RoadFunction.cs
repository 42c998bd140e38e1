using SimEngine.Kernels.Graph;
using SimEngine.Pavement.Elastic;

namespace SimEngine.Pavement.RoadSolver;

/// <summary>Something to work out from the elastic solutions of a road's seasons. It has one argument.</summary>
internal abstract record RoadTask;

/// <summary>
/// The rut of each layer. The argument is the volume of traffic, which multiplies each group's count.
/// </summary>
internal sealed record RutTask : RoadTask;

/// <summary>
/// For each season, the sum over the axles of their counts times what each does to a layer, counted from 0. The
/// argument is the exponent k.
/// </summary>
internal sealed record WearTask(int Layer, Wear Kind) : RoadTask
{
    /// <summary>Strains are in this unit, so that their powers stay in range.</summary>
    public const double UnitStrain = 1e-4;
}

/// <summary>What an axle does to a layer, where that is greatest: under a tyre or between two.</summary>
internal enum Wear
{
    /// <summary>ε^k, for the tensile strain at its bottom, along or across the road.</summary>
    BottomStrain,

    /// <summary>e^(k σ), for the tensile stress there.</summary>
    BottomStress,

    /// <summary>ε^k, for the vertical compression of its top.</summary>
    TopCompression,
}

/// <summary>Solves the layers of each season once, for any number of tasks.</summary>
internal sealed class RoadFunction(RoadSetup road, params RoadTask[] tasks) : LaneFunction, ISharesSetup
{
    private readonly RoadTask[] tasks = tasks;

    public object Setup => road;

    public int SetupArguments => road.Arguments.Count;

    public override int Results => tasks.Sum(ResultsOf);

    public override double Nanoseconds
    {
        get
        {
            int ruts = tasks.OfType<RutTask>().Count(), wears = tasks.Length - ruts;
            double depths = ruts == 0 ? 0 : 7.0 * road.Section.Layers.Count * road.Tracks;
            double ofSeason = (700 * road.Section.Layers.Count)
                + ((depths + (4 * wears)) * ((5 * road.Layout.Radii) + (2 * road.Layout.Axles.Length)));
            double ofWeights = road.HasRandomGeometry ? 1e4 * road.Layout.Radii * (road.Tracks + (4 * wears)) : 0;
            return (road.Seasons.Count * ofSeason) + ofWeights;
        }
    }

    protected override double? RoughError => road.HasRandomGeometry ? null : 0.004;

    protected override int Arguments => SetupArguments + tasks.Length;

    /// <summary>The results of one task in the graph.</summary>
    public static Expression[] Call(RoadSetup road, RoadTask task, Expression argument) => Array.ConvertAll(
        Node.Call(new RoadFunction(road, task), [.. road.Arguments, argument.Node]), result => new Expression(result));

    public BatchFunction Join(IEnumerable<BatchFunction> functions) =>
        new RoadFunction(road, [.. functions.Cast<RoadFunction>().SelectMany(function => function.tasks)]);

    protected override LaneEvaluator<T> CreateEvaluator<T>()
    {
        LayeredSolution<T>[] solutions = [.. road.Seasons.Select(_ => new LayeredSolution<T>(road.Section))];
        int[] firstResults = [.. tasks.Select((_, i) => tasks.Take(i).Sum(ResultsOf))];
        RutRequest[] ruts =
        [
            .. from task in tasks.Index()
               where task.Item is RutTask
               select new RutRequest(Volume: SetupArguments + task.Index, firstResults[task.Index]),
        ];
        RoadRutting<T>? rutting = ruts.Length > 0 ? new(road, solutions, ruts) : null;
        RoadWear<T>? wear = ruts.Length < tasks.Length ? new(road, solutions) : null;
        return (arguments, results) =>
        {
            for (int season = 0; season < solutions.Length; season++)
            {
                solutions[season].Solve(arguments[road.Seasons[season].Properties], arguments[road.UnitLength]);
            }

            rutting?.Evaluate(arguments, results);
            wear?.Place(arguments);
            for (int i = 0; i < tasks.Length; i++)
            {
                if (tasks[i] is WearTask task)
                {
                    wear!.Evaluate(task, arguments, arguments[SetupArguments + i], results[firstResults[i]..]);
                }
            }
        };
    }

    private int ResultsOf(RoadTask task) => task is RutTask ? road.Section.Layers.Count : road.Seasons.Count;
}
