using SimEngine.Kernels.Graph;

namespace SimEngine.Formulas;

/// <summary>
/// Puts values in place of the parameters of a graph. The outcome is the graph that those values would have built,
/// provided that they keep its premises.
/// </summary>
/// <param name="meanings">What stands for each parameter: a number, or a variable with another distribution.</param>
internal sealed class Binding(IReadOnlyDictionary<Variable, Expression> meanings)
{
    // A node that two expressions share is still shared afterwards.
    private readonly Dictionary<Node, Node> bound = [], noted = [];

    public bool KeepsPremises
    {
        get
        {
            Premise[] premises = [.. meanings.Keys.SelectMany(parameter => parameter.Premises!).Distinct()];
            Node[] inputs = Of(premises.SelectMany(premise => premise.Inputs));
            var means = new Queue<double>(Expression.AtMeans(inputs.Select(node => new Expression(node))));
            return premises.All(premise => premise.Holds(Array.ConvertAll(premise.Inputs, _ => means.Dequeue())));
        }
    }

    public Expression Of(Expression expression) =>
        expression is Variable variable ? meanings.GetValueOrDefault(variable, variable) : new(Of(expression.Node));

    public Condition Of(Condition condition) =>
        new(Of(condition.Smaller), Of(condition.Larger), condition.IncludesEquality);

    private Node Of(Node node)
    {
        if (!noted.TryGetValue(node, out Node? known))
        {
            noted[node] = known = Of([new Expression(node)])[0].NotedAs(node);
        }

        return known;
    }

    private Node[] Of(IEnumerable<Expression> expressions)
    {
        var tape = new Tape(expressions.Select(expression => expression.Node));
        return tape.Rewrite((position, operands) =>
        {
            Node node = tape[position];
            if (!bound.TryGetValue(node, out Node? known))
            {
                known = node.Payload is Variable variable ? Of(variable).Node : node.With(operands);
                bound[node] = known;
            }

            return known;
        });
    }
}
