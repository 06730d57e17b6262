"""A case as the rows of the model's tables. They hold labels and numbers, and nothing derived."""

from collections import defaultdict
from math import inf

from ...domain.case import MOST_DAYS, Case, Link, State
from ...domain.gams_folder import GAMS_SETTINGS, GAMS_TABLES, gams_label

# Each row is its labels, and then its numbers.
TableRows = dict[str, list[tuple[str | float, ...]]]
# Each record is its labels, and then its value if it is a parameter's.
Records = dict[str, list[tuple[str | float, ...]]]


def table_rows(case: Case) -> TableRows:
    label = {code: gams_label(code) for code in (*case.job, *case.shop, *case.condition)}
    jobs = {label[job.code]: job for job in case.jobs}
    shops = {label[shop.code]: shop for shop in case.shops}
    conditions = {label[each.code]: each for each in case.conditions}
    links = defaultdict(list)
    for link in case.links:
        links[label[link.job], label[link.predecessor]].append(link)
    return {
        "jobs": [(j,) for j in jobs],
        "shops": [(s,) for s in shops],
        "conditions": [(c,) for c in conditions],
        "settings": [(name, _limit(getattr(case, name))) for name in GAMS_SETTINGS],
        "job_parameters": [
            (
                j,
                *_values(job, "priority value duration earliest latest mandatory cost due"),
                job.pin or 0,
            )
            for j, job in jobs.items()
        ],
        "predecessors": list(links),
        "lags": [
            (*pair, link.type, *_values(link, "min_lag max_lag"))
            for pair, between in links.items()
            for link in between
            if between != [Link(job=link.job, predecessor=link.predecessor)]
        ],
        "workforce": [(s, shop.workforce) for s, shop in shops.items()],
        "shop_days": [
            (s, str(number), *_values(span, "from_day to_day workforce"))
            for s, shop in shops.items()
            for number, span in enumerate((x for x in shop.changes if x.from_day <= MOST_DAYS), 1)
        ],
        "job_shops": [(j, label[s], n) for j, job in jobs.items() for s, n in job.crews.items()],
        "job_conditions": [
            (j, label[c], str(state)) for j, job in jobs.items() for c, state in job.needs.items()
        ],
        "condition_parameters": [
            (
                c,
                int(each.initial.settled == State.ACTIVE),
                int(each.initial != each.initial.settled),
                int(each.final == State.ACTIVE),
                int(each.final == State.INACTIVE),
                *_values(each, "setup_cost takedown_cost daily_cost"),
            )
            for c, each in conditions.items()
        ],
        "condition_shops": [
            (c, label[s], each.setup_crews.get(s, 0), each.takedown_crews.get(s, 0))
            for c, each in conditions.items()
            for s in {**each.setup_crews, **each.takedown_crews}
        ],
        "exclusions": [(label[one], label[other]) for one, other in case.exclusions],
    }


def records(case: Case) -> Records:
    """The same tables by their symbols, as GAMSPy takes them. Its -0.0 is a zero that was typed."""
    found: Records = {"t": [(f"T{day}",) for day in range(case.days + 1)]}
    for name, rows in table_rows(case).items():
        table = GAMS_TABLES[name]
        width = len(table.keys)
        cells = [
            (*row[:width], column, float(value) or -0.0)
            for row in rows
            for column, value in zip(table.columns, row[width:], strict=True)
        ]
        found[table.symbol] = cells if table.columns else rows
    return found


def _values(part: object, names: str) -> list[float]:
    return [_limit(getattr(part, name)) for name in names.split()]


def _limit(value: float | None) -> float:
    return inf if value is None else value + 0
