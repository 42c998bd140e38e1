using System.Globalization;
using System.Text.RegularExpressions;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using SimEngine.Kernels.Gpu.Batches;
using SimEngine.Kernels.Gpu.Compiling;
using SimEngine.Kernels.Gpu.Host;
using SimEngine.Kernels.Gpu.OnDevice;
using SimEngine.Kernels.Gpu.Sampling;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Screening;
using SimEngine.Studies.Devices;
using SimEngine.Tests.Kernels;
using Xunit.Abstractions;

namespace SimEngine.Tests.Gpu;

/// <summary>Every kind of kernel as PTX, and through NVIDIA's assembler, which gives the manual's table.</summary>
public sealed class KernelBudgetTests(ITestOutputHelper output) : Scratch
{
    private static readonly string[] Architectures = ["sm_75", "sm_80", "sm_89", "sm_90", "sm_120"];

    private static Tape EveryOperation =>
        new([.. PrimitiveTests.EveryOperation, Gamma.FromMoments(2, 1).Transform(Node.Input(0)) * 3]);

    [Fact]
    public void Every_operation_compiles_to_PTX_with_nothing_unresolved()
    {
        string ptx = Ptx(GraphCompiler<ThreadDouble>.ForSampling(Optimizer.Optimize(EveryOperation)).Kernel);
        Assert.DoesNotContain(".extern", ptx);
        Assert.DoesNotContain(".approx", ptx);
        Assert.DoesNotContain(Instructions(ptx), line => line.Contains(".f32"));
        Assert.All([".entry", "sqrt.rn.f64", "div.rn.f64", "red.add.u32"], wanted => Assert.Contains(wanted, ptx));
    }

    // The one conversion is of a margin that is listed.
    [Fact]
    public void The_screen_does_no_arithmetic_in_doubles() => Assert.All(
        Instructions(Ptx(Screen(Workloads.Mixed()))).Where(line => line.Contains(".f64")),
        line => Assert.Matches(@"^(cvt\.f64\.f32|st\.|ld\.param)", line));

    [CiFact(OnDriver.Tools)]
    public void The_assembler_takes_every_kernel_and_spills_nothing()
    {
        foreach (var (name, kernel) in Kernels())
        {
            string ptx = Ptx(kernel);
            int[] registers = Array.ConvertAll(Architectures, architecture => Assemble(ptx, architecture, name));
            string[] all = Instructions(ptx);
            int doubles = all.Count(line => Regex.IsMatch(line, @"^(add|sub|mul|div|rcp|sqrt|setp|testp)\S*\.f64"));
            output.WriteLine($"| {name} | {registers.Min()} to {registers.Max()} | {all.Length} | {doubles} |");
        }
    }

    private static IEnumerable<(string Name, KernelSource Kernel)> Kernels()
    {
        foreach (var (name, create) in Workloads.All.Take(2))
        {
            yield return (name, GraphCompiler<ThreadDouble>.ForSampling(Optimized(create())).Kernel);
            yield return ($"{name}, screen", Screen(create()));
            yield return ($"{name}, placed points", GraphCompiler<ThreadDouble>.ForPoints(Optimized(create())).Kernel);
        }

        foreach (var (name, create) in Workloads.All.Skip(2))
        {
            Tape adopted = GpuDevice.Emulator.Adopt(MonteCarlo.JobFor(create(), [], seed: 1).Tape);
            var model = (DeviceModel<ThreadDouble>)adopted.Functions.Single();
            var rough = (DeviceModel<ThreadSingle>)model.Rough;
            yield return ($"{name}, {Work(model.Program)}", model.Kernel);
            yield return ($"{name}, screen, {Work(rough.Program)}", rough.Kernel);
        }

        Tape every = Optimizer.Optimize(EveryOperation);
        yield return ("every operation, with statistics", GraphCompiler<ThreadDouble>.ForSampling(every).Kernel);
        yield return ("merging statistics", FormulaKernels.Reduction);

        static string Work(StepProgram program) =>
            $"{program.Operations} operations, {program.Code.Length} words, {program.Slots} slots";
    }

    private static Tape Optimized(Problem problem) =>
        Optimizer.Optimize(MonteCarlo.JobFor(problem, [], seed: 1).Tape, NormalStream.Reach);

    private static KernelSource Screen(Problem problem) =>
        GraphCompiler<ThreadSingle>.ForSampling(new Tape([SingleGraph.Of(Optimized(problem)).Value.Node])).Kernel;

    private static string Ptx(KernelSource kernel)
    {
        using var context = Session.CreateContext();
        using var backend = new PTXBackend(context, CudaArchitecture.SM_70, CudaInstructionSet.ISA_70, null);
        var entry = EntryPointDescription.FromImplicitlyGroupedKernel(kernel.Emit());
        return ((PTXCompiledKernel)backend.Compile(entry, KernelSpecialization.Empty)).PTXAssembly;
    }

    private static string[] Instructions(string ptx) =>
        [.. ptx.Split('\n').Select(line => line.Trim()).Where(line => line.EndsWith(';') && line[0] != '.')];

    private int Assemble(string ptx, string architecture, string name)
    {
        string ptxas = $"{OnDriver.ToolsFolder}/bin/ptxas";
        string[] command = [ptxas, "-v", $"-arch={architecture}", Write("kernel.ptx", ptx), "-o", PathOf("kernel")];
        var (status, _, log) = Processes.Start(command).Finish();
        Assert.True(
            status == 0 && log.Contains(" 0 bytes stack frame, 0 bytes spill stores, 0 bytes spill loads"),
            $"{name} for {architecture}: {log}");
        return int.Parse(Regex.Match(log, @"Used (\d+) registers").Groups[1].Value, CultureInfo.InvariantCulture);
    }
}
