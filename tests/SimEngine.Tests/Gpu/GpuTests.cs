using System.Text.Json.Nodes;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using SimEngine.Cli;
using SimEngine.Kernels.Gpu.Host;
using SimEngine.Kernels.Gpu.OnDevice;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Primitives;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Tallies;
using SimEngine.Studies.Devices;
using SimEngine.Tests.Cli;
using SimEngine.Tests.Kernels;
using SimEngine.Tests.Sampling;

namespace SimEngine.Tests.Gpu;

public class GpuTests
{
    private static readonly Problem Simple = Problem.FailsWhen(Standard("x") > 1);

    [Fact]
    public void The_emulator_passes_the_check_that_users_run()
    {
        var (status, output, _) = CommandTests.Run("devices", "--check", "--device", "ilgpu-cpu", "--json");
        Assert.True(status == ExitStatus.Sound, output);
        Assert.Equal(8, JsonNode.Parse(output)!["checks"]!.AsArray().Count);
    }

    /// <summary>
    /// Its cases pin ILGPU's traps: signed products in the stream, branches on NaN, and merged constants.
    /// </summary>
    [CiFact("pocl-opencl-icd")]
    public void OpenCL_passes_the_same_check() =>
        Assert.All(DeviceCheck.Run(Pocl.Device()), check => Assert.True(check.Passed, $"{check}"));

    [CiFact("pocl-opencl-icd")]
    public void OpenCL_counts_equal_the_processors_over_many_launches()
    {
        foreach (var (_, create) in Workloads.All.Take(2))
        {
            var method = new MonteCarlo { Samples = 5_000_003 };
            Assert.Equal(
                create().Solve(method).Failures,
                create().Solve(method, new RunOptions { Device = Pocl.Device() }).Failures);
        }
    }

    [CiFact("pocl-opencl-icd")]
    public void A_miscompiled_kernel_is_caught_by_the_check_and_by_every_run()
    {
        GpuDevice faulty = Pocl.Device(source => source.Replace("sqrt (", "1.0001 * sqrt ("));
        Assert.False(DeviceCheck.Run(faulty).First().Passed);
        Assert.Contains(
            "disagree",
            Assert.Throws<DeviceException>(
                () => Simple.Solve(new MonteCarlo(), new RunOptions { Device = faulty })).Message);
    }

    [CiFact("pocl-opencl-icd")]
    public void A_failed_compile_is_a_worded_error_and_spoils_nothing()
    {
        int compiles = 0;
        var options = new RunOptions { Device = Pocl.Device(source => compiles++ == 0 ? "nonsense" : source) };
        Assert.Contains(
            "(OpenCL) failed", Assert.Throws<DeviceException>(() => Simple.Solve(new MonteCarlo(), options)).Message);
        Assert.Equal(Simple.Solve(new MonteCarlo()).Failures, Simple.Solve(new MonteCarlo(), options).Failures);
    }

    [CiFact("pocl-opencl-icd")]
    public void A_processor_behind_OpenCL_is_not_taken_for_a_GPU() =>
        Assert.Contains(
            "it is not a GPU", Assert.Throws<DeviceException>(() => GpuDevice.Best([Pocl.Device()])).Message);

    [Fact]
    public void Every_operation_compiles_to_PTX_with_nothing_unresolved()
    {
        Node[] outputs =
        [
            .. PrimitiveTests.EveryOperation,
            Gamma.FromMoments(2, 1).Transform(Node.Input(0)) * 3,
        ];
        using var context = LoadedKernel.CreateContext();
        using var backend = new PTXBackend(context, CudaArchitecture.SM_70, CudaInstructionSet.ISA_70, null);
        var entry = EntryPointDescription.FromImplicitlyGroupedKernel(ModelCompiler.Compile(new Tape(outputs)).Kernel);
        string ptx = ((PTXCompiledKernel)backend.Compile(entry, KernelSpecialization.Empty)).PTXAssembly;
        Assert.DoesNotContain(".extern", ptx);
        Assert.DoesNotContain(".approx", ptx);
        Assert.DoesNotContain(
            ".f32", ptx.Split('\n').Where(line => !line.Contains(".reg")).Aggregate("", string.Concat));
        Assert.All(
            [".entry", "sqrt.rn.f64", "div.rn.f64", "red.add.u32"], instruction => Assert.Contains(instruction, ptx));
    }

