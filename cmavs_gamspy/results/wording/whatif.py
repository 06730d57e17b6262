"""The sentences that answer `whatif`."""

from ...domain.case_variants import dated
from ...domain.findings.whatif import Comparison, MinimumHorizon, ScenarioResult
from ...domain.goals import Status
from ...domain.names import Names
from ...domain.next_steps import FrontEnd
from ...domain.phrases import count
from .notes import start_date_lines

UNPROVEN_MARK = "*"


def outcome_words(scenario: ScenarioResult) -> str:
    """For a scenario that has no schedule."""
    infeasible = scenario.status == Status.INFEASIBLE
    return "No schedule fits" if infeasible else "No schedule was found in the time allowed"


def mark_of(scenario: ScenarioResult) -> str:
    return UNPROVEN_MARK * (scenario.status == Status.FEASIBLE)


def finish_words(scenario: ScenarioResult) -> str:
    finish = scenario.score.finish_day if scenario.score else 0
    return Names(dated(scenario.case)).day(finish) if finish else "no work"


def closing_lines(comparison: Comparison, front_end: FrontEnd) -> list[str]:
    """The shortest lengths, and then the one footnote on all that is not proven."""
    case = comparison.scenarios[0].case
    lines = [horizon_words(each, Names(dated(case))) for each in comparison.horizons]
    unproven = any(each.days and not each.proven for each in comparison.horizons)
    if unproven or any(map(mark_of, comparison.scenarios)):
        lines.append(f"{UNPROVEN_MARK} The best found in the time allowed.")
    return lines + start_date_lines(case, front_end)


def horizon_subject(horizon: MinimumHorizon) -> str:
    return "the work that must be done" if horizon.mandatory_only else "the most work that can fit"


def horizon_words(horizon: MinimumHorizon, names: Names) -> str:
    what = horizon_subject(horizon)
    within = f" in up to {count(horizon.tried_up_to, 'day')}" if horizon.tried_up_to else ""
    if horizon.days is None:
        if not horizon.proven:
            return f"No shortest length was found for {what}{within}."
        nothing = (
            "The work that must be done does not fit" if horizon.mandatory_only else "No job fits"
        )
        return f"{nothing}{within or ' at any length'}."
    cost = ", if cost is left aside" * horizon.ignores_cost_weight
    return (
        f"The shortest length for {what}{within} ({count(horizon.jobs, 'job')}) is "
        f"{count(horizon.days, 'working day')}, ending on {names.day(horizon.days)}{cost}."
        f"{UNPROVEN_MARK * (not horizon.proven)}"
    )
