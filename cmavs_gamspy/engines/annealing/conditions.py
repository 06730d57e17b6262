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
    for state in range(len(PREVIOUS)):
        a.lightest[first - 1, state] = 0 if state == a.conditions[condition].initial else NEVER
    for day in range(first, last + 1):
        allowed = _allowed_states(a, condition, day)
        for state in range(len(PREVIOUS)):
            one, other = PREVIOUS[state]
            before = min(a.lightest[day - 1, one], a.lightest[day - 1, other])
            a.lightest[day, state] = (
                before + states[state].weight if allowed >> state & 1 else NEVER
            )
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


def _allowed_states(a: Arrays, condition: int, day: int) -> int:
    """A bit for each state that the jobs, the shops and the rival conditions leave open."""
    today = a.condition_days[condition][day]
    allowed = today.allowed_states
    if today.needed_active:
        allowed &= 1 << ACTIVE
    elif today.needed_inactive:
        return allowed & 1 << INACTIVE
    else:
        for switch in (SETUP, TAKEDOWN):
            state = a.condition_states[condition][switch]
            for each in range(state.crews_from, state.crews_to):
                shop = a.shop_days[a.crews[each].shop][day]
                if shop.free - shop.switching < a.crews[each].workers:
                    allowed &= ~(1 << switch)
    if today.against_active:
        return allowed & ~(1 << ACTIVE)
    for each in range(a.conditions[condition].rivals_from, a.conditions[condition].rivals_to):
        if a.condition_days[a.rivals[each]][day].state == ACTIVE:
            allowed &= ~(1 << ACTIVE)
    return allowed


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
