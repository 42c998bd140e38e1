using ILGPU;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Kernels.Gpu.OnDevice;

/// <summary>The shapes of a trace as a struct. <see cref="Compiling.StepCompiler{T}"/> makes them.</summary>
internal interface ISteps<T>
    where T : unmanaged
{
    /// <summary>Runs the step at a place in the code, and gives the place of the next.</summary>
    int Run(Machine<T> machine, int at);
}

/// <summary>Some steps, which are repeated while the value at an address is positive, but at most so often.</summary>
internal readonly record struct Stretch(int Start, int End, int Condition, int Most);

/// <summary>What one launch is to do of a program.</summary>
/// <param name="FirstStretch">Where it starts. At 0, it first reads the arguments.</param>
/// <param name="EndStretch">Where it stops.</param>
/// <param name="Arguments">The number of arguments, whose addresses start the code.</param>
/// <param name="Results">The number of results to write at its end. Their addresses follow the arguments'.</param>
/// <param name="Constants">The number of constants, with which the memory starts.</param>
/// <param name="Slots">The number of values that each thread keeps.</param>
internal readonly record struct Leg(
    int FirstStretch, int EndStretch, int Arguments, int Results, int Constants, int Slots);

/// <summary>How a program names a place in memory.</summary>
/// <remarks>
/// The slots of a warp's threads lie side by side, so that it reads each in one go. The lowest bit tells a slot from a
/// constant, which lets one load serve both without a branch.
/// </remarks>
internal static class Address
{
    public const int Warp = 32;

    public static int OfConstant(int index) => index << 1;

    public static int OfSlot(int slot) => ((slot * Warp) << 1) | 1;

    /// <summary>Where a thread's first slot is.</summary>
    public static int Origin(Leg leg, int thread) =>
        leg.Constants + ((thread & -Warp) * leg.Slots) + (thread & (Warp - 1));

    public static int Resolve(int address, int origin) => (address >> 1) + ((address & 1) * origin);
}

/// <summary>One thread's view of a program and its memory.</summary>
internal readonly record struct Machine<T>(ArrayView<int> Code, ArrayView<T> Memory, int Origin)
    where T : unmanaged
{
    public static int Word(Machine<T> machine, int at) => machine.Code[at];

    public static T Constant(Machine<T> machine, int index) => machine.Memory[index];

    /// <summary>The value whose address is at a place in the code.</summary>
    public static T Load(Machine<T> machine, int at) =>
        machine.Memory[Address.Resolve(machine.Code[at], machine.Origin)];

    public static void Store(Machine<T> machine, int at, T value) =>
        machine.Memory[(machine.Code[at] >> 1) + machine.Origin] = value;
}

/// <summary>The kernel for a traced model. Every thread takes the same steps, each with a sample of its own.</summary>
internal static class StepKernel
{
    public static void Run<TSteps, T>(
        Index1D thread, Row rows, Leg leg, ArrayView<Stretch> stretches, ArrayView<int> code, ArrayView<T> memory)
        where TSteps : struct, ISteps<T>
        where T : unmanaged, ILanes<T>, IThreadLane<T>
    {
        var machine = new Machine<T>(code, memory, Address.Origin(leg, thread.X));
        Row row = rows.At(thread.X);
        for (int j = 0; leg.FirstStretch == 0 && j < leg.Arguments; j++)
        {
            Machine<T>.Store(machine, j, Row.Read(row, j).Value);
        }

        // Threads that leave a loop early wait at its end, so a warp never drifts apart.
        for (int i = leg.FirstStretch; i < leg.EndStretch; i++)
        {
            Stretch stretch = stretches[i];
            for (int passesLeft = stretch.Most; passesLeft > 0;)
            {
                for (int at = stretch.Start; at < stretch.End;)
                {
                    at = default(TSteps).Run(machine, at);
                }

                T condition = memory[Address.Resolve(stretch.Condition, machine.Origin)];
                passesLeft = !T.IsNaN(condition) && T.IsLess(0, condition) ? passesLeft - 1 : 0;
            }
        }

        for (int j = 0; j < leg.Results; j++)
        {
            Row.Write(row, j, T.ToDouble(Machine<T>.Load(machine, leg.Arguments + j)));
        }
    }
}
