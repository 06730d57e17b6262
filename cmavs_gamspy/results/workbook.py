"""schedule.xlsx: the day grid, the jobs, the shops' loads, and each shop's own work."""

from collections.abc import Iterable
from typing import Any

from ..domain.case import Job
from ..domain.names import Names, man_hours
from ..domain.next_steps import FrontEnd
from ..domain.phrases import listed, long_date, titled
from ..domain.result import Result, timeline_of
from ..domain.timeline import JobBar, Timeline
from ..tables.formats.sheet import Cell
from ..tables.formats.xlsx_printing import label_pages
from ..tables.formats.xlsx_writer import XlsxWriter
from .date_axis import DateAxis, paused_days
from .day_sheets import add_grid, add_loads
from .schedule_tables import job_rows
from .wording.changes import change_lines
from .wording.figures import Figure
from .wording.project_edits import edit_lists
from .wording.proof import detail_figures, detail_lines, outlook
from .wording.status import hold_lines, state_words
from .wording.summary import deferrals, headline, late_lines, verdict

WORK_COLUMNS: list[Cell] = [
    *("work", "workers", "start", "finish", "start_date", "finish_date"),
    *("description", "man_hours", "paused", "package", "progress"),
]


def workbook_bytes(result: Result, plan: Timeline) -> bytes:
    book, axis = XlsxWriter(), DateAxis(plan.case)
    _label_pages(add_grid(book, plan, axis), plan)
    names = Names(plan.case)
    jobs = job_rows(plan, result.floats, lambda job: names.crews(job.crews, job.duration))
    jobs_sheet = book.printed_table("Jobs", jobs)
    jobs_sheet.autofilter(0, 0, len(jobs) - 1, len(jobs[0]) - 1)
    _label_pages(jobs_sheet, plan)
    _label_pages(add_loads(book, plan, axis), plan)
    _label_pages(_add_summary(book, result), plan)
    _add_work_lists(book, plan)
    return book.finished()


def _label_pages(sheet: Any, plan: Timeline, before_title: str = "") -> None:
    status_day = plan.schedule.open_from - 1
    as_of = f", status date {long_date(plan.date(status_day))}" if status_day else ""
    label_pages(sheet, plan.case.name or "Availability", before_title, as_of)


def _add_summary(book: XlsxWriter, result: Result) -> Any:
    def figure_rows(figures: Iterable[Figure]) -> list[list[Cell]]:
        return [[label, value + (remark and f" ({remark})")] for label, value, remark in figures]

    def whole_title(job: Job) -> str:
        is_step = result.case.steps_with(job.code)[1:]
        return names.whole_job(job.code) if is_step else titled(job.code, job.description)

    names = Names(result.case)
    rows: list[list[Cell]] = [["Result", verdict(result)], *figure_rows(headline(result))]
    rows.append(["Room for more", outlook(result, FrontEnd.REPORT)])
    for title, lines in edit_lists(result, FrontEnd.REPORT).items():
        rows += [["Project", line] for line in (title, *lines)]
    rows += [["Change", line] for line in change_lines(result)]
    rows += [["On hold", line] for line in hold_lines(timeline_of(result))]
    rows += [[whole_title(job), why] for job, why in deferrals(result)]
    rows += [["Advice", line] for line in result.advice]
    rows += [["Note", note] for note in result.notes]
    rows += [[titled(job.code, job.description), words] for job, words in late_lines(result)]
    details = figure_rows(detail_figures(result))
    details += [["", line] for line in detail_lines(result)]
    sheet = book.printed_table("Summary", [*rows, ["Solver details", ""], *details])
    sheet.outline_settings(symbols_below=False)
    sheet.set_row(len(rows), options={"collapsed": True})
    for number in range(len(details)):
        sheet.set_row(len(rows) + 1 + number, options={"level": 1, "hidden": True})
    return sheet


def _add_work_lists(book: XlsxWriter, plan: Timeline) -> None:
    """A shop's list has each of the last three columns only if it has something to put there."""
    names = Names(plan.case)
    for shop, bars in plan.by_shop.items():
        rows: list[list[Cell]] = []
        for bar in sorted(bars, key=lambda bar: (bar.start, bar.finish, bar.pieces[0].name)):
            work, dates, package = bar.pieces[0], (plan.date(bar.start), plan.date(bar.finish)), ""
            progress = "assumed" * bool(bar.days_done)
            if isinstance(bar, JobBar):
                dates, package = plan.dates_of(bar), bar.job.package
                progress = state_words(bar) if bar.days_done else ""
            crew = work.crews[shop]
            hours = round(man_hours(crew, plan.case.hours_per_day) * len(bar.work_days), 2)
            row: list[Cell] = [work.name, crew, bar.start, bar.finish, *dates, work.description]
            rows.append([*row, hours, listed(map(names.day, paused_days(bar))), package, progress])
        if rows:
            kept = [
                position
                for position, name in enumerate(WORK_COLUMNS)
                if name not in WORK_COLUMNS[-3:] or any(row[position] for row in rows)
            ]
            table = [[row[position] for position in kept] for row in (WORK_COLUMNS, *rows)]
            _label_pages(book.printed_table(shop, table), plan, "Shop ")
