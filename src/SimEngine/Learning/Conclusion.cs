using SimEngine.Methods;
using SimEngine.Numerics;
using static SimEngine.Learning.RunQuality;

namespace SimEngine.Learning;

/// <summary>Turns what was learned into a result, with every reason to doubt it.</summary>
internal sealed class Conclusion(ActiveLearning method, Problem problem, Learner learner, RunOptions options)
{
    private const int InputsThatWorkWell = 20, FurtherRuns = 10;

    private readonly CostlyModel model = learner.Model;
    private readonly Strategy strategy = learner.Strategy;

    private int Crashed => learner.Runs.Count(run => run.HasCrashed);

    private bool WasInterrupted => options.Cancellation.IsCancellationRequested;

    public ActiveLearningResult Result()
    {
        SimulationResult estimate = learner.Latest is { } latest
            ? Estimate(latest, OfEnding(latest).And(OfFit(latest)).And(OfCrashes(latest)).And(RunQuality.Of(latest)))
            : WithoutFit();
        estimate.Caveats = Caveats.Join([estimate.Caveats, Checked(estimate), learner.Known.Caveats, OfLimits()]);
        Dictionary<Problem, SimulationResult> parts = problem.Parts.ToDictionary(part => part, Alone);
        return new(estimate)
        {
            Rounds = learner.History,
            KnownRuns = learner.Runs.Count(run => run.Point is null),
            CrashedRuns = Crashed,
            Modes = problem.Modes.ToDictionary(mode => mode.Key, mode => parts[mode.Value]),
            Parts = parts,
            Assessment = learner.Latest,
            Picture = learner.Latest is null ? null : new LimitPicture(learner.Latest, learner.Runs),
        };
    }

    private static string Width(double error) =>
        error < 0.5 ? $"±{Percent(StandardNormal.TwoSided95 * error)}" : "no better than a factor of two";

    private static string Prospect(Assessment assessment)
    {
        double shrinkage = new Choice(assessment.Forecast, assessment.Doubtful).ShrinkageBy(FurtherRuns);
        double lasting = double.Hypot(assessment.SamplingError, assessment.RoundingError);
        double narrowed = double.Hypot(shrinkage * assessment.SurrogateError, lasting);
        return narrowed < 0.5
            ? $"If the fit holds, {FurtherRuns} more runs would narrow that to about {Width(narrowed)}."
            : $"It would take well over {FurtherRuns} more runs to narrow that.";
    }

    private static string OneOutcome(Assessment assessment)
    {
        string seen = assessment.Evidence.Failures == 0 ? "No run has failed" : "Every run has failed";
        return assessment.IsOutOfReach
            ? $"{seen}, and Kriging sees no sign of the other outcome down to a probability of "
                + $"{Population.LeastProbability.Show()}. It may be impossible, or lie behind a jump, which more runs "
                + "would find only by luck."
            : $"{seen}, so the estimate is an extrapolation. More runs would look where Kriging expects the limit.";
    }

    private SimulationResult Estimate(Assessment assessment, Caveats caveats)
    {
        var (_, failure, interval) = LearningRound.Of(learner.Runs.Count, assessment);
        double error = (assessment.Interval.Upper - assessment.Interval.Lower) / 2 / StandardNormal.TwoSided95;
        double reliability = assessment.RareIsSafe ? assessment.Rare : 1 - failure;
        return new(failure, reliability, interval, failure > 0 ? error / failure : null)
        {
            Evaluations = learner.Spent,
            Caveats = caveats.And(assessment.OfUndefined),
        };
    }

    private SimulationResult WithoutFit()
    {
        if (WasInterrupted)
        {
            return Unanswered(Codes.Interrupted, "The run was interrupted before its first fit.");
        }

        if (learner.Wanted > 0)
        {
            return Unanswered(Codes.RunsWanted, $"There are too few runs for a first fit.");
        }

        return learner.Runs.Count < strategy.FewestRuns
            ? Unanswered(
                Codes.PrecisionNotReached,
                $"The budget, {method.Budget}, is too small for a fit. With {model.Features.Length} inputs, allow "
                + $"{strategy.FirstRuns} for a first estimate, and some {3 * strategy.FirstRuns} for an answer.")
            : Unanswered(
                Codes.UndefinedSamples,
                $"The model gave no value in {Crashed} of {learner.Runs.Count} runs, so there are too few to fit.");
    }

    private SimulationResult Unanswered(string code, string reason) =>
        SimulationResult.Unanswered(learner.Spent, code, reason);

