namespace SimEngine.Kernels.Graph;

/// <summary>Joins the calls of a graph that share their setup, so that it is worked out once.</summary>
internal static class SharedCalls
{
    public static Tape Join(Tape tape)
    {
        // Each round may rebuild the calls of the next, so they are looked for anew.
        while (FirstGroup(tape) is { } calls)
        {
            tape = Join(tape, calls);
        }

        return tape;
    }

    /// <summary>Whether a graph calls a function whose setup more outputs could share.</summary>
    public static bool CouldShare(Tape tape) => tape.Functions.Any(function => function is ISharesSetup);

    // Calls with equally many others beneath them cannot depend on each other.
    private static int[]? FirstGroup(Tape tape)
    {
        if (!CouldShare(tape))
        {
            return null;
        }

        int[] levels = new int[tape.Count];
        List<List<int>> groups = [];
        for (int position = 0; position < tape.Count; position++)
        {
            levels[position] = tape.OperandsOf(position).Select(operand => levels[operand]).DefaultIfEmpty().Max();
            if (tape[position].Payload is not ISharesSetup)
            {
                continue;
            }

            levels[position]++;
            if (groups.Find(group => CanJoin(group[0], position)) is { } known)
            {
                known.Add(position);
            }
            else
            {
                groups.Add([position]);
            }
        }

        return groups.Find(group => group.Count > 1)?.ToArray();

        bool CanJoin(int first, int second)
        {
            var one = (ISharesSetup)tape[first].Payload!;
            var other = (ISharesSetup)tape[second].Payload!;
            return levels[first] == levels[second]
                && one.Setup == other.Setup
                && SetupOf(tape, first).SequenceEqual(SetupOf(tape, second));
        }
    }

    private static Tape Join(Tape tape, int[] calls)
    {
        var sharing = (ISharesSetup)tape[calls[0]].Payload!;
        BatchFunction[] functions = Array.ConvertAll(calls, call => (BatchFunction)tape[call].Payload!);
        IEnumerable<int> own = calls.SelectMany(call => tape.OperandsOf(call).Skip(sharing.SetupArguments));
        Node[] results = Node.Call(sharing.Join(functions), SetupOf(tape, calls[0]).Concat(own).Select(i => tape[i]));
        return new Tape(tape.Rewrite((position, operands) =>
        {
            Node node = tape[position];
            int call = node.Operation == Operation.Result ? Array.IndexOf(calls, tape.OperandsOf(position)[0]) : -1;
            return call < 0 ? node.With(operands) : results[functions[..call].Sum(one => one.Results) + node.Index];
        }));
    }

    private static int[] SetupOf(Tape tape, int call) =>
        tape.OperandsOf(call)[..((ISharesSetup)tape[call].Payload!).SetupArguments];
}
