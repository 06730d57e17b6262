"""The two sheets of schedule.xlsx that have a column for every date: the grid and the loads."""

from calendar import MONDAY
from collections.abc import Mapping, Sequence
from typing import Any

from ..domain.case import State
from ..domain.phrases import long_date, titled
from ..domain.timeline import Timeline
from ..tables.formats.sheet import Cell
from ..tables.formats.xlsx_printing import WRAPPED, fit_row, set_up_pages, text_width
from ..tables.formats.xlsx_writer import HEADING, XlsxWriter
from .chart_layout import step_words
from .date_axis import DateAxis

Style = Mapping[str, Any]
DAY_CELL = {"align": "center", **WRAPPED}
START = {"bg_color": "#2f76b8", "font_color": "#ffffff"}
AT_WORK, FULL = {"bg_color": "#b4d1ec"}, {"bg_color": "#f3b562"}
CLOSED = {"bg_color": "#dcdee0"}
OVERTIME = {"bg_color": "#fff0a8"}
EVENT = {"font_color": "#6b2fa0", "bold": True}
STATE_CELLS: dict[State, tuple[str, Style]] = {
    State.SETUP: ("Set-up", {"bg_color": "#1c6b45", "font_color": "#ffffff"}),
    State.ACTIVE: ("Active", {"bg_color": "#a6d9bb"}),
    State.TAKEDOWN: ("Take-down", {"bg_color": "#b5541b", "font_color": "#ffffff"}),
}
# A date's column is just wide enough for `Paused` or `Wed 20`, so that many fit on a page.
DATE_WIDTH, OVERTIME_WIDTH, WIDEST_LABEL = 7, 11, 46


class DaySheet:
    """Rows are added one below the other, under a heading of day numbers and dates."""

    def __init__(self, book: XlsxWriter, axis: DateAxis, title: str, labels: list[str]) -> None:
        self.book, self.axis, self.sheet = book, axis, book.sheet(title)
        self._labels, self._row = len(labels), 2
        self._widths = [*map(text_width, labels), *[DATE_WIDTH] * len(axis.dates)]
        sheet = self.sheet
        for column, label in enumerate(labels):
            book.put(sheet, 0, column, label, **HEADING)
            book.put(sheet, 1, column, None, **HEADING)
        for column, (day, when) in enumerate(zip(axis.days, axis.dates, strict=True), len(labels)):
            style = (HEADING if day else CLOSED) | DAY_CELL
            book.put(sheet, 0, column, f"Day {day}" if day else "Day off", **style)
            # A date cannot wrap, so it has room for its weekday or its month, but not both.
            shows_month = when == axis.first or when.day == 1 or when.weekday() == MONDAY
            book.put(
                sheet, 1, column, when, **style, num_format="d mmm" if shows_month else "ddd d"
            )
        sheet.freeze_panes(2, len(labels))
        sheet.repeat_rows(0, 1)

    def add_heading(self, words: str) -> None:
        self.book.put(self.sheet, self._row, 0, words, bold=True)
        self._row += 1

    def add(self, labels: Sequence[Cell], cells: Mapping[int, tuple[Cell, Style]]) -> None:
        """`cells` are by the columns of the axis."""
        for position, label in enumerate(labels):
            self.book.put(self.sheet, self._row, position, label, **WRAPPED)
            wanted = min(text_width(label), WIDEST_LABEL)
            self._widths[position] = max(self._widths[position], wanted)
        for column, (cell, style) in cells.items():
            position = self._labels + column - 1
            self.book.put(self.sheet, self._row, position, cell, **style, **DAY_CELL)
            if cell and style.get("bg_color") == OVERTIME["bg_color"]:
                self._widths[position] = OVERTIME_WIDTH
        # A column may yet widen, but only beyond what this row needs.
        positions = [*range(self._labels), *(self._labels + column - 1 for column in cells)]
        contents = [*labels, *(cell for cell, _ in cells.values())]
        fit_row(self.sheet, self._row, contents, [self._widths[n] for n in positions])
        self._row += 1

    def finished(self) -> Any:
        """Sets the columns and the pages, which depend on what the rows hold."""
        for column, width in enumerate(self._widths):
            is_day_off = column >= self._labels and not self.axis.days[column - self._labels]
            style = self.book.style(**CLOSED) if is_day_off else None
            self.sheet.set_column(column, column, width, style)
        set_up_pages(self.sheet, self._widths, self._labels)
        return self.sheet

    def closed_columns(self, crews: Mapping[str, float]) -> list[int]:
        """Days off are left out, as their whole columns are shaded."""
        return sorted({*self.axis.open_columns({})}.difference(self.axis.open_columns(crews)))


