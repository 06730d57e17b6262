"""The rows of schedule.csv and grid.csv, and a result as plain tables."""

from collections.abc import Callable, Mapping

from ..domain.case import Job, State
from ..domain.result import Result, timeline_of
from ..domain.timeline import Timeline
from ..tables.formats.sheet import Cell

JOB_COLUMNS = (
    "job",
    "start",
    "finish",
    "start_date",
    "finish_date",
    "crews",
    "description",
    "float",
)
PROGRESS_COLUMNS = ("progress", "known_as", "remark")
GRID_WORDS = {State.SETUP: "Turn ON", State.ACTIVE: "Active", State.TAKEDOWN: "Turn OFF"}


def crew_cell(job: Job) -> str:
    """The form that programs read in schedule.csv."""
    return "; ".join(f"{shop} x{workers}" for shop, workers in job.crews.items())


def job_rows(
    plan: Timeline, floats: Mapping[str, int], crews: Callable[[Job], str] = crew_cell
) -> list[list[Cell]]:
    """A case that has packages gets the column `package`, and an update the `PROGRESS_COLUMNS`."""
    has_packages = bool(plan.case.packages)
    has_progress = plan.schedule.open_from > 1
    header: list[Cell] = [
        *JOB_COLUMNS,
        *["package"] * has_packages,
        *PROGRESS_COLUMNS * has_progress,
    ]
    return [header] + [
        [
            *(each.job.code, each.start, each.finish),
            *plan.dates_of(each),
            *(crews(each.job), each.job.description),
            floats.get(each.job.code),
            *[each.job.package] * has_packages,
            *[str(each.state), each.basis_words, each.record.remark] * has_progress,
        ]
        for each in plan.jobs
    ]


def grid_rows(plan: Timeline) -> list[list[Cell]]:
    """The thesis's Figures 1 and 2, one above the other. A paused day is blank."""
    days, blank = plan.case.day_numbers, [""] * plan.case.days
    rows: list[list[Cell]] = [["", *(f"Day {day}" for day in days)], ["Date", *plan.dates]]
    rows.append(["Ship Conditions", *blank])
    for code in plan.case.condition:
        rows.append([code, *(GRID_WORDS.get(s, "") for s in plan.schedule.conditions[code])])
    rows.append(["Jobs", *blank])
    for job in plan.case.jobs:
        row: list[Cell] = [job.code, *blank]
        if bar := plan.job.get(job.code):
            for day in filter(days.__contains__, bar.work_days):
                row[day] = "Start" if day == bar.start else "Active"
        rows.append(row)
    return rows


def result_tables(result: Result) -> dict[str, list[list[Cell]]]:
    """Each with one fact to a row, header first. With no schedule, they have no rows."""
    tables: dict[str, list[list[Cell]]] = {
        "schedule": [[*JOB_COLUMNS]],
        "conditions": [["condition", "day", "date", "state"]],
        "shop_loads": [["shop", "day", "date", "workers", "workforce"]],
        "unscheduled": [["job", "reason"]],
    }
    for job, why in result.unscheduled.items():
        tables["unscheduled"].append([job, why])
    if plan := timeline_of(result):
        tables["schedule"] = job_rows(plan, result.floats)
        for day, when in enumerate(plan.dates, start=1):
            for code, states in plan.schedule.conditions.items():
                tables["conditions"].append([code, day, when, str(states[day - 1])])
            for shop, loads in plan.loads.items():
                workforce = plan.case.workers_on(shop, day)
                tables["shop_loads"].append([shop, day, when, loads[day - 1], workforce])
    return tables
