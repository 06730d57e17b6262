"""schedule.xlsx: the day grid, the jobs, the shops' loads, and each shop's own work."""

from collections.abc import Iterable
from math import ceil
from typing import Any

from ..domain.names import Names, man_hours
from ..domain.next_steps import FrontEnd
from ..domain.phrases import titled
from ..domain.result import Result
from ..domain.timeline import Timeline
from ..tables.formats.sheet import Cell
from ..tables.formats.xlsx_writer import HEADING, XlsxWriter
from .schedule_tables import grid_rows, job_rows
from .wording.changes import change_lines
from .wording.figures import Figure
from .wording.project_edits import edit_lists
from .wording.proof import detail_figures, detail_lines, outlook
from .wording.summary import deferrals, headline, late_lines, verdict

# grid.csv keeps the thesis's words, as programs read it.
PLAIN_WORDS = {"Turn ON": "Set-up", "Turn OFF": "Take-down"}
COLOURS = {
    "Turn ON": {"bg_color": "#1c6b45", "font_color": "#ffffff"},
    "Turn OFF": {"bg_color": "#b5541b", "font_color": "#ffffff"},
    "Start": {"bg_color": "#2f76b8", "font_color": "#ffffff"},
}
CONDITION_ACTIVE, JOB_ACTIVE, FULL = "#a6d9bb", "#b4d1ec", "#f3b562"
DAY_CELL = {"align": "center", "font_size": 9}
DAYS_TO_A_PAGE = 20


def workbook_bytes(result: Result, plan: Timeline) -> bytes:
    book = XlsxWriter()
    _add_grid(book, plan)
    names = Names(plan.case)
    jobs = job_rows(plan, result.floats, lambda job: names.crews(job.crews, job.duration))
    book.table("Jobs", jobs).autofilter(0, 0, len(jobs) - 1, len(jobs[0]) - 1)
    _add_loads(book, plan)
    _add_summary(book, result)
    _add_work_lists(book, plan)
    return book.finished()


def _day_sheet(book: XlsxWriter, plan: Timeline, title: str, labels: list[str]) -> Any:
    sheet = book.sheet(title)
    for column, label in enumerate(labels):
        book.put(sheet, 0, column, label, **HEADING)
        book.put(sheet, 1, column, None, **HEADING)
    for column, (day, when) in enumerate(enumerate(plan.dates, start=1), start=len(labels)):
        book.put(sheet, 0, column, f"Day {day}", **HEADING | DAY_CELL)
        book.put(sheet, 1, column, when, **HEADING | DAY_CELL, num_format="ddd d mmm")
    sheet.set_column(0, 0, 32)
    sheet.set_column(1, len(labels) + plan.case.days, 9.5)
    sheet.freeze_panes(2, len(labels))
    sheet.repeat_rows(0, 1)
    sheet.repeat_columns(0, len(labels) - 1)
    sheet.fit_to_pages(ceil(plan.case.days / DAYS_TO_A_PAGE), 0)
    return sheet


def _add_grid(book: XlsxWriter, plan: Timeline) -> None:
    sheet, case = _day_sheet(book, plan, "Grid", ["Condition or job"]), plan.case
    named = [None, *case.conditions, None, *case.jobs]
    for number, (each, row) in enumerate(zip(named, grid_rows(plan)[2:], strict=True), start=2):
        if each is None:
            book.put(sheet, number, 0, row[0], bold=True)
            continue
        book.put(sheet, number, 0, titled(each.code, each.description))
        active = {
            "bg_color": CONDITION_ACTIVE if number <= 2 + len(case.conditions) else JOB_ACTIVE
        }
        for day, word in enumerate(row):
            if day and word:
                style = COLOURS.get(str(word), active) | DAY_CELL
                book.put(sheet, number, day, PLAIN_WORDS.get(str(word), word), **style)


def _add_loads(book: XlsxWriter, plan: Timeline) -> None:
    sheet = _day_sheet(book, plan, "Shop loads", ["Shop", "Workforce"])
    for number, shop in enumerate(plan.case.shops, start=2):
        book.put(sheet, number, 0, titled(shop.code, shop.description))
        book.put(sheet, number, 1, shop.workforce)
        for day, load in enumerate(plan.loads[shop.code], start=1):
            if load:
                colour = FULL if load >= shop.workforce_on(day) else JOB_ACTIVE
                book.put(sheet, number, day + 1, load, bg_color=colour, **DAY_CELL)


def _add_summary(book: XlsxWriter, result: Result) -> None:
    def figure_rows(figures: Iterable[Figure]) -> list[list[Cell]]:
        return [[label, value + (remark and f" ({remark})")] for label, value, remark in figures]

    rows: list[list[Cell]] = [["Result", verdict(result)], *figure_rows(headline(result))]
    rows.append(["Room for more", outlook(result, FrontEnd.REPORT)])
    for title, lines in edit_lists(result, FrontEnd.REPORT).items():
        rows += [["Project", line] for line in (title, *lines)]
    rows += [["Change", line] for line in change_lines(result)]
    rows += [[titled(job.code, job.description), why] for job, why in deferrals(result)]
    rows += [["Advice", line] for line in result.advice]
    rows += [["Note", note] for note in result.notes]
    rows += [[titled(job.code, job.description), words] for job, words in late_lines(result)]
    details = figure_rows(detail_figures(result))
    details += [["", line] for line in detail_lines(result)]
    sheet = book.table("Summary", [*rows, ["Solver details", ""], *details])
    sheet.set_column(1, 1, 150)
    sheet.outline_settings(symbols_below=False)
    sheet.set_row(len(rows), options={"collapsed": True})
    for number in range(len(details)):
        sheet.set_row(len(rows) + 1 + number, options={"level": 1, "hidden": True})


def _add_work_lists(book: XlsxWriter, plan: Timeline) -> None:
    header: list[Cell] = ["work", "workers", "start", "finish", "start_date", "finish_date"]
    for shop, bars in plan.by_shop.items():
        rows: list[list[Cell]] = []
        for bar in sorted(bars, key=lambda bar: (bar.start, bar.finish, bar.pieces[0].name)):
            work, dates = bar.pieces[0], (plan.date(bar.start), plan.date(bar.finish))
            crew = work.crews[shop]
            hours = round(man_hours(crew, plan.case.hours_per_day) * len(bar.work_days), 2)
            rows.append([work.name, crew, bar.start, bar.finish, *dates, work.description, hours])
        if rows:
            book.table(shop, [[*header, "description", "man_hours"], *rows]).set_header("&CShop &A")
