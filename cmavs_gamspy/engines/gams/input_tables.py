"""A case as the rows of the model's tables. They hold labels and numbers, and nothing derived."""

from collections import defaultdict

from ...domain.calendar import WEEKDAYS
from ...domain.case import Case, Link, State, timing_of
from ...domain.gams_folder import (
    GAMS_SETTINGS,
    GAMS_TABLES,
    NO_LIMIT,
    WEIGHT_SETTINGS,
    days_off,
    finish_by_cell,
    gams_label,
    is_exported,
    package_numbers,
)
from ...domain.given_days import Elapsed
from ...domain.link_days import dates_off
from ...problem.open_work import OpenWork

# Each row is its labels, and then its numbers.
TableRows = dict[str, list[tuple[str | float, ...]]]
# Each record is its labels, and then its value if it is a parameter's.
Records = dict[str, list[tuple[str | float, ...]]]


def table_rows(case: Case) -> TableRows:
    label = {code: gams_label(code) for code in (*case.job, *case.shop, *case.condition)}
    jobs = {label[job.code]: job for job in case.jobs}
    shops = {label[shop.code]: shop for shop in case.shops}
    conditions = {label[each.code]: each for each in case.conditions}
    packages, weights = package_numbers(case), case.priority_weights or (0, 0, 0, 0)
    settings = _values(case, " ".join(GAMS_SETTINGS))
    links = defaultdict(list)
    for link in case.links:
        links[label[link.job], label[link.predecessor]].append(link)
    return {
        "jobs": [(j,) for j in jobs],
        "shops": [(s,) for s in shops],
        "conditions": [(c,) for c in conditions],
        "settings": list(
            zip((*GAMS_SETTINGS, *WEIGHT_SETTINGS), (*settings, *weights), strict=True)
        ),
        "job_parameters": [
            (
                j,
                *_values(job, "priority value duration earliest latest mandatory cost due"),
                job.pin or 0,
                finish_by_cell(job.finish_by),
                packages.get(job.package, 0),
                int(bool(job.deferred)),
            )
            for j, job in jobs.items()
        ],
        "predecessors": list(links),
        "lags": [
            (*pair, link.type, *_values(link, "min_lag max_lag"), 1, *_elapsed_flags(link))
            for pair, between in links.items()
            for link in between
            if between != [Link(job=link.job, predecessor=link.predecessor)]
        ],
        "workforce": [(s, shop.workforce) for s, shop in shops.items()],
        "shop_days": [
            (s, str(number), *_values(span, "from_day to_day workforce"))
            for s, shop in shops.items()
            for number, span in enumerate(filter(is_exported, shop.changes), 1)
        ],
        "closed_weekdays": [
            (s, day) for s, shop in shops.items() for day in WEEKDAYS if day not in shop.workdays
        ],
        "shop_openings": [
            (s, str(number), *_values(span, "from_day to_day open"))
            for s, shop in shops.items()
            for number, span in enumerate(filter(is_exported, shop.openings), 1)
        ],
        "days_off": [
            (str(number), *row) for number, row in enumerate(days_off(case.calendar).items(), 1)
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


def past_rows(case: Case, work: OpenWork) -> TableRows:
    """`work` has the durations as they have turned out, and `case` has the estimates."""
    begun = work.past.starts

    def finish_and_remaining(code: str) -> tuple[int, int]:
        if code in work.finished:
            return timing_of(work.case, work.case.job[code]).finish(begun[code]), 0
        return 0, work.ahead.job[code].duration if code in begun else 0

    return {
        "progress": [
            (
                gams_label(job.code),
                begun.get(job.code, 0),
                days,
                job.duration,
                *finish_and_remaining(job.code),
                *(dates_off(work.case, work.case.job[job.code], end) for end in "SF"),
            )
            for job in case.jobs
            if (days := work.case.job[job.code].duration) != job.duration or job.code in begun
        ],
        "past_conditions": [
            (gams_label(code), f"T{day}", str(state))
            for code, states in work.past.conditions.items()
            for day, state in enumerate(states, start=1)
            if state != State.INACTIVE
        ],
        "holds": [
            (gams_label(job.code), f"T{day}")
            for job in work.case.jobs
            for hold in job.holds
            for day in hold.days
            if day <= case.days
        ],
    }


def records(case: Case) -> Records:
    """The case's tables by their symbols, as GAMSPy takes them."""
    found: Records = {"t": [(f"T{day}",) for day in range(case.days + 1)]}
    for name, rows in table_rows(case).items():
        table = GAMS_TABLES[name]
        width = len(table.keys)
        cells = [
            (*row[:width], column, float(value))
            for row in rows
            for column, value in zip(table.columns, row[width:], strict=True)
            if value
        ]
        found[table.symbol] = cells if table.columns else rows
    return found


def _elapsed_flags(link: Link) -> list[int]:
    return [int(isinstance(lag, Elapsed)) for lag in (link.min_lag, link.max_lag)]


def _values(part: object, names: str) -> list[float]:
    """Adding 0 turns yes and no into 1 and 0."""
    given = ((name, getattr(part, name)) for name in names.split())
    return [NO_LIMIT[name] if value is None else value + 0 for name, value in given]
