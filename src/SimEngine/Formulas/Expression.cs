using SimEngine.Formulas;
using SimEngine.Kernels.Graph;

namespace SimEngine;

/// <summary>
/// A quantity computed from variables. Operators in C# and formulas in text build the same immutable graph, which
/// compiles to vector instructions and has exact derivatives. Where a value does not exist, such as the root of a
/// negative number, the sample is undefined.
/// </summary>
public class Expression
{
    internal Expression(Node node) => Node = node;

    private protected Expression() => Node = Node.Symbol(this);

    internal Node Node { get; }

    /// <summary>A fixed number.</summary>
    public static implicit operator Expression(double value) => new(value);

    /// <summary>The sum.</summary>
    public static Expression operator +(Expression a, Expression b) => new(a.Node + b.Node);

    /// <summary>The difference.</summary>
    public static Expression operator -(Expression a, Expression b) => new(a.Node - b.Node);

    /// <summary>The product.</summary>
    public static Expression operator *(Expression a, Expression b) => new(a.Node * b.Node);

    /// <summary>The quotient.</summary>
    public static Expression operator /(Expression a, Expression b) => new(a.Node / b.Node);

    /// <summary>The negative.</summary>
    public static Expression operator -(Expression a) => new(-a.Node);

    /// <summary>The condition that the first is below the second.</summary>
    public static Condition operator <(Expression a, Expression b) => new(a, b, includesEquality: false);

    /// <summary>The condition that the first is above the second.</summary>
    public static Condition operator >(Expression a, Expression b) => b < a;

    /// <summary>The condition that the first is at most the second.</summary>
    public static Condition operator <=(Expression a, Expression b) => new(a, b, includesEquality: true);

    /// <summary>The condition that the first is at least the second.</summary>
    public static Condition operator >=(Expression a, Expression b) => b <= a;

    /// <summary>Reads a formula over some variables, in the syntax of study files.</summary>
    /// <exception cref="InputException">The text is not such a formula.</exception>
    public static Expression Parse(string formula, params IEnumerable<Variable> variables) =>
        FormulaParser.ParseExpression(formula, new VariableScope(variables));

    /// <summary>
    /// A model written as a C# function. It gets the arguments' values in order, and returns NaN where it has no value.
    /// Monte Carlo calls it from several threads at once; FORM differentiates it numerically.
    /// </summary>
    public static Expression FromFunction(
        Func<ReadOnlySpan<double>, double> function, params IEnumerable<Expression> arguments) =>
        new(Node.Call(new DelegateModel(function), arguments.Select(argument => argument.Node))[0]);

    /// <summary>The value with every variable at its mean.</summary>
    public double AtMeans() => AtMeans([this])[0];

    /// <summary>The values of several expressions, with any model that they share run once.</summary>
    internal static double[] AtMeans(IEnumerable<Expression> expressions) =>
        Decide([.. expressions], means => means, (first, second) => first.AsSpan().SequenceEqual(second));

    /// <summary>
    /// Something that the building of a graph depends on, from the means of some expressions. A parameter among their
    /// variables notes it as a premise, so the graph serves for every value that leads to the same decision.
    /// </summary>
    internal static T Decide<T>(Expression[] inputs, Func<double[], T> decide, Func<T, T, bool>? areSame = null)
    {
        var tape = new Tape(inputs.Select(input => input.Node));
        T decision = decide(new Interpreter(WithMeans(tape)).Evaluate([[]])[0]);
        areSame ??= EqualityComparer<T>.Default.Equals;
        var premise = new Premise(inputs, means => areSame(decide(means), decision));
        foreach (Variable variable in tape.Nodes.Select(node => node.Payload).OfType<Variable>())
        {
            variable.Premises?.Add(premise);
        }

        return decision;
    }

    /// <summary>A graph with the mean of each variable in its place.</summary>
    internal static Tape WithMeans(Tape tape) => new(
        tape.Substitute(symbol => symbol is NormalScore score ? score.AtMean : ((Variable)symbol).Distribution.Mean));

    /// <summary>The same as <see cref="Decide{T}"/> for one expression, and a yes or a no.</summary>
    internal bool Decide(Func<double, bool> holds) => Decide([this], means => holds(means[0]));

    /// <summary>The same value, with a check that every problem made from it will run.</summary>
    internal Expression CheckedBy(ModelCheck check) => new(Node.Noting(check));

    /// <summary>The variables that some expressions depend on.</summary>
    internal static IEnumerable<Variable> VariablesOf(params IEnumerable<Expression> expressions) =>
        new Tape(expressions.Select(expression => expression.Node)).Nodes
            .Select(node => node.Payload is NormalScore score ? score.Variable : node.Payload).OfType<Variable>()
            .Distinct();
}
