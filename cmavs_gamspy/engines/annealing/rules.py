"""The rules that a step may break on its way, and the weights that tell which are hard to keep."""

from .arrays import ACTIVE, DEFERRED, INACTIVE, Arrays

# Beside a day on which a shop lacks a mean crew: a day on which it lacks anyone at all, a day on
# which a condition is not as needed, and a day by which a link is missed.
OVERLOAD_WEIGHT = 0.3
CLASH_WEIGHT = 2.0
LINK_WEIGHT = 0.7
# A rule that stays broken grows heavier by this factor and this amount.
GROWTH = (1.2, 0.15)
HEAVIEST = 1e6


def overload_weight(a: Arrays, shop: int, day: int, workers: int, idle: int) -> float:
    """What it weighs to take these workers, on a day when so many are idle."""
    lacking = min(workers, workers - idle)
    weight = a.rules[shop][day].weight
    return weight * (lacking * a.subjects[shop].worker_share + OVERLOAD_WEIGHT) * (lacking > 0)


def is_broken(a: Arrays, row: int, column: int) -> bool:
    if row < len(a.shop_days):
        return a.shop_days[row][column].free < a.shop_days[row][column].switching
    if row < len(a.subjects):
        day = a.condition_days[row - len(a.shop_days)][column]
        wrong = day.needed_active > 0 and day.state != ACTIVE
        return wrong or (day.needed_inactive > 0 and day.state != INACTIVE)
    view = link_of(a, row, column)
    before, start = a.placements[a.links[view].other].start, a.placements[a.links[view + 1].other]
    allowed = a.link_days[a.links[view].timing][before]
    if before == DEFERRED or start.start == DEFERRED:
        return False
    return not allowed.first <= start.start <= allowed.last


def link_of(a: Arrays, row: int, column: int) -> int:
    """The number of the successor's view of the link that this rule is about."""
    return 2 * ((row - len(a.subjects)) * len(a.day_weights) + column)


def list_if_broken(a: Arrays, row: int, column: int) -> None:
    if is_broken(a, row, column) and not a.rules[row][column].is_listed:
        a.rules[row][column].is_listed = True
        cell = a.broken[a.counts.broken]
        cell.row, cell.column = row, column
        a.counts.broken += 1


def unlist_kept_rules(a: Arrays) -> None:
    count = 0
    for each in range(a.counts.broken):
        row, column = a.broken[each].row, a.broken[each].column
        if is_broken(a, row, column):
            a.broken[count].row, a.broken[count].column = row, column
            count += 1
        else:
            a.rules[row][column].is_listed = False
    a.totals.work += a.counts.broken
    a.counts.broken = count


def raise_weights(a: Arrays) -> None:
    for each in range(a.counts.broken):
        rule = a.rules[a.broken[each].row][a.broken[each].column]
        rule.weight = min(rule.weight * GROWTH[0] + GROWTH[1], HEAVIEST)


def fade_weights(a: Arrays) -> None:
    memory = a.settings.memory
    for row in range(len(a.rules)):
        rules = a.rules[row]
        for column in range(len(rules)):
            rules[column].weight = 1 + (rules[column].weight - 1) * memory
