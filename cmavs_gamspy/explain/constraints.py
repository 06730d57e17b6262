"""A case taken apart into its single constraints, and put together again from some of them."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace

from ..domain.calendar import WEEKDAYS
from ..domain.case import Case, Condition, Job, Link, State, timing_of
from ..domain.case_variants import only_jobs, with_any_ending, with_jobs, with_mandatory
from ..domain.checker import Rule
from ..domain.day_sets import days_between, each_day
from ..domain.findings.causes import StartBy
from ..domain.findings.conflict import (
    BudgetLimit,
    CannotPause,
    ConditionNeed,
    Constraint,
    DeferredJob,
    ExclusivePair,
    FinalState,
    FinishBy,
    LinkConstraint,
    MandatoryJob,
    PinnedJob,
    ShopCalendar,
    StartWindow,
    WholePackage,
    WorkforceLimit,
)
from ..domain.phrases import SWITCH_WORDS
from ..domain.shop import MOST_WORKERS, Shop
from ..problem.open_work import OpenWork


@dataclass(frozen=True)
class ConstraintRef:
    """`codes` names a job, a package, a shop, a condition, a job and its need, or two rivals.

    A window limits the job's start, or else, with `of_finish`, its finish.
    """

    rule: Rule
    codes: tuple[str, ...] = ()
    link: Link | None = None
    of_finish: bool = False


def link_key(link: Link) -> tuple[str, str, str]:
    """Lags are left out, as those from a job under way are shortened."""
    return link.job, link.predecessor, link.type


def constraints_of(case: Case) -> Iterator[ConstraintRef]:
    """Lists all but `mandatory`. The length, durations and initial states cannot be dropped."""
    if case.budget is not None:
        yield ConstraintRef(Rule.BUDGET)
    yield from (ConstraintRef(Rule.PIN, (job.code,)) for job in case.jobs if job.pin is not None)
    yield from (ConstraintRef(Rule.FINAL, (c.code,)) for c in case.conditions if c.has_final)
    yield from (ConstraintRef(Rule.EXCLUSION, pair) for pair in case.exclusions)
    yield from (
        ConstraintRef(Rule.NEED, (job.code, code)) for job in case.jobs for code in job.needs
    )
    yield from (ConstraintRef(Rule.WORKFORCE, (shop.code,)) for shop in case.shops)
    yield from (ConstraintRef(Rule.CALENDAR, (s,)) for s, days in case.closed_days.items() if days)
    yield from (ConstraintRef(Rule.PACKAGE, (package,)) for package in case.packages)
    yield from (ConstraintRef(Rule.DEFERRED, (job.code,)) for job in case.jobs if job.deferred)
    yield from (ConstraintRef(Rule.LINK, link=link) for link in case.links)
    for job in case.jobs:
        if job.earliest > 1 or job.latest is not None:
            yield ConstraintRef(Rule.WINDOW, (job.code,))
        if job.finish_by is not None:
            yield ConstraintRef(Rule.WINDOW, (job.code,), of_finish=True)


def relaxed_case(case: Case, constraints: Collection[ConstraintRef]) -> Case:
    """The case with these constraints alone, less the jobs and conditions they do not touch."""
    kept = set(constraints)

    def codes(rule: Rule) -> set[str]:
        return {code for constraint in kept if constraint.rule == rule for code in constraint.codes}

    shops, calendars = codes(Rule.WORKFORCE), codes(Rule.CALENDAR)
    packages, deferred = codes(Rule.PACKAGE), codes(Rule.DEFERRED)
    budgeted = ConstraintRef(Rule.BUDGET) in kept

    def limited(crews: Mapping[str, float]) -> dict[str, float]:
        """Where only a shop's calendar counts, a crew is there just to tie the work to it."""
        return {
            shop: workers if shop in shops else min(workers, 1)
            for shop, workers in crews.items()
            if shop in shops or shop in calendars
        }

    def eased(shop: Shop) -> Shop:
        shop = (
            shop
            if shop.code in shops
            else replace(shop, workforce=MOST_WORKERS, changes=(), loans=())
        )
        return shop if shop.code in calendars else replace(shop, workdays=WEEKDAYS, openings=())

    def loosened(job: Job) -> Job:
        needs = {
            c: s for c, s in job.needs.items() if ConstraintRef(Rule.NEED, (job.code, c)) in kept
        }
        job = replace(job, crews=limited(job.crews), needs=needs)
        if ConstraintRef(Rule.WINDOW, (job.code,)) not in kept:
            job = replace(job, earliest=1, latest=None)
        if ConstraintRef(Rule.WINDOW, (job.code,), of_finish=True) not in kept:
            job = replace(job, finish_by=None)
        return job if job.code in deferred else replace(job, deferred="")

    linked = {link_key(each.link) for each in kept if each.link}
    links = tuple(link for link in case.links if link_key(link) in linked)
    apart = (job for job in case.jobs if job.package and job.package not in packages)
    case = with_jobs(case, *(replace(job, package="") for job in apart))
    case = with_mandatory(replace(case, links=links), codes(Rule.MANDATORY))
    pins, finals = codes(Rule.PIN), codes(Rule.FINAL)
    unpinned = (replace(j, pin=None) for j in case.jobs if j.pin is not None and j.code not in pins)
    case = with_any_ending(with_jobs(case, *unpinned), case.condition.keys() - finals)
    case = only_jobs(case, case.required)
    jobs = tuple(map(loosened, case.jobs))
    touched = codes(Rule.EXCLUSION).union(finals, *(job.needs for job in jobs))
    return replace(
        case,
        jobs=jobs,
        shops=tuple(eased(shop) for shop in case.shops if shop.code in shops | calendars),
        conditions=tuple(
            replace(
                each,
                setup_crews=limited(each.setup_crews),
                takedown_crews=limited(each.takedown_crews),
            )
            for each in case.conditions
            if budgeted or each.code in touched
        ),
        exclusions=tuple(p for p in case.exclusions if ConstraintRef(Rule.EXCLUSION, p) in kept),
        budget=case.budget if budgeted else None,
    )


