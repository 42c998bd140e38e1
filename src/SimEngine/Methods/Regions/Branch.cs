using SimEngine.Kernels.Graph;

namespace SimEngine.Methods;

/// <summary>
/// One way to reach an outcome: the margin with some of its <c>if</c>, <c>min</c> and <c>max</c> held to one side. A
/// margin says nothing about a side that is seldom taken, so each side is searched with a guide of its own.
/// </summary>
/// <param name="Margin">Negative where the outcome is reached.</param>
/// <param name="Conditions">Each is negative where an <c>if</c> takes the side that it is held to.</param>
internal sealed record Branch(Node Margin, Node[] Conditions)
{
    private const int MostTerms = 64;

    public Tape Tape => field ??= new([Margin, .. Conditions]);

    /// <summary>Negative where the conditions hold and the outcome is reached, and falling on the way there.</summary>
    public Expression Guide => new(Conditions.Length == 0 ? Margin : Conjunction.Of(Conditions, Margin));

    /// <summary>Equal for branches that differ only in the order of their conditions.</summary>
    public string Identity => string.Join(' ', Conditions.Select(DigestOf).Order().Prepend(DigestOf(Margin)));

    /// <summary>The whole of a problem's failure, or of its survival.</summary>
    public static Branch Whole(Problem problem, bool rareIsSafe)
    {
        Node margin = problem.Failure.Margin.Node - problem.Failure.Threshold;
        var tape = new Tape([rareIsSafe ? -margin - double.Epsilon : margin]);
        Node[] folded = tape.Substitute(symbol =>
            symbol is Variable { IsRandom: false } constant ? constant.Distribution.Mean : ((Expression)symbol).Node);
        return new(folded[0], []);
    }

    /// <summary>This branch with one more switch held, in every way that could reach the outcome.</summary>
    public IEnumerable<Branch> Split() =>
        from choice in Switch.In(Tape)
        from side in choice.Sides
        let outputs = Tape.Replace(choice.Position, side.Value)
        where !outputs[0].IsConstant || (outputs[0].Value < 0 && side.Condition is not null)
        select new Branch(outputs[0], side.Condition is null ? outputs[1..] : [.. outputs[1..], side.Condition]);

    /// <summary>
    /// The same branch, with its margin over the sum of its terms' sizes; null unless several terms vary. R - S is
    /// small wherever both are small, and that is no nearer to failure.
    /// </summary>
    public Branch? WithoutScale()
    {
        List<Node> terms = [];
        Stack<(Node Part, double Factor)> pending = new([(Margin, 1)]);
        while (terms.Count + pending.Count <= MostTerms && pending.TryPop(out var next))
        {
            var (part, factor) = next;
            if (part.Operation is Operation.Add or Operation.Subtract or Operation.Negate)
            {
                Array.ForEach(part.Operands, operand => pending.Push((operand, factor)));
            }
            else if (part is { Operation: Operation.Multiply, Operands: [var scaled, { IsConstant: true } scale] })
            {
                pending.Push((scaled, factor * scale.Value));
            }
            else
            {
                terms.Add(Node.Apply(Operation.Abs, factor * part));
            }
        }

        bool applies = pending.Count == 0 && terms.Count(term => !term.IsConstant) > 1;
        return applies ? new Branch(Margin / (Node.Sum(terms) + 1e-300), Conditions) : null;
    }

    // A digest does not tell one variable from another, so their names go with it.
    private static string DigestOf(Node node) =>
        $"{new Tape([node]).Digest}({string.Join(',', Expression.VariablesOf(new Expression(node)))})";
}