    [Fact]
    public void Every_primitive_runs_on_a_GPU_with_the_processors_values()
    {
        foreach (Node node in PrimitiveTests.EveryOperation.Where(node => node.Payload is IPrimitive))
        {
            var job = new SamplingJob(new Tape([node]), 2, 0, new NormalStream(1));
            Near(0, DeviceCheck.CompareValues(GpuDevice.Emulator, job), 1e-12, PrimitiveTests.NameOf(node));
        }
    }

    [Fact]
    public void An_angle_beyond_the_lane_formulas_reach_is_undefined_on_a_GPU()
    {
        Assert.Equal(double.NaN, Operations.Unary<Sin>(-2e6));
        Assert.Equal(double.NaN, Operations.Unary<Cos>(2e6));
    }

    [Theory]
    [MemberData(nameof(DistributionTests.Cases), MemberType = typeof(DistributionTests))]
    public void Every_distribution_runs_on_a_GPU_with_the_processors_values(string spec)
    {
        Distribution distribution = DistributionTests.Read(spec);

        // Stretching the score reaches the outer pieces; the clamp keeps it where the stream could go.
        Node z = Node.Apply(Operation.Max, -8.5, Node.Apply(Operation.Min, 8.5, 2.5 * Node.Input(0)));
        var job = new SamplingJob(
            new Tape([distribution.Transform(z) / distribution.StandardDeviation]), 1, 0, new NormalStream(1));
        Assert.Null(GpuDevice.Emulator.Obstacle(job));
        Near(0, DeviceCheck.CompareValues(GpuDevice.Emulator, job), 1e-12);
    }

    [Fact]
    public void A_GPU_stops_at_the_same_target_and_can_be_interrupted()
    {
        var method = new MonteCarlo { TargetCoefficientOfVariation = 0.005 };
        MonteCarloResult cpu = Simple.Solve(method),
            gpu = Simple.Solve(method, new RunOptions { Device = GpuDevice.Emulator });
        Assert.Equal((cpu.Samples, cpu.Failures, "ilgpu-cpu"), (gpu.Samples, gpu.Failures, gpu.Device.Kind));

        using var stop = new CancellationTokenSource();
        var options = new RunOptions
        {
            Device = GpuDevice.Emulator,
            Cancellation = stop.Token,
            Progress = new DirectProgress(_ => stop.Cancel())
        };
        MonteCarloResult partial = Simple.Solve(new MonteCarlo { Samples = 1_000_000_000_000 }, options);
        Assert.Equal(Simple.Solve(new MonteCarlo { Samples = partial.Samples }).Failures, partial.Failures);
    }

    [Fact]
    public void A_model_that_runs_only_on_the_processor_says_so()
    {
        MonteCarloResult result = Workloads.All[2].Create()
            .Solve(new MonteCarlo { Samples = 500 }, new RunOptions { Device = GpuDevice.Emulator });
        Assert.Same(Device.Cpu, result.Device);
        Assert.Contains("the pavement model runs only on the CPU", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Asking_for_a_GPU_gives_one_or_a_clear_error()
    {
        bool present = JsonNode.Parse(CommandTests.Run("devices", "--json").Output)!["devices"]!.AsArray()
            .Any(found => (string)found!["device"]! == "gpu" && (bool)found["usable"]!);
        var (status, output, error) = CommandTests.Run(
            "run", Path.Combine(Repository, "examples", "resistance-load.yaml"), "--device", "gpu", "--json");
        Assert.Equal(present ? ExitStatus.Sound : ExitStatus.BadInput, status);
        Assert.Contains(present ? "\"device\": \"gpu\"" : "No GPU with double precision", present ? output : error);
    }

    [Fact]
    public void The_bench_command_reports_each_workload()
    {
        JsonNode row = Assert.Single(
            JsonNode.Parse(CommandTests.Run(
                "bench", "--device", "cpu", "--threads", "1", "--json").Output)!["throughput"]!.AsArray())!;
        Assert.Equal(
            ["quadratic", "mixed", "pavement", "road"],
            row["samples_per_second"]!.AsObject().Where(rate => (double)rate.Value! > 0).Select(rate => rate.Key));
    }
}