def described(constraint: ConstraintRef, case: Case, work: OpenWork) -> Constraint:
    """`case` is the work ahead with the conflict's constraints alone, so no bystander is named."""
    if link := constraint.link:
        before = link.predecessor
        return LinkConstraint(link, case.job[before].duration, before in work.under_way)
    code = constraint.codes[0] if constraint.codes else ""
    match constraint.rule:
        case Rule.MANDATORY:
            job = case.job[code]
            by_package = (
                not work.case.job[code].mandatory
                and work.ahead.job[code].package in work.packages_begun
            )
            resumes = job.holds[-1].until if job.holds else None
            return MandatoryJob(code, job.duration, code in work.under_way, by_package, resumes)
        case Rule.PACKAGE:
            steps = case.packages.get(code, ())
            return WholePackage(code, tuple((step, case.job[step].duration) for step in steps))
        case Rule.DEFERRED:
            return DeferredJob(code)
        case Rule.CALENDAR:
            closed = days_between(case.closed_days[code], work.first_day, case.days)
            return ShopCalendar(code, tuple(each_day(closed)))
        case Rule.WINDOW if constraint.of_finish:
            return FinishBy(code, case.job[code].finish_by or 0)
        case Rule.PIN:
            job = case.job[code]
            return PinnedJob(code, job.pin or 0, job.duration, (job.pin or 0) < work.first_day)
        case Rule.FINAL:
            condition = case.condition[code]
            return FinalState(code, State(condition.final), condition.initial)
        case Rule.WINDOW if code in work.under_way:
            return CannotPause(code, bool(case.job[code].holds))
        case Rule.WINDOW:
            return window_of(work, case.job[code])
        case Rule.NEED:
            return need_of(case, case.job[code], constraint.codes[1])
        case Rule.EXCLUSION:
            return ExclusivePair(*constraint.codes)
        case Rule.WORKFORCE:
            return WorkforceLimit(case.shop[code], tuple(_crews_in(case, code)))
    paid_for = [job.code for job in case.jobs if job.cost]
    paid_for += [each.code for each in case.conditions if _must_be_paid_for(each, case)]
    return replace(budget_of(work), paid_for=tuple(paid_for))


def _must_be_paid_for(condition: Condition, case: Case) -> bool:
    needs = (job.needs.get(condition.code) for job in case.jobs)
    is_used = State.ACTIVE in (condition.initial.settled, condition.final, *needs)
    return is_used and any(map(condition.cost_in, State))


def budget_of(work: OpenWork) -> BudgetLimit:
    return BudgetLimit(work.ahead.budget or 0, partly_spent=work.first_day > 1)


def window_of(work: OpenWork, job: Job) -> StartWindow:
    if job.latest is None:
        return StartWindow(job.code, job.earliest, None)
    has_passed = job.latest < work.first_day
    earliest = job.earliest if job.earliest > work.first_day and not has_passed else None
    return StartWindow(job.code, earliest, job.latest, work.link_behind_latest(job), has_passed)


def deadline_of(work: OpenWork, job: Job) -> StartBy:
    """The last start that the job's own limits allow, and which of them sets it."""
    timing, last_day = timing_of(work.ahead, job), work.ahead.days
    limits = [StartBy(job.pin, pinned=True)] if job.pin is not None else []
    if job.latest is not None:
        limits.append(StartBy(job.latest, link=work.link_behind_latest(job)))
    if job.finish_by is not None and job.finish_by <= last_day:
        limits.append(StartBy(timing.last_start(job.finish_by), finish_by=job.finish_by))
    limits.append(StartBy(timing.last_start(last_day), last_day=last_day))
    return replace(min(limits, key=lambda limit: limit.day), timing=timing)


def need_of(case: Case, job: Job, condition: str) -> ConditionNeed:
    initial = case.condition[condition].initial
    return ConditionNeed(job.code, condition, job.needs[condition], initial)


def _crews_in(case: Case, shop: str) -> Iterator[tuple[str, float]]:
    for job in case.jobs:
        if shop in job.crews:
            yield job.code, job.crews[shop]
    for condition in case.conditions:
        for state, work in SWITCH_WORDS.items():
            if workers := condition.crews_in(state).get(shop):
                yield f"{condition.code} {work}", workers
