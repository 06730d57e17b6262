"""Changes that would help a case with no past. A checked schedule confirms each."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ..domain.case import Case, State
from ..domain.case_variants import with_workers
from ..domain.checker import breaches, require_valid
from ..domain.findings.advice import (
    Advice,
    BetterInitialStates,
    WorkerAddsValue,
    WorkerSpeedsStarts,
)
from ..domain.goals import Status
from ..domain.schedule import Schedule
from ..domain.score import Ranking, exact_value, score
from ..domain.timeline import Timeline
from ..engines import Clock, Depth, JobInserter, solve_to_depth, solve_to_goal, value_decides
from ..problem.lowering import Lowering, start_days_of
from ..problem.open_work import OpenWork
from .earlier_starts import EarlierStarts

MOST_SHOPS = 12
MOST_INSERTIONS = 2
INSERTION_SECONDS = 0.02


def advice_for(
    case: Case, schedule: Schedule, ranking: Ranking, settled: bool, clock: Clock
) -> tuple[Advice, ...]:
    advice = tuple(_initial_states(case, schedule, clock))
    if not clock.left():
        return advice
    shops = _shops_by_pressure(case, schedule)
    by_starts = _worker_for_starts(case, schedule, shops, clock.part(0.3))
    by_value = _worker_for_value(case, schedule, shops, ranking, clock) if settled else None
    return (*advice, *filter(None, [by_value or by_starts]))


def _initial_states(case: Case, schedule: Schedule, clock: Clock) -> Iterator[Advice]:
    """Finds the switches of day 1 that another initial state would save.

    Take-downs are looked at first, as a set-up can be saved only if no rival is active.
    """
    states = dict(schedule.conditions)
    wasted: dict[State, list[str]] = {State.TAKEDOWN: [], State.SETUP: []}
    for switch, codes in wasted.items():
        for code in (code for code in case.condition if states[code][0] == switch):
            unopposed = all(states[rival][0] != State.ACTIVE for rival in case.rivals[code])
            if switch == State.TAKEDOWN or unopposed:
                states[code] = (switch.settled, *states[code][1:])
                codes.append(code)
    flipped = {code: switch.settled for switch, codes in wasted.items() for code in codes}
    conditions = (replace(c, initial=flipped.get(c.code, c.initial)) for c in case.conditions)
    changed, better = replace(case, conditions=tuple(conditions)), Schedule(schedule.starts, states)
    if not flipped or breaches(changed, better):
        return
    gained = _days_gained(changed, better) - _days_gained(case, schedule) if clock.left() else 0
    yield BetterInitialStates(flipped, max(gained, 0))


def _days_gained(case: Case, schedule: Schedule) -> int:
    obstacles = EarlierStarts(OpenWork(case), schedule)
    gained = obstacles.bring_forward()
    require_valid(case, obstacles.schedule())
    return gained


def _shops_by_pressure(case: Case, schedule: Schedule) -> list[str]:
    """Ranks the shops by how busy they are, and how many deferred jobs would use them."""
    wanted: Counter[str] = Counter()
    for job in case.with_predecessors(job for job in case.job if job not in schedule.starts):
        wanted.update(dict.fromkeys(case.job[job].crews, 1 + (job not in schedule.starts)))
    use = {
        shop: sum(loads) / max(sum(map(case.shop[shop].workforce_on, case.day_numbers)), 1)
        for shop, loads in Timeline(case, schedule).loads.items()
    }
    return sorted(case.shop, key=lambda shop: -(use[shop] + 0.1) * (1 + wanted[shop]))


def _worker_for_value(
    case: Case, schedule: Schedule, shops: list[str], ranking: Ranking, clock: Clock
) -> Advice | None:
    everywhere = case
    for shop in shops:
        everywhere = with_workers(everywhere, shop, 1)
    hopeful = start_days_of(everywhere)
    deferred = [job for job, days in hopeful.items() if days and job not in schedule.starts]
    if not deferred:
        return None
    deferred.sort(key=lambda job: -case.job[job].worth)
    gains, proven, quick = {}, 0, clock.part(0.8)
    by_value = value_decides(OpenWork(case))
    for shop in shops:
        if quick.left() and by_value:
            gains[shop] = _quick_gain(with_workers(case, shop, 1), schedule, shop, deferred, quick)
    for done, shop in enumerate(shops[:MOST_SHOPS]):
        if clock.left():
            part, first = clock.part(max(1 / (len(shops) - done), 0.4)), gains.get(shop, schedule)
            richer = OpenWork(with_workers(case, shop, 1))
            if by_value:
                answer = solve_to_depth(richer, part, Depth.VALUE, first=first)
            else:
                answer = solve_to_goal(richer, ranking, part, first=first)
            gains[shop] = answer.schedule or first
            proven += answer.status == Status.OPTIMAL
    if not gains:
        return None
    best = max(gains, key=lambda shop: exact_value(case, gains[shop]))
    gain = float(exact_value(case, gains[best]) - exact_value(case, schedule))
    if gain <= 0:
        return None
    added = tuple(job for job in gains[best].starts if job not in schedule.starts)
    dropped = tuple(job for job in schedule.starts if job not in gains[best].starts)
    return WorkerAddsValue(case.shop[best], gain, added, dropped, len(gains), proven == len(shops))


def _quick_gain(
    case: Case, schedule: Schedule, shop: str, jobs: list[str], clock: Clock
) -> Schedule:
    """Tries quickly to fit in one of the deferred jobs that use the enlarged shop."""
    chains = {job: case.with_predecessors([job]) for job in jobs}
    wanting = [j for j in jobs if any(shop in case.job[each].crews for each in chains[j])]
    options = [schedule]
    inserter = JobInserter(Lowering(OpenWork(case)), schedule) if wanting else None
    for job in wanting[:MOST_INSERTIONS]:
        found = inserter and inserter.with_job(job, schedule, clock.part(most=INSERTION_SECONDS))
        options += [found] if found and not breaches(case, found) else []
    return max(options, key=lambda each: score(case, each).value)


def _worker_for_starts(
    case: Case, schedule: Schedule, shops: list[str], clock: Clock
) -> Advice | None:
    gains: dict[str, int] = {}
    for shop in shops:
        if clock.left():
            clock.charge(2e-5 * len(case.jobs))
            richer = OpenWork(with_workers(case, shop, 1))
            gains[shop] = EarlierStarts(richer, schedule).bring_forward()
    if not gains:
        return None
    best = max(gains, key=gains.__getitem__)
    gained = _days_gained(with_workers(case, best, 1), schedule) - _days_gained(case, schedule)
    return WorkerSpeedsStarts(case.shop[best], gained, len(gains)) if gained > 0 else None
