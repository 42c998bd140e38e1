using System.Numerics;
using SimEngine.Copulas;
using SimEngine.Formulas;
using SimEngine.Kernels.Graph;
using SimEngine.Numerics;

namespace SimEngine.Sampling;

/// <summary>
/// All the inputs of a problem, as functions of independent standard normal variates u: the scores are z = L u, and
/// each variable is its distribution's function of its own score. The score of a copula's second variable follows from
/// its own u and the first's.
/// </summary>
internal sealed class JointDistribution
{
    private readonly Nataf nataf = new();
    private readonly Dictionary<Variable, int> indices = [];
    private readonly List<Warning> warnings = [];

    public JointDistribution(
        IEnumerable<Variable> variables, IEnumerable<Correlation> correlations, IEnumerable<Copula>? copulas = null)
    {
        (Correlations, Copulas) = ([.. correlations], [.. copulas ?? []]);
        Variables = [.. variables.Union(Correlations.SelectMany(c => new[] { c.First, c.Second }))
            .Union(Copulas.SelectMany(copula => copula.Both)).OrderBy(v => v.Order)];
        if (Variables.CountBy(variable => variable.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new InputException($"Two variables are named {repeated}; each needs a name of its own.");
        }

        Random = [.. Variables.Where(variable => variable.IsRandom)];
        foreach (Variable variable in Random)
        {
            indices[variable] = indices.Count;
        }

        CheckPairs();
        CheckCopulas();
        ScoreCorrelations = Matrix(nataf.OfScores);
        Factor = Cholesky.Factor(ScoreCorrelations, [.. indices.Values]) ?? throw Impossible(ScoreCorrelations);
    }

    /// <summary>In the order of their creation.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The variables that are not constants. Each has the coordinate of u with its index here.</summary>
    public IReadOnlyList<Variable> Random { get; }

    public IReadOnlyList<Correlation> Correlations { get; }

    public IReadOnlyList<Copula> Copulas { get; }

    /// <summary>Those that join two random variables, with the indices of the two.</summary>
    public IEnumerable<(PairLaw Law, int First, int Second)> Pairs =>
        from copula in Copulas
        where copula.First.IsRandom && copula.Second.IsRandom
        select (copula.Law, indices[copula.First], indices[copula.Second]);

    /// <summary>Whether any random variable depends on another.</summary>
    public bool AreDependent => Copulas.Any(c => c.Kendall != 0 && c.First.IsRandom && c.Second.IsRandom)
        || Correlations.Any(c => c.Coefficient != 0 && c.First.IsRandom && c.Second.IsRandom);

    /// <summary>Those of the random variables' scores, apart from the copulas.</summary>
    public double[,] ScoreCorrelations { get; }

    public Cholesky Factor { get; }

    public IReadOnlyList<Warning> Warnings => warnings;

    public JointDistribution With(IEnumerable<Variable> variables) =>
        variables.Except(Variables).Any() ? new(Variables.Concat(variables), Correlations, Copulas) : this;

    /// <summary>The joint distribution of some of the variables.</summary>
    public JointDistribution Marginal(IReadOnlyCollection<Variable> variables) => new(
        variables,
        Correlations.Where(c => variables.Contains(c.First) && variables.Contains(c.Second)),
        Copulas.Where(copula => Array.TrueForAll(copula.Both, variables.Contains)));

    /// <summary>The Pearson correlations of the random variables.</summary>
    public double[,] PearsonMatrix()
    {
        double[,] matrix =
            Matrix(c => c.IsOfRanks ? nataf.Pearson(c.First, c.Second, nataf.OfScores(c)) : c.Coefficient);
        foreach (var (law, first, second) in Pairs)
        {
            matrix[first, second] = matrix[second, first] =
                PairMoments.Pearson(law, Random[first].Distribution, Random[second].Distribution);
        }

        return matrix;
    }

    /// <summary>
    /// Turns a gradient by u at a point into one by the scores, which does not depend on the variables' order. Each
    /// score is scaled by its spread there (Der Kiureghian's γ).
    /// </summary>
    public double[] ByScores(double[] gradient, double[] point)
    {
        double[] byScore = Factor.SolveTransposed(gradient);
        foreach (var (_, first, second) in Pairs)
        {
            double[] slopes = new Interpreter(new Tape([ScoreOf(Random[second])])).Gradient(point);
            byScore[first] -= gradient[second] * slopes[first] / slopes[second];
            byScore[second] *= Vectors.Length(slopes) / slopes[second];
        }

        return byScore;
    }

    /// <summary>Expressions as functions of whatever gives the random variables' scores.</summary>
    public Tape OfScores(Node[] scores, params IEnumerable<Expression> expressions) => Lower(
        expressions,
        variable => variable.Distribution.Transform(scores[indices[variable]]),
        score => scores[indices[score.Variable]]);

    /// <summary>Expressions as functions of u.</summary>
    public Tape InStandardSpace(params IEnumerable<Expression> expressions) => Lower(
        expressions, variable => variable.Distribution.Transform(ScoreOf(variable)), score => ScoreOf(score.Variable));

    /// <summary>Expressions as functions of (x - mean) / standard deviation, near the means.</summary>
    public Tape AboutMeans(params IEnumerable<Expression> expressions) => Lower(
        expressions,
        variable =>
            variable.Distribution.Mean + (variable.Distribution.StandardDeviation * Node.Input(indices[variable])),
        score => score.AtMean + (score.SlopeAtMean * Node.Input(indices[score.Variable])));

    /// <summary>The coordinates of u as expressions in the scores, u = L⁻¹ z.</summary>
    public Expression[] Coordinates()
    {
        var u = new Node[Random.Count];
        for (int i = 0; i < u.Length; i++)
        {
            u[i] = (Random[i].Score.Node - RowTimes(i, i, j => u[j])) / Factor[i, i];
        }

        foreach (var (law, first, second) in Pairs)
        {
            u[second] = law.Variate(Random[first].Score.Node, Random[second].Score.Node);
        }

        return Array.ConvertAll(u, node => new Expression(node));
    }

    /// <summary>A figure for every variable, from those of the random ones. Constants get 0.</summary>
    public Dictionary<Variable, double> ByVariable(double[] figures) =>
        Variables.ToDictionary(
            variable => variable, variable => variable.IsRandom ? figures[indices[variable]] + 0.0 : 0);

    private static Tape Lower(
        IEnumerable<Expression> expressions, Func<Variable, Node> value, Func<NormalScore, Node> score) =>
        new(new Tape(expressions.Select(expression => expression.Node)).Substitute(symbol => symbol switch
        {
            Variable { IsRandom: false } constant => constant.Distribution.Mean,
            Variable variable => value(variable),
            _ => score((NormalScore)symbol),
        }));

    private Node ScoreOf(Variable variable) =>
        Copulas.FirstOrDefault(copula => copula.Second == variable && copula.First.IsRandom) is { } joined
            ? joined.Law.Second(Node.Input(indices[joined.First]), Node.Input(indices[variable]))
            : RowTimes(indices[variable], indices[variable] + 1, Node.Input);

    private Node RowTimes(int row, int columns, Func<int, Node> vector) =>
        Node.Sum(Enumerable.Range(0, columns).Where(j => Factor[row, j] != 0).Select(j => Factor[row, j] * vector(j)));

    private void CheckPairs()
    {
        var pairs = new HashSet<(Variable, Variable)>();
        foreach (Correlation c in Correlations)
        {
            if (!pairs.Add((c.First, c.Second)) || !pairs.Add((c.Second, c.First)))
            {
                throw new InputException(
                    $"The correlation of {c.First} and {c.Second} is given twice; give each pair once.", c);
            }

            if (Array.Find([c.First, c.Second], variable => !variable.IsRandom) is { } constant)
            {
                warnings.Add(new(
                    Codes.UnusedInput,
                    $"The correlation of {c.First} and {c.Second} has no effect, because {constant} is a constant."));
            }
        }
    }

    private void CheckCopulas()
    {
        HashSet<Variable> taken =
            [.. Correlations.Where(c => c.Coefficient != 0).SelectMany(c => new[] { c.First, c.Second })];
        foreach (Copula copula in Copulas)
        {
            if (Array.Find(copula.Both, variable => !taken.Add(variable)) is { } twice)
            {
                throw new InputException(
                    $"{twice} already has a correlation or a copula. A variable in a copula can depend on only the one "
                    + "other; for three or more that depend on each other, use correlations.",
                    copula);
            }

            if (Array.Find(copula.Both, variable => !variable.IsRandom) is { } constant)
            {
                warnings.Add(new(
                    Codes.UnusedInput,
                    $"The copula of {copula.First} and {copula.Second} has no effect: {constant} is a constant."));
            }
        }
    }

    private double[,] Matrix(Func<Correlation, double> coefficient)
    {
        double[,] matrix = new double[Random.Count, Random.Count];
        for (int i = 0; i < Random.Count; i++)
        {
            matrix[i, i] = 1;
        }

        foreach (Correlation c in Correlations.Where(c => c.First.IsRandom && c.Second.IsRandom))
        {
            matrix[indices[c.First], indices[c.Second]] = matrix[indices[c.Second], indices[c.First]] = coefficient(c);
        }

        return matrix;
    }

    // Names a set of variables that is impossible, and from which no variable can be dropped.
    private InputException Impossible(double[,] scores)
    {
        double[,] given = Matrix(correlation => correlation.Coefficient);
        List<int> atFault = [.. indices.Values];
        bool asGiven = Cholesky.Factor(given, atFault) is null;
        for (int size = (int)BitOperations.RoundUpToPowerOf2((uint)atFault.Count); size > 0; size /= 2)
        {
            foreach (int[] dropped in atFault.Chunk(size))
            {
                List<int> others = [.. atFault.Except(dropped)];
                atFault = Cholesky.Factor(asGiven ? given : scores, others) is null ? others : atFault;
            }
        }

        Variable[] variables = [.. atFault.Select(index => Random[index])];
        return new InputException(
            $"The correlations of {Wording.List(variables.Select(variable => variable.Name))} cannot hold together: "
            + "their matrix "
            + (asGiven
                ? "is not positive definite. "
                : "is not positive definite once it is adjusted for their distributions (the Nataf model). ")
            + "Weaken one of them, or add a pair that is missing; a missing pair counts as 0.",
            Correlations.Last(c => variables.Contains(c.First) && variables.Contains(c.Second)));
    }
}
