using System.Text;
using SimEngine.Studies.Programs;

namespace SimEngine.Tests.Programs;

public sealed class InstantProgramTests : Scratch
{
    [NeedsFact("echo")]
    public Task Thousands_of_programs_that_end_at_once_all_give_their_output() =>
        Task.WhenAll(Enumerable.Range(0, 2).Select(lane => Task.Run(async () =>
        {
            string folder = Directory.CreateDirectory(PathOf($"{lane}")).FullName;
            for (int run = 0; run < 1500; run++)
            {
                Assert.Equal(0, await Run(["echo", $"{run}"], folder, []));
                Assert.Equal($"{run}\n", Printed(folder));
            }
        })));

    [NeedsFact("cat")]
    public async Task More_input_than_a_pipe_holds_may_be_read_or_left()
    {
        string input = new('x', 1 << 20);
        Assert.Equal(0, await Run(["echo"], PathOf(""), Encoding.ASCII.GetBytes(input)));
        Assert.Equal(0, await Run(["cat"], PathOf(""), Encoding.ASCII.GetBytes(input)));
        Assert.Equal(input, Printed(PathOf("")));
    }

    private static Task<int?> Run(string[] command, string folder, byte[] input) =>
        ChildProcess.Run(command, folder, input, TimeSpan.FromMinutes(5), CancellationToken.None);

    private static string Printed(string folder) => File.ReadAllText(Path.Combine(folder, ChildProcess.StandardOutput));
}
