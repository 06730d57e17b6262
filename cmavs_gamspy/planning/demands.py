"""A case taken apart into its single demands, and put together again from some of them."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace

from ..domain.case import Case, Job, Link, State
from ..domain.rules import Rule
from ..domain.words import STATE_WORDS, count, day_span, figure, link_words, listed, one_line
from .asking import only_jobs, with_mandatory


@dataclass(frozen=True)
class Demand:
    """`codes` names a job, a shop, a job and its condition, or two exclusive conditions."""

    rule: Rule
    codes: tuple[str, ...] = ()
    link: Link | None = None


def rule_demands(case: Case) -> Iterator[Demand]:
    """All but `mandatory`. The length, the durations and the initial states are given facts."""
    if case.budget is not None:
        yield Demand(Rule.BUDGET)
    yield from (Demand(Rule.EXCLUSION, pair) for pair in case.exclusions)
    yield from (Demand(Rule.NEED, (job.code, code)) for job in case.jobs for code in job.needs)
    yield from (Demand(Rule.WORKFORCE, (shop.code,)) for shop in case.shops)
    yield from (Demand(Rule.LINK, link=link) for link in case.links)
    for job in case.jobs:
        if job.earliest > 1 or job.latest is not None:
            yield Demand(Rule.WINDOW, (job.code,))


def case_of(case: Case, demands: Collection[Demand]) -> Case:
    """The case with these demands alone, less the jobs and conditions that they do not touch."""
    kept = set(demands)

    def codes(rule: Rule) -> set[str]:
        return {code for demand in kept if demand.rule == rule for code in demand.codes}

    shops, windows = codes(Rule.WORKFORCE), codes(Rule.WINDOW)
    budgeted = Demand(Rule.BUDGET) in kept

    def limited(crews: Mapping[str, int]) -> dict[str, int]:
        return {shop: workers for shop, workers in crews.items() if shop in shops}

    def loosened(job: Job) -> Job:
        needs = {c: s for c, s in job.needs.items() if Demand(Rule.NEED, (job.code, c)) in kept}
        job = replace(job, crews=limited(job.crews), needs=needs)
        return job if job.code in windows else replace(job, earliest=1, latest=None)

    links = tuple(link for link in case.links if Demand(Rule.LINK, link=link) in kept)
    case = with_mandatory(replace(case, links=links), codes(Rule.MANDATORY))
    case = only_jobs(case, case.required)
    jobs = tuple(map(loosened, case.jobs))
    touched = codes(Rule.EXCLUSION).union(*(job.needs for job in jobs))
    return replace(
        case,
        jobs=jobs,
        shops=tuple(shop for shop in case.shops if shop.code in shops),
        conditions=tuple(
            replace(
                each,
                setup_crews=limited(each.setup_crews),
                takedown_crews=limited(each.takedown_crews),
            )
            for each in case.conditions
            if budgeted or each.code in touched
        ),
        exclusions=tuple(p for p in case.exclusions if Demand(Rule.EXCLUSION, p) in kept),
        budget=case.budget if budgeted else None,
    )


def demand_words(demand: Demand, case: Case) -> str:
    """`case` holds the conflict alone, so that no bystander is named."""
    if demand.link:
        before = case.job[demand.link.predecessor]
        if case.is_under_way(before.code):
            return f"{demand.link.job} is linked to {before.code}, which is under way"
        return f"{link_words(demand.link)} ({before.code} takes {count(before.duration, 'day')})"
    code = demand.codes[0] if demand.codes else ""
    match demand.rule:
        case Rule.MANDATORY:
            job = case.job[code]
            title = f" ({one_line(job.description)[:60]})" if job.description else ""
            if case.is_under_way(code):
                return f"{code}{title} is under way for {count(job.duration, 'more day')}"
            return f"{code}{title} is mandatory and takes {count(job.duration, 'day')}"
        case Rule.WINDOW if case.is_under_way(code):
            return f"{code} cannot pause"
        case Rule.WINDOW:
            return f"{code} must start {window_words(case, case.job[code])}"
        case Rule.NEED:
            condition = case.condition[demand.codes[1]]
            needed = case.job[code].needs[condition.code]
            eve = f" ({STATE_WORDS[condition.initial]} at first)"
            return f"{code} needs {condition.code} {needed}{eve * (needed != condition.initial)}"
        case Rule.EXCLUSION:
            return f"{code} and {demand.codes[1]} cannot both be active"
        case Rule.WORKFORCE:
            return f"{workforce_words(case, code)}, for {listed(_crews_in(case, code))}"
    return f"the budget is {figure(case.budget or 0)}"


def window_words(case: Case, job: Job) -> str:
    if job.latest is None:
        return f"on day {case.known_as(job.earliest)} or later"
    if job.earliest == 1 or job.latest < 1:
        return f"by day {case.known_as(job.latest)}"
    return f"on {span_words(case, job.earliest, job.latest)}"


def span_words(case: Case, first: int, last: int) -> str:
    return day_span(case.known_as(first), case.known_as(last))


def workforce_words(case: Case, code: str) -> str:
    shop = case.shop[code]
    spans = listed(
        f"{c.workforce} on {span_words(case, c.from_day, c.to_day)}" for c in shop.changes
    )
    return f"{code} has {count(shop.workforce, 'worker')}" + (spans and f" ({spans})")


def _crews_in(case: Case, shop: str) -> Iterator[str]:
    for job in case.jobs:
        if shop in job.crews:
            yield f"{job.code} ({job.crews[shop]})"
    for condition in case.conditions:
        for state, work in ((State.SETUP, "set-up"), (State.TAKEDOWN, "take-down")):
            if workers := condition.crews_in(state).get(shop):
                yield f"{condition.code} {work} ({workers})"
