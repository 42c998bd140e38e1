using SimEngine.Formulas;
using SimEngine.Methods;
using SimEngine.Sampling;

namespace SimEngine;

/// <summary>A reliability problem: a failure condition and the variables behind it. It is immutable.</summary>
public sealed class Problem
{
    private readonly Condition? single;

    internal Problem(Condition failure, JointDistribution inputs, Caveats? caveats = null) =>
        (single, Inputs, Caveats, Modes) =
            (failure, inputs, caveats ?? Caveats.None, new Dictionary<string, Problem>());

    /// <summary>A system. Its modes take on its inputs.</summary>
    internal Problem(
        IEnumerable<(string Name, Problem Part)> modes, bool isSeries, JointDistribution inputs, Caveats? doubts = null)
    {
        (Inputs, Caveats) = (inputs, doubts ?? Caveats.None);
        System = new([.. modes.Select(mode => (mode.Name, Adopted(mode.Part)))], isSeries);
        Modes = System.Modes.ToDictionary();

        Problem Adopted(Problem part) => part.Inputs == inputs ? part : part.On(inputs);
    }

    /// <summary>The condition under which the design fails.</summary>
    public Condition Failure => single ?? System!.Condition;

    /// <summary>The variables, in the order of their creation.</summary>
    public IReadOnlyList<Variable> Variables => Inputs.Variables;

    /// <summary>
    /// Each failure mode of a system as a problem of its own, with the same variables. Empty if this is no system.
    /// </summary>
    public IReadOnlyDictionary<string, Problem> Modes { get; }

    internal FailureSystem? System { get; }

    /// <summary>Its modes at every depth that are no systems; or itself, if it is none.</summary>
    internal IEnumerable<Problem> Leaves => Modes.Count == 0 ? [this] : Modes.Values.SelectMany(mode => mode.Leaves);

    /// <summary>Its modes at every depth.</summary>
    internal IEnumerable<Problem> Parts => Modes.Values.SelectMany(mode => mode.Parts.Prepend(mode));

    internal JointDistribution Inputs { get; }

    /// <summary>Doubts about how the problem was made, such as a poorly fitting surface.</summary>
    internal Caveats Caveats { get; }

    /// <summary>A sentence for the end of a warning about undefined samples.</summary>
    internal string WhereUndefined => field ??= UndefinedCause.Of(this);

    private Caveats ModelDoubts => field ??= Caveats.Of(
        (from mode in Leaves
         from check in mode.Failure.Margin.Node.Notes.OfType<ModelCheck>().Distinct()
         from doubt in check(mode.Failure).OfType<Warning>()
         select doubt).Distinct());

    /// <summary>The problem of how likely a condition is, with independent variables.</summary>
    public static Problem FailsWhen(Condition failure) =>
        new(failure, new JointDistribution(Expression.VariablesOf(failure.Margin), []));

    /// <summary>A series system, which fails when any of its named modes does.</summary>
    public static Problem FailsWhenAny(params IEnumerable<(string Name, Condition Failure)> modes) =>
        InSeries(modes.Select(mode => (mode.Name, FailsWhen(mode.Failure))));

    /// <summary>A parallel system, which fails only when all of its named modes do.</summary>
    public static Problem FailsWhenAll(params IEnumerable<(string Name, Condition Failure)> modes) =>
        InParallel(modes.Select(mode => (mode.Name, FailsWhen(mode.Failure))));

    /// <summary>A series system of problems, which may be systems themselves. It has all their dependences.</summary>
    public static Problem InSeries(params IEnumerable<(string Name, Problem Part)> modes) =>
        Of([.. modes], isSeries: true);

    /// <summary>A parallel system of problems, which may be systems themselves. It has all their dependences.</summary>
    public static Problem InParallel(params IEnumerable<(string Name, Problem Part)> modes) =>
        Of([.. modes], isSeries: false);

