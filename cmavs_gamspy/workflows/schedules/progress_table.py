"""Reads a table of progress into reports."""

from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

from ...cases.code_lookup import CodeLookup
from ...domain.calendar import Calendar
from ...domain.case import Case, code_key
from ...domain.errors import Place
from ...domain.findings.notes import ActualOnDayOff
from ...domain.given_days import GivenDay, given_date, given_event
from ...domain.phrases import listed
from ...domain.record import Report, ReportedStatus
from ...domain.updates import PreviousPlan
from ...tables.formats.sheet import Sheet
from ...tables.parse_context import ParseContext, did_you_mean, quoted
from ...tables.schema import load_schema
from ...tables.table_reader import Row, read_table
from ...tables.values.dates import day_or_date

# The columns of days, and whether each is a last day of work.
DAY_COLUMNS = {"actual_start": False, "actual_finish": True, "stop": True, "resume": False}
STATUSES = {str(each): each for each in ReportedStatus}
STATUSES |= {"on plan": ReportedStatus.AS_PLANNED, "notstarted": ReportedStatus.NOT_STARTED}


def day_in_cell(value: int | str | date, calendar: Calendar, is_last: bool) -> int:
    """A date that is not worked is remembered, and so is an event. Raises ValueError."""
    if isinstance(value, int):
        when: int | date = given_date(value) or int(value)
    else:
        when = day_or_date(value, calendar.start_date or date.today())
    event = given_event(value) if isinstance(value, int) else ""
    if isinstance(when, int):
        return GivenDay(when, event=event) if event else when
    if calendar.start_date is None:
        raise ValueError(f"{when} is a date, but the case has no start_date. Give it one.")
    day = calendar.day_on_or_before(when) if is_last else calendar.day_on_or_after(when)
    return GivenDay(day, when, event) if event or not calendar.is_working(when) else day


class ProgressTable:
    """`days_off` gathers the dates that had to be counted as a working day."""

    def __init__(
        self, case: Case, previous: PreviousPlan, today: int, context: ParseContext
    ) -> None:
        self.case, self.today, self.context = case, today, context
        self.codes = CodeLookup(case.job, "the case", context)
        self.cancelled = {*map(code_key, previous.cancelled)}
        self.packages = {code_key(code): steps for code, steps in case.packages.items()}
        self.days_off: list[ActualOnDayOff] = []

    def reports(self, table: Path | Sheet) -> Iterator[tuple[str, Report, Place]]:
        lines: dict[str, int] = {}
        for row in read_table(table, load_schema("progress"), self.context):
            for job in self._jobs(row):
                if row.is_valid and (report := self._report(job, row)):
                    if lines.setdefault(job, row.line) != row.line:
                        told = f"is also on line {lines[job]}. This row adds to that one."
                        self.context.note(row.place("job"), f"{quoted(job)} {told}")
                    yield job, report, Place(row.file, row.line)

    def _jobs(self, row: Row) -> Sequence[str]:
        """A package's status or remark is that of each of its steps."""
        if row["job"] is None or (key := code_key(row["job"])) in self.cancelled:
            return ()
        if key not in self.packages or key in self.codes.spelling:
            return [*filter(None, [self.codes.find(row["job"], row.place("job"))])]
        if {"job"} < row.given <= {"job", "status", "remark"}:
            return self.packages[key]
        told = (
            f"is a package. Give a row for each step with progress: {listed(self.packages[key])}."
        )
        self.context.fault(row.place("job"), f"{quoted(row['job'])} {told}")
        return ()

    def _report(self, job: str, row: Row) -> Report | None:
        faults = len(self.context.faults)
        start, finish, stop, resume = (self._day(row, column) for column in DAY_COLUMNS)
        # Work begun over the weekend just past has begun, though its next working day has not.
        if start == self.today > 1 and given_date(start):
            start = GivenDay(start - 1, given_date(start))
        if stop is not None and resume == stop:
            # Project lists these two for every task under way, and they are equal if it is whole.
            told = "is also its stop, so the job is not on hold."
            self.context.note(row.place("resume"), told)
            stop = resume = None
        status = self._status(row)
        if len(self.context.faults) > faults:
            return None
        for is_finish, day in enumerate((start, finish)):
            if day is not None and (when := given_date(day)):
                self.days_off.append(ActualOnDayOff(job, bool(is_finish), when, int(day)))
        return Report(
            start=start,
            finish=finish,
            remaining=row["remaining"],
            stop=stop,
            resume=resume,
            status=status,
            remark=row["remark"] or "",
        )

    def _day(self, row: Row, column: str) -> int | None:
        if row[column] is None:
            return None
        try:
            return day_in_cell(row[column], self.case.calendar, DAY_COLUMNS[column])
        except ValueError as error:
            self.context.fault(row.place(column), str(error))
            return None

    def _status(self, row: Row) -> ReportedStatus | None:
        """A planner's own status, such as `in progress`, does no harm beside dates that say so."""
        typed = " ".join(code_key(row["status"] or "").replace("_", " ").replace("-", " ").split())
        if not typed or typed in STATUSES:
            return STATUSES.get(typed)
        usual = "Write `not started` or `as planned`, or give its dates."
        if row.given.isdisjoint({*DAY_COLUMNS, "remaining"}):
            fix = did_you_mean(typed, map(str, ReportedStatus), usual)
            self.context.fault(row.place("status"), f"{quoted(row['status'])} is no status. {fix}")
        else:
            told = (
                f"{quoted(row['status'])} is no status of cmavs, so only the row's days are read."
            )
            self.context.note(row.place("status"), told)
        return None
