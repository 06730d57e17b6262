"""Plans one condition's states around the jobs that are scheduled."""

from .arrays import ACTIVE, INACTIVE, NEVER, PREVIOUS, SETUP, TAKEDOWN, Arrays


def book_condition(a: Arrays, condition: int, times: int) -> None:
    """Adds the condition's crews and cost to the totals, or takes them off if `times` is -1."""
    days, cost = a.condition_days[condition], 0.0
    for day in range(a.settings.first_day, a.settings.last_day + 1):
        state = a.condition_states[condition][days[day].state]
        cost += state.cost
        for each in range(state.crews_from, state.crews_to):
            crew = a.crews[each]
            a.shop_days[crew.shop][day].switching += times * crew.workers
    a.totals.cost += times * cost


def days_in(a: Arrays, condition: int, state: int, start: int, end: int) -> int:
    days, count = a.condition_days[condition], 0
    for day in range(start, end):
        count += days[day].state == state
    return count


def replan(a: Arrays, condition: int) -> bool:
    """Finds the cheapest state sequence by dynamic programming.

    If there is none, the condition stays as it was, and the result is false.
    """
    first, last, states = a.settings.first_day, a.settings.last_day, a.condition_states[condition]
    book_condition(a, condition, -1)
    _find_open_states(a, condition)
    initial = a.conditions[condition].initial
    # The row of least weights is carried in a tuple, which compiled code keeps in registers.
    row = (
        NEVER * (initial != INACTIVE),
        NEVER * (initial != SETUP),
        NEVER * (initial != ACTIVE),
        NEVER * (initial != TAKEDOWN),
    )
    for day in range(first, last + 1):
        _save_row(a, day - 1, row)
        allowed = a.condition_days[condition][day].open_states
        row = (
            _lightest_way_to(INACTIVE, row, allowed) + states[INACTIVE].weight,
            _lightest_way_to(SETUP, row, allowed) + states[SETUP].weight,
            _lightest_way_to(ACTIVE, row, allowed) + states[ACTIVE].weight,
            _lightest_way_to(TAKEDOWN, row, allowed) + states[TAKEDOWN].weight,
        )
    _save_row(a, last, row)
    ending = 0
    for state in range(1, len(PREVIOUS)):
        if a.lightest[last, state] < a.lightest[last, ending]:
            ending = state
    possible: bool = a.lightest[last, ending] < NEVER
    if possible:
        _save_old_states(a, condition)
        _trace_back(a, condition, ending)
    book_condition(a, condition, 1)
    return possible


def _save_row(a: Arrays, day: int, row: tuple[float, ...]) -> None:
    for state in range(len(row)):
        a.lightest[day, state] = row[state]


def _lightest_way_to(state: int, yesterday: tuple[float, ...], allowed: int) -> float:
    one, other = PREVIOUS[state]
    return min(yesterday[one], yesterday[other]) if allowed >> state & 1 else NEVER


def _find_open_states(a: Arrays, condition: int) -> None:
    """Sets each day's `open_states`: those that the jobs, the shops and the rivals leave."""
    days, first, end = a.condition_days[condition], a.settings.first_day, a.settings.last_day + 1
    for day in range(first, end):
        today = days[day]
        states = today.allowed_states
        if today.needed_active:
            states &= 1 << ACTIVE
        if today.needed_inactive:
            states &= 1 << INACTIVE
        if today.against_active:
            states &= ~(1 << ACTIVE)
        today.open_states = states
    for switch in (SETUP, TAKEDOWN):
        state = a.condition_states[condition][switch]
        for each in range(state.crews_from, state.crews_to):
            shop_days, workers = a.shop_days[a.crews[each].shop], a.crews[each].workers
            for day in range(first, end):
                if shop_days[day].free - shop_days[day].switching < workers:
                    days[day].open_states &= ~(1 << switch)
    for each in range(a.conditions[condition].rivals_from, a.conditions[condition].rivals_to):
        rival_days = a.condition_days[a.rivals[each]]
        for day in range(first, end):
            if rival_days[day].state == ACTIVE:
                days[day].open_states &= ~(1 << ACTIVE)


def _save_old_states(a: Arrays, condition: int) -> None:
    if not a.conditions[condition].changed:
        a.conditions[condition].changed = True
        a.changed[a.counts.changed] = condition
        a.counts.changed += 1
        days = a.condition_days[condition]
        for day in range(a.settings.first_day, a.settings.last_day + 1):
            days[day].old_state = days[day].state


def _trace_back(a: Arrays, condition: int, state: int) -> None:
    days = a.condition_days[condition]
    for day in range(a.settings.last_day, a.settings.first_day - 1, -1):
        days[day].state = state
        one, other = PREVIOUS[state]
        state = other if a.lightest[day - 1, other] < a.lightest[day - 1, one] else one


def restore_old_states(a: Arrays, condition: int) -> None:
    book_condition(a, condition, -1)
    days = a.condition_days[condition]
    for day in range(a.settings.first_day, a.settings.last_day + 1):
        days[day].state = days[day].old_state
    book_condition(a, condition, 1)