    /// <summary>This problem with more correlations. Give together all that involve the same variables.</summary>
    /// <exception cref="InputException">
    /// A coefficient is out of reach, or the coefficients cannot hold together.
    /// </exception>
    public Problem WithCorrelations(params IEnumerable<Correlation> correlations) =>
        On(new(Variables, Inputs.Correlations.Concat(correlations), Inputs.Copulas));

    /// <summary>This problem with more copulas.</summary>
    /// <exception cref="InputException">A variable is in two of them, or has a correlation too.</exception>
    public Problem WithCopulas(params IEnumerable<Copula> copulas) =>
        On(new(Variables, Inputs.Correlations, Inputs.Copulas.Concat(copulas)));

    /// <summary>Solves the problem by a method, such as <see cref="Form"/> or <see cref="MonteCarlo"/>.</summary>
    public TResult Solve<TResult>(IMethod<TResult> method, RunOptions? options = null)
        where TResult : ReliabilityResult
    {
        options ??= new RunOptions();
        var use = new DeviceUse(options);
        TResult result = method.Solve(this, use.Options);
        result.Device = use.Used ?? result.Device;
        result.Caveats = Inherited(options).And(Caveats.Of(Inputs.Warnings)).And(use.Caveats).And(result.Caveats)
            .RejectIf(
                result.IsSound && options.Cancellation.IsCancellationRequested,
                Codes.Interrupted,
                "The run was interrupted.");
        return result;
    }

    /// <summary>
    /// Draws samples and gives a row of the quantities' values for each. They are the samples of
    /// <see cref="MonteCarlo"/> with the same seed, and are drawn as they are read, so any number fit in memory.
    /// </summary>
    /// <param name="count">The number of samples.</param>
    /// <param name="quantities">Variables or other expressions. An undefined value is NaN.</param>
    /// <param name="options">The seed, threads, progress and cancellation.</param>
    /// <exception cref="AnalysisException">The run was interrupted.</exception>
    public IEnumerable<double[]> Sample(long count, IEnumerable<Expression> quantities, RunOptions? options = null) =>
        new Realizations(Inputs, [.. quantities], options ?? new RunOptions()).Rows(count);

    /// <summary>The doubts that every result of it inherits, and every surface that is fitted to it.</summary>
    internal Caveats Inherited(RunOptions options) => options.AreInputsChecked ? Caveats : ModelDoubts.And(Caveats);

    /// <summary>The same arrangement of modes, with another condition for each leaf, and other inputs.</summary>
    internal Problem Rebuilt(Func<Problem, Condition> failureOf, JointDistribution inputs, Caveats? caveats = null)
    {
        var modes = Modes.Select(mode => (mode.Key, mode.Value.Rebuilt(failureOf, inputs)));
        return System is null ? new(failureOf(this), inputs, caveats) : new(modes, System.IsSeries, inputs, caveats);
    }

    /// <summary>The margin in standard space, with a count of evaluations of its own.</summary>
    internal LimitState NewLimitState() => new(
        Inputs.InStandardSpace(Failure.Margin),
        Inputs.Random.Count,
        Failure.IncludesEquality ? -double.Epsilon : double.Epsilon);

    /// <summary>Whether a search for several design points is worth its evaluations, unless the user says.</summary>
    internal bool MeritsThoroughSearch(LimitState limitState) =>
        limitState.IsFormula || (Modes.Count > 0 && !limitState.MayBeCostly);

    private static Problem Of((string Name, Problem Part)[] modes, bool isSeries)
    {
        JointDistribution[] parts = Array.ConvertAll(modes, mode => mode.Part.Inputs);
        var inputs = new JointDistribution(
            parts.SelectMany(part => part.Variables),
            parts.SelectMany(part => part.Correlations).Distinct(),
            parts.SelectMany(part => part.Copulas).Distinct());
        return new(modes, isSeries, inputs, Caveats.Join(modes.Select(mode => mode.Part.Caveats)));
    }

    private Problem On(JointDistribution inputs) => Rebuilt(leaf => leaf.Failure, inputs, Caveats);
}
