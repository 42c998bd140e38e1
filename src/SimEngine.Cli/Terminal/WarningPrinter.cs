using SimEngine.Studies;

namespace SimEngine.Cli.Terminal;

/// <summary>Prints each of a result's warnings once: the first as they arise, and the rest at the end.</summary>
internal sealed class WarningPrinter(Streams streams)
{
    private int printed;

    public void Print(Warning warning)
    {
        printed++;
        streams.Complain("warning", warning.Message);
    }

    public void PrintRest(Answer answer, string kind = "warning")
    {
        foreach (Warning warning in answer.Warnings.Skip(printed))
        {
            streams.Complain(kind, warning.Message);
        }
    }
}