    // Why the learning ended, unless it is that the answer stands.
    private Caveats OfEnding(Assessment assessment)
    {
        if (WasInterrupted)
        {
            return Caveats.None.Reject(Codes.Interrupted, $"The run was interrupted after {learner.Spent} runs.");
        }

        if (learner.Fault is { } fault)
        {
            return Caveats.None.Reject(Codes.FailedRuns, fault);
        }

        double target = method.TargetCoefficientOfVariation;
        bool isPrecise = strategy.IsPrecise(assessment) && assessment.SamplingError <= target;
        bool stands = isPrecise && strategy.IsConfirmed(assessment) && strategy.ScoutingOf(assessment).IsDone;
        if (learner.Wanted == 0 && (stands || assessment.IsOutOfReach))
        {
            return Caveats.None;
        }

        string state = !isPrecise
            ? $"It is known to {Width(assessment.Error)}, and the aim is {Width(target)}. {Prospect(assessment)}"
            : assessment.CrashShare > Strategy.MostCrashShare
            ? "More runs are needed to see how far the crashes reach."
            : "The interval is narrow enough, but more runs are needed to confirm it and to look for other regions.";
        string ending = learner.Left > 0
            ? "The estimate is not settled."
            : $"The budget ended after {learner.Spent} runs, before the estimate was settled.";
        return learner.Wanted > 0
            ? Caveats.None.Reject(Codes.RunsWanted, $"This is the estimate so far. {state}")
            : Caveats.None.Reject(Codes.PrecisionNotReached, $"{ending} {state}");
    }

    private Caveats OfFit(Assessment assessment)
    {
        Evidence evidence = assessment.Evidence;
        bool isOneSided = !evidence.HasBothOutcomes;
        return Caveats.None
            .RejectIf(isOneSided, Codes.OneOutcome, OneOutcome(assessment))
            .RejectIf(
                !isOneSided && assessment.Rare == 0,
                Codes.RoughEstimate,
                "Runs have had both outcomes, but the rarer is too rare or too patchy for Kriging to give it a "
                + "probability. More runs are unlikely to help.")
            .RejectIf(
                !evidence.PassesCrossValidation,
                Codes.FailedCrossValidation,
                "Kriging fails its cross-validation. Left out in turn, the runs near the limit are missed by "
                + $"{evidence.Miss.Show(2)} times the error that it claims, and Q² is "
                + $"{evidence.Explained.Min().Show(2)}. More runs would mend that for a wavy model, but not for one "
                + "that jumps.")
            .RejectIf(
                strategy.HasTriedLong && learner.Left == 0 && assessment.Witnesses.SeemsToJump,
                Codes.Kink,
                "The model seems to jump across the limit. Kriging cannot place a jump, so the interval cannot be "
                + "trusted. If some quantity reaches the limit gradually, make that the model's output.");
    }

    private Caveats OfCrashes(Assessment assessment)
    {
        string effect = assessment.CrashShare < 1e-4
            ? "but they fail anyway or are too rare to matter"
            : $"and make up about {Percent(assessment.CrashShare)} of the probability";
        string found = $"The model gave no value in {Crashed} of {learner.Runs.Count} runs. Points like those are not "
            + $"taken as safe, {effect}.";
        return assessment.CrashShare > Strategy.MostCrashShare
            ? Caveats.None.Reject(Codes.UndefinedSamples, $"{found} Mend the model, or bound its inputs.")
            : Caveats.None.WarnIf(Crashed > 0, Codes.UndefinedSamples, found);
    }

    private Caveats Checked(SimulationResult estimate) =>
        method.Check && model.Cut.Calls.Length == 0 && estimate.IsSound
            ? Doubt.OfLearned(estimate, SecondOpinion.Of(problem, Doubt.Precision, options))
            : Caveats.None;

    private Caveats OfLimits() => Caveats.None
        .WarnIf(
            learner.HasDroppedKnownRuns,
            Codes.DoubtfulProgram,
            "The known runs are left out, because the model now gives clearly other values than they suggest. Are they "
            + "of another version of it, or in other units?")
        .WarnIf(
            model.Features.Length > InputsThatWorkWell,
            Codes.TooManyInputs,
            $"The model has {model.Features.Length} random inputs, which is too many for active learning to work well: "
            + $"beyond {InputsThatWorkWell} it needs many runs, and its interval is untested. Make the least important "
            + "ones constants, or confirm the answer by FORM.")
        .WarnIf(
            learner.Latest is not null,
            Codes.RegionsNotSearched,
            "The model is known only near its runs. A failure region that no run came near can be missed, and the "
            + "interval does not cover that.");

    private SimulationResult Alone(Problem mode)
    {
        try
        {
            return learner.Latest is { Forecast: var forecast }
                ? Alone(learner.AssessFinely(forecast with { Modes = Arrangement.Of(mode, problem) }))
                : Unanswered(Codes.NoAnswer, "There is no fit.");
        }
        catch (OperationCanceledException) when (WasInterrupted)
        {
            return Unanswered(Codes.Interrupted, "The run was interrupted.");
        }
    }

    private SimulationResult Alone(Assessment mode)
    {
        const string Reason = "The runs were chosen for the system";
        bool stands = strategy.IsPrecise(mode)
            && mode.Evidence is { PassesCrossValidation: true, HasBothOutcomes: true }
            && mode.CrashShare <= Strategy.MostCrashShare;
        Caveats caveats = Caveats.None
            .RejectIf(!stands, Codes.PrecisionNotReached, $"{Reason}, and do not settle this mode.")
            .WarnIf(stands && !mode.Witnesses.AreEnough, Codes.Unconfirmed, $"{Reason}, and few confirm this mode.");
        return Estimate(mode, caveats);
    }
}
