namespace SimEngine.Kernels.Graph;

/// <summary>
/// The optimizer's rewrites of sums and products. They leave nodes that <see cref="Node.MayBeFlat"/> alone.
/// </summary>
internal static class Polynomials
{
    private const int FewestTerms = 4, MostFactors = 8;

    /// <summary>
    /// Collapses each chain of operations with constants into a x + b. Standardizing a normal variable then costs
    /// nothing.
    /// </summary>
    public static Tape FoldAffine(Tape tape)
    {
        var forms = new Affine[tape.Count];
        return new Tape(tape.Rewrite((i, operands) =>
        {
            Node node = tape[i].With(operands);
            int varying = operands is [{ IsConstant: true }, _] ? 1 : 0;
            Affine? form = node.MayBeFlat || node.IsConstant ? null : (node.Operation, operands) switch
            {
                (Operation.Negate, _) => forms[tape.OperandsOf(i)[0]].Then(-1, 0),
                (_, [_, _]) when operands[1 - varying] is { IsConstant: true, Value: var c }
                    && forms[tape.OperandsOf(i)[varying]] is var inner =>
                    node.Operation switch
                    {
                        Operation.Add => inner.Then(1, c),
                        Operation.Subtract => varying == 0 ? inner.Then(1, -c) : inner.Then(-1, c),
                        Operation.Multiply => inner.Then(c, 0),
                        _ => null,
                    },
                _ => null,
            };
            forms[i] = form ?? new Affine(node, 1, 0);
            return forms[i].ToNode();
        }));
    }

    /// <summary>
    /// Takes common factors out of long sums, so that a polynomial costs one multiply-add for each coefficient.
    /// </summary>
    public static Tape Nest(Tape tape)
    {
        int[] uses = tape.CountUses();
        bool[] insideSum = new bool[tape.Count];
        foreach (int operand in Enumerable.Range(0, tape.Count).Where(IsSum).SelectMany(tape.OperandsOf))
        {
            insideSum[operand] = uses[operand] == 1;
        }

        var rebuilt = new Node[tape.Count];
        return new Tape(tape.Rewrite((i, operands) => rebuilt[i] =
            IsSum(i) && !insideSum[i] && Terms(i) is { Count: >= FewestTerms } terms
                && terms.TrueForAll(term => double.IsNormal(term.Coefficient))
                ? Nested(terms, rebuilt)
                : tape[i].With(operands)));

        bool IsSum(int i) => tape[i] is { Operation: Operation.Add or Operation.Subtract, MayBeFlat: false };

        // In the order written, with a stack because sums can be very long.
        List<Term> Terms(int root)
        {
            List<Term> terms = [];
            var pending = new Stack<(int Position, double Sign)>([(root, 1)]);
            while (pending.TryPop(out var next))
            {
                if (IsSum(next.Position) && (next.Position == root || insideSum[next.Position]))
                {
                    int[] operands = tape.OperandsOf(next.Position);
                    pending.Push(
                        (operands[1], tape[next.Position].Operation == Operation.Add ? next.Sign : -next.Sign));
                    pending.Push((operands[0], next.Sign));
                }
                else
                {
                    terms.Add(Times(new Term(next.Sign, []), next.Position, MostFactors));
                }
            }

            return terms;
        }

        Term Times(Term term, int i, int depth) =>
            tape[i].IsConstant ? term with { Coefficient = term.Coefficient * tape[i].Value }
            : tape[i].Operation == Operation.Multiply && depth > 0
                && (uses[i] == 1 || tape[i].Operands.Any(x => x.IsConstant))
                ? tape.OperandsOf(i).Aggregate(term, (product, operand) => Times(product, operand, depth / 2))
            : term with { Factors = [.. term.Factors, i] };
    }

    // Horner's rule in several variables: the factor in the most terms comes out first.
    private static Node Nested(List<Term> terms, Node[] nodes)
    {
        var counts = terms.SelectMany(term => term.Factors.Distinct()).CountBy(factor => factor).ToDictionary();
        var groups = terms.GroupBy(
            term => term.Factors.Length == 0 ? -1 : term.Factors.MaxBy(factor => (counts[factor], -factor)));
        return Node.Sum(groups.OrderBy(group => group.Key >= 0).Select(group => group.Key < 0
            ? group.Sum(term => term.Coefficient)
            : Nested([.. group.Select(term => term.Without(group.Key))], nodes) switch
            {
                { IsConstant: true, Value: 1 } => nodes[group.Key],
                var rest => rest * nodes[group.Key],
            }));
    }

    private readonly record struct Affine(Node X, double Slope, double Offset)
    {
        /// <summary>factor × this + shift; null if the constants would overflow or underflow.</summary>
        public Affine? Then(double factor, double shift) =>
            double.IsNormal(Slope * factor) && double.IsFinite((Offset * factor) + shift)
                ? new Affine(X, Slope * factor, (Offset * factor) + shift)
                : null;

        public Node ToNode() => (Slope == 1 ? X : Slope * X) is var scaled && Offset == 0 ? scaled : scaled + Offset;
    }

    private sealed record Term(double Coefficient, int[] Factors)
    {
        public Term Without(int factor) =>
            this with { Factors = [.. Factors.Where((_, at) => at != Array.IndexOf(Factors, factor))] };
    }
}
