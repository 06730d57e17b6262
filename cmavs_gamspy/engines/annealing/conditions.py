"""Plans one condition's states around the jobs that are scheduled."""

from .arrays import ACTIVE, INACTIVE, NEVER, PREVIOUS, SETUP, TAKEDOWN, Arrays
from .rules import CLASH_WEIGHT, list_if_broken, overload_weight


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


def replan(a: Arrays, condition: int, strictly: bool) -> bool:
    """Finds the lightest state sequence by dynamic programming.

    Unless `strictly`, it may fail a job's need or overload a shop, at the weight of that rule. If
    there is no sequence, the condition stays as it was, and the result is false.
    """
    first, last, lightest = a.settings.first_day, a.settings.last_day, a.lightest
    a.totals.work += 3 * (last - first + 1)
    book_condition(a, condition, -1)
    _weigh_states(a, condition, 10 * NEVER if strictly else 1.0)
    for state in range(len(PREVIOUS)):
        lightest[first - 1, state] = NEVER * (state != a.conditions[condition].initial)
    for day in range(first, last + 1):
        allowed = a.condition_days[condition][day].allowed_states
        for state in range(len(PREVIOUS)):
            one, other = PREVIOUS[state]
            way = min(lightest[day - 1, one], lightest[day - 1, other])
            lightest[day, state] += way if allowed >> state & 1 else NEVER
    ending = 0
    for state in range(1, len(PREVIOUS)):
        if lightest[last, state] < lightest[last, ending]:
            ending = state
    possible: bool = lightest[last, ending] < NEVER
    if possible:
        _trace_back(a, condition, ending)
    book_condition(a, condition, 1)
    if not strictly:
        _list_broken_rules(a, condition)
    return possible


def _weigh_states(a: Arrays, condition: int, factor: float) -> None:
    """Fills `lightest` with what each state weighs on each day. Rivals are never both active."""
    days, states = a.condition_days[condition], a.condition_states[condition]
    first, end, weights = a.settings.first_day, a.settings.last_day + 1, a.lightest
    rules, clash = a.rules[len(a.shop_days) + condition], factor * CLASH_WEIGHT
    for day in range(first, end):
        not_active = clash * rules[day].weight * (days[day].needed_active > 0)
        not_inactive = clash * rules[day].weight * (days[day].needed_inactive > 0)
        weights[day, INACTIVE] = states[INACTIVE].weight + not_active
        weights[day, SETUP] = states[SETUP].weight + not_active + not_inactive
        weights[day, ACTIVE] = states[ACTIVE].weight + not_inactive
        weights[day, TAKEDOWN] = states[TAKEDOWN].weight + not_active + not_inactive
    for switch in (SETUP, TAKEDOWN):
        for each in range(states[switch].crews_from, states[switch].crews_to):
            shop, workers = a.crews[each].shop, a.crews[each].workers
            for day in range(first, end):
                idle = a.shop_days[shop][day].free - a.shop_days[shop][day].switching
                weights[day, switch] += factor * overload_weight(a, shop, day, workers, idle)
    for each in range(a.conditions[condition].rivals_from, a.conditions[condition].rivals_to):
        days, rules = a.condition_days[a.lists[each]], a.rules[len(a.shop_days) + a.lists[each]]
        for day in range(first, end):
            needed = clash * rules[day].weight * (days[day].needed_active > 0)
            weights[day, ACTIVE] += NEVER if days[day].state == ACTIVE else needed


def _trace_back(a: Arrays, condition: int, state: int) -> None:
    days, is_first_change = a.condition_days[condition], not a.conditions[condition].changed
    if is_first_change:
        a.conditions[condition].changed = True
        a.changed[a.counts.changed] = condition
        a.counts.changed += 1
    for day in range(a.settings.last_day, a.settings.first_day - 1, -1):
        if is_first_change:
            days[day].old_state = days[day].state
        days[day].state = state
        one, other = PREVIOUS[state]
        state = other if a.lightest[day - 1, other] < a.lightest[day - 1, one] else one


def _list_broken_rules(a: Arrays, condition: int) -> None:
    for day in range(a.settings.first_day, a.settings.last_day + 1):
        list_if_broken(a, len(a.shop_days) + condition, day)
        state = a.condition_states[condition][a.condition_days[condition][day].state]
        for each in range(state.crews_from, state.crews_to):
            list_if_broken(a, a.crews[each].shop, day)


def restore_old_states(a: Arrays, condition: int) -> None:
    book_condition(a, condition, -1)
    days = a.condition_days[condition]
    for day in range(a.settings.first_day, a.settings.last_day + 1):
        days[day].state = days[day].old_state
    book_condition(a, condition, 1)
