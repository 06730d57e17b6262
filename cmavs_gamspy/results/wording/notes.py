"""The sentences for what a run assumed, or could not do."""

from ...domain.findings.notes import (
    AssumedFinished,
    AssumedOnPlan,
    Caveat,
    LaterSolveFailed,
    LeftActive,
    NeedOfJobUnderWay,
    Note,
    OldStatusDate,
    RuledOutByNews,
    RunDataDiffer,
    RunsPastTheEnd,
    SafetyGain,
    StartDatePicked,
)
from ...domain.phrases import count, listed, percent
from .advice import change_words

MOST_CHANGES = 8
CAVEATS = {
    Caveat.CONFLICT_NOT_MINIMAL: (
        "Not proven: that each part of the conflict counts. A longer --time-limit may tell."
    ),
    Caveat.OWN_EQUATIONS: (
        "Only GAMS knows the equations in own.gms: the check, the reasons, the advice and the "
        "days of set-ups and take-downs take no account of them."
    ),
    Caveat.NO_REPAIR: "No single repair was found.",
    Caveat.NOT_REPEATABLE: (
        "The time limit cut the search short, so another run may give another schedule."
    ),
    Caveat.FINISHED_BY_DEFAULT_ENGINE: (
        "The tie-breaks and the explanations are the default engine's work, not GAMS's."
    ),
}


def note_words(note: Note) -> str:
    match note:
        case Caveat():
            return CAVEATS[note]
        case StartDatePicked(start):
            return f"The case has no start_date, so the dates run from next Monday, {start}."
        case AssumedOnPlan(jobs):
            return (
                "Taken to have gone as planned, as there is no news of them: "
                f"{count(len(jobs), 'job')} ({listed(jobs)})."
            )
        case AssumedFinished(jobs):
            return (
                "Taken to have finished in the planned time, as the progress gives no finish and "
                f"no days remaining: {listed(jobs)}."
            )
        case NeedOfJobUnderWay(job, condition, state, possible):
            if possible:
                return f"{condition} is taken to be {state}, as {job} is under way and needs it."
            return f"{job} is under way, though {condition} cannot be {state} as it needs."
        case RunsPastTheEnd(jobs, days, before_final_states):
            more = ", and the final states may need more" * before_final_states
            return (
                f"Work under way runs past the last day ({listed(jobs)}): "
                f"it needs --days {days}{more}."
            )
        case SafetyGain(is_certain=True):
            return "No job is mandatory and no final state is at stake, so every plan is as safe."
        case SafetyGain(before, after, runs):
            return (
                f"The chance of being ready on time is {percent(after)}, against {percent(before)} "
                f"for the usual plan, on {runs:,} runs that the search did not see."
            )
        case OldStatusDate(day, today):
            return (
                f"The Project file's status date is day {day}, not day {today - 1}. Where it "
                "records nothing since, work is taken to have gone as planned. If it has not, "
                "set the status date in Project Information."
            )
        case LeftActive(conditions):
            return (
                f"Left active at the end: {listed(conditions, 40)}. To have a condition taken "
                "down, give it `inactive` in the column `final` of the conditions table."
            )
        case LaterSolveFailed(error):
            return f"A later solve failed, so the schedule already found is kept. {error}"
        case RunDataDiffer(folder, changes):
            return (
                f"The data in {folder} differ from the case, and the schedule is held to the case "
                f"alone: {'; '.join(map(change_words, changes[:MOST_CHANGES]))}"
                f"{f'; and {len(changes) - MOST_CHANGES:,} more' * (len(changes) > MOST_CHANGES)}. "
                "`cmavs gams import` makes a case of those data."
            )
        case RuledOutByNews(jobs):
            told = listed(f"{job} (by {source})" for job, source in jobs)
            return (
                f"Taken not to have started, as other news rules out the plan for them: {told}. "
                "If they did start, add them to the progress."
            )
