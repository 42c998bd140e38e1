using SimEngine.Kernels.Gpu.OnDevice;
using SimEngine.Kernels.Tracing;

namespace SimEngine.Kernels.Gpu.Compiling;

/// <summary>A trace as <see cref="StepKernel"/> runs it, with a slot in memory for each value that needs one.</summary>
internal sealed class StepProgram
{
    // A launch ends after about so many operations of each thread, to keep far below a display watchdog's two seconds.
    private const int OperationsInLeg = 200_000, UsualPasses = 8;

    // Results that nothing reads go here.
    private const int SpareSlot = 0;

    private StepProgram(Builder built, Trace trace)
    {
        (Layouts, Code, Stretches) = (built.Layouts, [.. built.Code], [.. built.Stretches]);
        (Constants, Slots, Operations) = (built.Constants, built.Slots, built.Operations);
        int[] edges = [0, .. built.LegEnds];
        Legs =
        [
            .. edges.Zip(edges[1..], (first, end) => new Leg(
                first, end, trace.Inputs, end == Stretches.Length ? trace.Outputs.Length : 0, Constants.Length, Slots)),
        ];
    }

    public StepLayout[] Layouts { get; }

    /// <summary>The addresses of the arguments and of the results, and then the steps.</summary>
    public int[] Code { get; }

    public Stretch[] Stretches { get; }

    /// <summary>One for each launch.</summary>
    public Leg[] Legs { get; }

    /// <summary>The fixed parameters of each layout in turn, and then the trace's constants.</summary>
    public double[] Constants { get; }

    public int Slots { get; }

    /// <summary>Those of one sample, if each loop makes the usual number of passes.</summary>
    public long Operations { get; }

    public static StepProgram Of(Trace trace) => new(new Builder(trace), trace);

    private sealed class Builder
    {
        private readonly Trace trace;
        private readonly Lifetimes lifetimes;
        private readonly Dictionary<int, int> layoutOfShape, slotOfValue = [];
        private readonly PriorityQueue<int, int> liveValues = new();
        private readonly Stack<int> freeSlots = [];
        private readonly int firstConstant;
        private int stretchStart;
        private long legStart;

        public Builder(Trace trace)
        {
            (this.trace, lifetimes) = (trace, new(trace));
            IGrouping<int, TracedStep>[] byShape =
                [.. trace.Steps.Where((_, i) => lifetimes.IsNeeded(i)).GroupBy(step => step.Shape)];
            Layouts = Array.ConvertAll(byShape, steps => StepLayout.Of(trace, [.. steps], lifetimes));
            layoutOfShape = byShape.Index().ToDictionary(steps => steps.Item.Key, steps => steps.Index);
            double[] fixedConstants = [.. Layouts.SelectMany(layout => layout.Fixed).OfType<double>()];
            firstConstant = fixedConstants.Length;

            // Whole warps of them, so that the slots start on a cache line.
            int padding = -(firstConstant + trace.Constants.Count) & (Address.Warp - 1);
            Constants = [.. fixedConstants, .. trace.Constants, .. new double[padding]];

            Code.AddRange(Enumerable.Range(1, trace.Inputs).Select(Allocate));
            Code.AddRange(new int[trace.Outputs.Length]);
            AddSteps();
            foreach (var (index, output) in trace.Outputs.Index())
            {
                Code[trace.Inputs + index] = AddressOf(output);
            }
        }

        public StepLayout[] Layouts { get; }

        public double[] Constants { get; }

        public List<int> Code { get; } = [];

        public List<Stretch> Stretches { get; } = [];

        public List<int> LegEnds { get; } = [];

        public int Slots { get; private set; } = SpareSlot + 1;

        public long Operations { get; private set; }

        private void AddSteps()
        {
            stretchStart = Code.Count;
            int next = 0;
            foreach (TracedLoop loop in trace.Loops)
            {
                AddStraight(next, loop.FirstStep);
                for (next = loop.FirstStep; next < loop.EndStep; next++)
                {
                    Add(next, UsualPasses);
                }

                EndStretch(AddressOf(loop.Carried[^1]), loop.Most);
            }

            AddStraight(next, trace.Steps.Count);
            if (LegEnds.LastOrDefault() < Stretches.Count)
            {
                LegEnds.Add(Stretches.Count);
            }
        }

        private void AddStraight(int first, int end)
        {
            for (int step = first; step < end; step++)
            {
                Add(step, passes: 1);
                if (step == end - 1 || Operations - legStart >= OperationsInLeg)
                {
                    EndStretch(Address.OfSlot(SpareSlot), most: 1);
                }
            }
        }

        private void EndStretch(int condition, int most)
        {
            Stretches.Add(new(stretchStart, Code.Count, condition, most));
            stretchStart = Code.Count;
            if (Operations - legStart >= OperationsInLeg)
            {
                LegEnds.Add(Stretches.Count);
                legStart = Operations;
            }
        }

        // A step stores nothing until it has loaded everything, so its results may take its arguments' slots.
        private void Add(int index, int passes)
        {
            if (!lifetimes.IsNeeded(index))
            {
                return;
            }

            TracedStep step = trace.Steps[index];
            StepLayout layout = Layouts[layoutOfShape[step.Shape]];
            Operations += (long)passes * layout.Shape.Instructions.Length;
            Code.Add(layoutOfShape[step.Shape]);
            Code.AddRange(step.Arguments.Where((_, k) => layout.Fixed[k] is null).Select(AddressOf));
            while (liveValues.TryPeek(out _, out int lastStep) && lastStep <= index)
            {
                slotOfValue.Remove(liveValues.Dequeue(), out int slot);
                freeSlots.Push(slot);
            }

            Code.AddRange(layout.Stored.Select(k => Allocate(step.FirstResult + k)));
        }

        private int Allocate(int value)
        {
            if (trace.Replaced.TryGetValue(value, out int carried))
            {
                return AddressOf(carried);
            }

            if (!lifetimes.IsRead(value))
            {
                return Address.OfSlot(SpareSlot);
            }

            slotOfValue[value] = freeSlots.TryPop(out int slot) ? slot : Slots++;
            liveValues.Enqueue(value, lifetimes.LastStep(value));
            return AddressOf(value);
        }

        private int AddressOf(int argument) =>
            argument < 0 ? Address.OfConstant(firstConstant + ~argument) : Address.OfSlot(slotOfValue[argument]);
    }
}