def add_grid(book: XlsxWriter, plan: Timeline, axis: DateAxis) -> Any:
    sheet, case = DaySheet(book, axis, "Grid", ["Condition or job"]), plan.case
    if case.events:
        sheet.add_heading("Events")
    for event, when in axis.events():
        title, column = titled(event.code, event.description), axis.column_of(when)
        if column in axis.columns:
            sheet.add([title], {column: ("◈", EVENT | ({} if axis.days[column - 1] else CLOSED))})
        else:
            sheet.add([f"{title} ({long_date(when)})"], {})
    sheet.add_heading("Ship Conditions")
    for condition in case.conditions:
        bars = plan.conditions[condition.code]
        cells = {axis.column(day): STATE_CELLS[bar.state] for bar in bars for day in bar.span}
        sheet.add([titled(condition.code, condition.description)], cells)
    sheet.add_heading("Jobs")
    _add_jobs(sheet, plan)
    return sheet.finished()


def _add_jobs(sheet: DaySheet, plan: Timeline) -> None:
    axis, steps = sheet.axis, step_words(plan)
    overtime = {shop: axis.overtime_columns(shop) for shop in plan.case.shop}
    closed = {shop: sheet.closed_columns({shop: 1}) for shop in plan.case.shop}
    for job in plan.case.jobs:
        title = titled(job.code, job.description)
        cells: dict[int, tuple[Cell, Style]] = {}
        if bar := plan.job.get(job.code):
            title += f" ({job.package}, {steps[job.code]})" if job.code in steps else ""
            shops = [shop for shop, workers in job.crews.items() if workers]
            first, last = axis.span(plan, bar)
            for column in (column for shop in shops for column in closed[shop]):
                cells[column] = ("Paused" if first < column < last else None, CLOSED)
            for column in axis.work_columns(plan, bar):
                if any(column in overtime[shop] for shop in shops):
                    cells[column] = ("Start (OT)" if column == first else "Overtime", OVERTIME)
                else:
                    cells[column] = ("Start", START) if column == first else ("Active", AT_WORK)
        sheet.add([title], cells)


def add_loads(book: XlsxWriter, plan: Timeline, axis: DateAxis) -> Any:
    sheet, case = DaySheet(book, axis, "Shop loads", ["Shop", "Workforce"]), plan.case
    for shop in case.shops:
        overtime = axis.overtime_columns(shop.code)
        cells: dict[int, tuple[Cell, Style]] = dict.fromkeys(overtime, (None, OVERTIME))
        cells |= dict.fromkeys(sheet.closed_columns({shop.code: 1}), ("Closed", CLOSED))
        for day, load in enumerate(plan.loads[shop.code], start=1):
            if load:
                style: Style = FULL if load >= case.workers_on(shop.code, day) else AT_WORK
                if axis.column(day) in overtime:
                    # The cell stays a number, so that it can be added up.
                    style = OVERTIME | {"num_format": 'General" (OT)"'}
                cells[axis.column(day)] = (load, style)
        sheet.add([titled(shop.code, shop.description), shop.workforce], cells)
    return sheet.finished()
