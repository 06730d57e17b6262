"""The sentences that answer `whatif`."""

from ...domain.findings.whatif import Comparison, MinimumHorizon, ScenarioResult
from ...domain.goals import Status
from ...domain.names import Names
from ...domain.phrases import count

UNPROVEN_MARK = "*"


def outcome_words(scenario: ScenarioResult) -> str:
    """For a scenario that has no schedule."""
    infeasible = scenario.status == Status.INFEASIBLE
    return "No schedule fits" if infeasible else "No schedule was found in the time allowed"


def mark_of(scenario: ScenarioResult) -> str:
    return UNPROVEN_MARK * (scenario.status == Status.FEASIBLE)


def finish_words(scenario: ScenarioResult) -> str:
    finish = scenario.score.finish_day if scenario.score else 0
    return Names(scenario.case).day(finish) if finish else "no work"


def closing_lines(comparison: Comparison) -> list[str]:
    """The shortest lengths, and then the one footnote on all that is not proven."""
    names = Names(comparison.scenarios[0].case)
    lines = [horizon_words(each, names) for each in comparison.horizons]
    unproven = any(each.days and not each.proven for each in comparison.horizons)
    if unproven or any(map(mark_of, comparison.scenarios)):
        lines.append(f"{UNPROVEN_MARK} The best found in the time allowed.")
    return lines


def horizon_subject(horizon: MinimumHorizon) -> str:
    return "the mandatory jobs" if horizon.mandatory_only else "the most work that can fit"


def horizon_words(horizon: MinimumHorizon, names: Names) -> str:
    what = horizon_subject(horizon)
    within = f" in up to {count(horizon.tried_up_to, 'day')}" if horizon.tried_up_to else ""
    if horizon.days is None:
        if not horizon.proven:
            return f"No shortest length was found for {what}{within}."
        nothing = "The mandatory jobs do not fit" if horizon.mandatory_only else "No job fits"
        return f"{nothing}{within or ' at any length'}."
    cost = ", if cost is left aside" * horizon.ignores_cost_weight
    dated = f", ending on {names.day(horizon.days)}" * bool(names.case.calendar.start_date)
    return (
        f"The shortest length for {what}{within} ({count(horizon.jobs, 'job')}) is "
        f"{count(horizon.days, 'day')}{dated}{cost}.{UNPROVEN_MARK * (not horizon.proven)}"
    )
