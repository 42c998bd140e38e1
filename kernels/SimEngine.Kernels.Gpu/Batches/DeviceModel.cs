using System.Runtime.CompilerServices;
using ILGPU;
using ILGPU.Runtime;
using SimEngine.Kernels.Gpu.Compiling;
using SimEngine.Kernels.Gpu.Host;
using SimEngine.Kernels.Gpu.OnDevice;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Tracing;

namespace SimEngine.Kernels.Gpu.Batches;

/// <summary>Puts the models that a graph calls on a device. The formulas around them stay on the processor.</summary>
internal static class DeviceModel
{
    /// <exception cref="UnsuitableException">A model cannot be traced.</exception>
    public static Tape Adopt(Card card, Tape tape) => new(tape.Rewrite((i, operands) =>
    {
        if (tape[i].Payload is not BatchFunction model)
        {
            return tape[i].With(operands);
        }

        // The constants go into the trace, and each of the other values is sent once.
        int[] positions = tape.OperandsOf(i), varying = [.. positions.Distinct().Where(at => !tape[at].IsConstant)];
        TracedValue[] arguments =
            Array.ConvertAll(positions, at => new TracedValue(1 + Array.IndexOf(varying, at), tape[at].Value));
        Node[] sent = Array.ConvertAll(varying, at => operands[Array.IndexOf(positions, at)]);
        return Node.OfCall(new DeviceModel<ThreadDouble>(card, model, arguments), sent);
    }));
}

/// <summary>A model on a device, as the program of its trace.</summary>
internal sealed class DeviceModel<T> : DeviceFunction
    where T : unmanaged, ILanes<T>, IThreadLane<T>
{
    private readonly BatchFunction model;
    private readonly TracedValue[] arguments;
    private readonly T[] constants;
    private readonly Lazy<BatchFunction?> rough;

    public DeviceModel(Card card, BatchFunction model, TracedValue[] arguments)
        : base(card, arguments.Select(argument => argument.Number).DefaultIfEmpty().Max())
    {
        (this.model, this.arguments, Program) = (model, arguments, StepProgram.Of(model.Trace(arguments)));
        (Kernel, rough) = (StepCompiler<T>.Compile(Program.Layouts), new(MakeRough));
        constants = Array.ConvertAll(Program.Constants, constant => (T)constant);
        if (MostPoints < Tile.Size)
        {
            throw new UnsuitableException("it has too little memory for the model");
        }
    }

    internal delegate void Launcher(
        AcceleratorStream stream,
        Index1D threads,
        Row rows,
        Leg leg,
        ArrayView<Stretch> stretches,
        ArrayView<int> code,
        ArrayView<T> memory);

    public StepProgram Program { get; }

    public KernelSource Kernel { get; }

    public override string Description => model.Description;

    public override int Results => model.Results;

    public override double Nanoseconds => model.Nanoseconds;

    public override double RelativeError => model.RelativeError;

    public override BatchFunction? Rough => rough.Value;

    // OpenCL promises no more than a quarter of the memory in one piece, and the kernel's indices have 32 bits.
    protected override long MostPoints => Math.Min(Card.Memory / 5 / Unsafe.SizeOf<T>(), 1 << 30) / Program.Slots;

    protected override Tape Original =>
        new(Node.Call(model, arguments.Select(one => one.Number > 0 ? Node.Input(one.Number - 1) : one.Constant)));

    protected override void Launch(Session session, Row rows)
    {
        long threads = (rows.Points + Address.Warp - 1) & -Address.Warp;
        ArrayView<T> memory = session.Buffer<T>("memory", constants.Length + (threads * Program.Slots));
        session.Send<T>(constants, memory);
        ArrayView<int> code = session.Table($"code of {typeof(T)}", Program.Code);
        ArrayView<Stretch> stretches = session.Table($"stretches of {typeof(T)}", Program.Stretches);
        Launcher launch = session.Launcher<Launcher>(Kernel);
        foreach (Leg leg in Program.Legs)
        {
            launch(session.Stream, rows.Points, rows, leg, stretches, code, memory);

            // Windows may send the launches as one, and its watchdog would then time them together.
            session.Stream.Synchronize();
        }
    }

    private DeviceModel<ThreadSingle>? MakeRough()
    {
        DeviceModel<ThreadSingle>? singles = model.Rough is null ? null : new(Card, model.Rough, arguments);
        return singles is not null && Card.Accepts<DeviceModel<ThreadSingle>.Launcher>(singles.Kernel) ? singles : null;
    }
}
