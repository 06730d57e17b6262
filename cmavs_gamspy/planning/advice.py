"""Changes that would help. Each is confirmed by a schedule that passes the checker."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ..domain.case import Case, State
from ..domain.checker import breaches, require_sound
from ..domain.load import shop_loads
from ..domain.outcome import Status
from ..domain.schedule import Schedule
from ..domain.score import score
from ..domain.windows import Windows
from ..domain.words import count, figure, listed
from ..engines.clock import Clock
from ..engines.cpsat.squeeze import Squeezer
from ..engines.interface import Depth
from .asking import ask, with_workers
from .obstacles import Obstacles

MOST_SHOPS = 12
MOST_GLANCES = 2
GLANCE_SECONDS = 0.02


def advice_for(
    case: Case, schedule: Schedule, value_bound: float | None, clock: Clock
) -> tuple[str, ...]:
    advice = tuple(_initial_states(case, schedule, clock))
    if not clock.left():
        return advice
    shops = _pressed_shops(case, schedule)
    by_starts = _worker_for_starts(case, schedule, shops, clock.part(0.3))
    # While a better value may exist as things are, a gain could not be put down to the worker.
    proven = value_bound is not None and value_bound <= score(case, schedule).value * (1 + 1e-9)
    by_value = _worker_for_value(case, schedule, shops, clock) if proven else None
    return (*advice, *filter(None, [by_value or by_starts]))


def _initial_states(case: Case, schedule: Schedule, clock: Clock) -> Iterator[str]:
    """Take-downs go first: a set-up may wait only on a rival's."""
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
    wishes = (f"{listed(codes, 40)} {s.settled}" for s, codes in wasted.items() if codes)
    switches = count(sum(map(len, wasted.values())), "switch", "switches")
    gained = _days_gained(changed, better) - _days_gained(case, schedule) if clock.left() else 0
    sooner = f", and bring starts forward by {count(gained, 'day')} in all" if gained > 0 else ""
    yield f"Begin with {', and '.join(wishes)}. That would save {switches} on day 1{sooner}."


def _days_gained(case: Case, schedule: Schedule) -> int:
    obstacles = Obstacles(case, schedule)
    gained = obstacles.bring_forward()
    require_sound(case, obstacles.schedule())
    return gained


def _pressed_shops(case: Case, schedule: Schedule) -> list[str]:
    """First those that jobs left out would use, then the busiest."""
    wanted: Counter[str] = Counter()
    for job in case.with_predecessors(job for job in case.job if job not in schedule.starts):
        wanted.update(dict.fromkeys(case.job[job].crews, 1 + (job not in schedule.starts)))
    use = {
        shop: sum(loads) / max(sum(map(case.shop[shop].workforce_on, case.day_numbers)), 1)
        for shop, loads in shop_loads(case, schedule).items()
    }
    return sorted(case.shop, key=lambda shop: -(use[shop] + 0.1) * (1 + wanted[shop]))


def _worker_for_value(case: Case, schedule: Schedule, shops: list[str], clock: Clock) -> str | None:
    everywhere = case
    for shop in shops:
        everywhere = with_workers(everywhere, shop, 1)
    hopeful = Windows(everywhere).starts
    left_out = [job for job, days in hopeful.items() if days and job not in schedule.starts]
    if not left_out:
        return None
    left_out.sort(key=lambda job: -case.job[job].worth)
    gains, proven, glance = {}, 0, clock.part(0.8)
    for shop in shops:
        if glance.left():
            gains[shop] = _squeezed(with_workers(case, shop, 1), schedule, shop, left_out, glance)
    for done, shop in enumerate(shops[:MOST_SHOPS]):
        if clock.left():
            part, first = clock.part(max(1 / (len(shops) - done), 0.4)), gains.get(shop, schedule)
            answer = ask(with_workers(case, shop, 1), part, Depth.VALUE, first=first)
            gains[shop] = answer.schedule or first
            proven += answer.status == Status.OPTIMAL
    if not gains:
        return None
    best = max(gains, key=lambda shop: score(case, gains[shop]).value)
    gain = score(case, gains[best]).value - score(case, schedule).value
    if gain < 1e-9:
        return None
    added = listed(job for job in gains[best].starts if job not in schedule.starts)
    dropped = listed(job for job in schedule.starts if job not in gains[best].starts)
    claim = "No other shop gains more." if proven == len(shops) else _tried(len(gains))
    return (
        f"One more worker in {best} adds {figure(gain, 2)} of value: {added}"
        f"{dropped and f' in place of {dropped}'}. {claim}"
    )


def _squeezed(case: Case, schedule: Schedule, shop: str, jobs: list[str], clock: Clock) -> Schedule:
    """A glance at what the shop's worker buys: room for one of the jobs that want the shop."""
    chains = {job: case.with_predecessors([job]) for job in jobs}
    wanting = [j for j in jobs if any(shop in case.job[each].crews for each in chains[j])]
    options = [schedule]
    squeezer = Squeezer(Windows(case), schedule) if wanting else None
    for job in wanting[:MOST_GLANCES]:
        found = squeezer and squeezer.with_job(job, schedule, clock.part(most=GLANCE_SECONDS))
        options += [found] if found and not breaches(case, found) else []
    return max(options, key=lambda each: score(case, each).value)


def _worker_for_starts(
    case: Case, schedule: Schedule, shops: list[str], clock: Clock
) -> str | None:
    gains: dict[str, int] = {}
    for shop in shops:
        if clock.left():
            clock.charge(2e-5 * len(case.jobs))
            gains[shop] = Obstacles(with_workers(case, shop, 1), schedule).bring_forward()
    if not gains:
        return None
    best = max(gains, key=gains.__getitem__)
    gained = _days_gained(with_workers(case, best, 1), schedule) - _days_gained(case, schedule)
    if gained <= 0:
        return None
    days = count(gained, "day")
    return f"One more worker in {best} brings starts forward by {days} in all. {_tried(len(gains))}"


def _tried(shops: int) -> str:
    return f"That is the most found, in {count(shops, 'shop')} tried."
