"""What follows from the condition cycle: which states can be reached, and at what cost."""

from collections.abc import Mapping
from math import inf

from ..domain.case import NEXT_STATES, SWITCHES, State
from ..domain.day_sets import DaySet, days_from, each_day

StateDays = Mapping[State, DaySet]
# What may come before each state. A state that may last comes first among its own.
PREVIOUS_STATES = {
    state: tuple(sorted((s for s in State if state in NEXT_STATES[s]), key=state.__ne__))
    for state in State
}


def switch_days(states: StateDays) -> list[tuple[int, State]]:
    """The set-ups and take-downs, in the order of their days."""
    return sorted((day, state) for state in SWITCHES for day in each_day(states[state]))


def reachable(allowed: StateDays, initial: State, days: range) -> StateDays:
    """Keeps the allowed states that some allowed sequence leads to, from the initial state."""
    return _pruned(allowed, initial, days, may_stop_on=-1)


def without_dead_ends(allowed: StateDays, initial: State, days: range) -> StateDays:
    """Keeps the allowed states that lie on some allowed sequence through all the days."""
    return _pruned(allowed, initial, days, may_stop_on=1 << days.stop - 1)


def _pruned(allowed: StateDays, initial: State, days: range, may_stop_on: DaySet) -> StateDays:
    open_days, eve = days_from(days.start, days.stop - 1), 1 << days.start - 1
    kept = {state: allowed[state] & open_days | eve * (state == initial) for state in State}
    changed = True
    while changed:
        changed = False
        for state, found in kept.items():
            preceded = followed = 0
            for before in PREVIOUS_STATES[state]:
                preceded |= kept[before] << 1
            for after in NEXT_STATES[state]:
                followed |= kept[after] >> 1
            kept[state] = found & (preceded | eve) & (followed | may_stop_on)
            changed |= kept[state] != found
    return {state: found & open_days for state, found in kept.items()}


def least_costs(
    costs: Mapping[State, int], allowed: StateDays, days: range, backward: bool = False
) -> dict[int, dict[State, float]]:
    """By day and state, the least cost of the days up to that one, or from it on if `backward`.

    The day itself is counted. `allowed` must have no dead ends.
    """
    neighbours = NEXT_STATES if backward else PREVIOUS_STATES
    table = {}
    least: dict[State, float] = dict.fromkeys(State, 0)
    for day in reversed(days) if backward else days:
        table[day] = least = {
            state: costs[state] + min(least[other] for other in neighbours[state])
            if allowed[state] >> day & 1
            else inf
            for state in State
        }
    return table
