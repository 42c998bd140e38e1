namespace SimEngine.Cli;

/// <summary>What a command tells the program that ran it.</summary>
internal enum ExitStatus
{
    Sound = 0,

    /// <summary>An analysis could not give an answer to trust. The other results are still printed.</summary>
    Doubtful = 1,

    BadInput = 2,
}
