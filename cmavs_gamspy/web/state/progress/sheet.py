"""The grid of progress: which jobs it lists, and what typing in it saves."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from enum import StrEnum

from ....domain.errors import input_error
from ....domain.phrases import count
from ....domain.record import NO_RECORD
from ....domain.timeline import NO_SHOP
from ....tables.parse_context import ParseContext
from ....tables.values.dates import DAY_NUMBER
from ....workflows.schedules.entered_progress import Cells
from ....workflows.schedules.progress_table import DAY_COLUMNS
from ..grid_view import GridRow, Typed
from ..open_case import OpenCase
from ..typed_dates import plain_dates, read_day
from .entries import Entries
from .job_rows import job_row
from .marks import (
    Mark,
    Row,
    mark_named,
    mark_of,
    marked_cells,
    unmarked_cells,
    with_resume_shown,
    without_contradictions,
)
from .standing import Standing

# A shop's heading has an id that begins so, as no job's code can.
SHOP = "\N{INVISIBLE SEPARATOR}"
NOT_IN_THE_CASE = "No longer in the case"


class Listing(StrEnum):
    DUE = "Due since the last update"
    ASSUMED = "Also those assumed finished"
    ALL = "All jobs"


class ProgressSheet:
    """One tab's view. At the `close_out`, the status date is the last day, whatever was chosen.

    `standing` is as of the last `read`.
    """

    standing: Standing

    def __init__(self, session: OpenCase, close_out: bool = False) -> None:
        self.session, self.close_out = session, close_out
        self.listing, self.words = Listing.ASSUMED if close_out else Listing.DUE, ""
        self._listed: dict[str, list[str]] = {}
        self._listed_for: object = None

    def look(self) -> Standing:
        entries = Entries(self.session, self.close_out)
        return Standing(entries, entries.day)

    def read(self) -> list[GridRow]:
        self.standing = standing = self.look()
        case, entries = standing.case, standing.entries
        view = (self.listing, self.words, standing.day, entries.plan)
        # A row stays while it is typed in, even if it is cleared.
        kept = (
            {x for jobs in self._listed.values() for x in jobs} if view == self._listed_for else ()
        )
        starts = standing.previous.schedule.starts
        wanted = (x for x in case.job if x in kept or self._is_wanted(x))
        by_shop = defaultdict(list)
        for job in sorted(wanted, key=lambda x: starts.get(x, case.days + 1)):
            by_shop[case.job[job].lead_shop or NO_SHOP].append(job)
        by_shop[NOT_IN_THE_CASE] = [job for job in entries.typed if job not in case.job]
        shops = (NOT_IN_THE_CASE, *case.shop, NO_SHOP)
        self._listed, self._listed_for = {x: by_shop[x] for x in shops if by_shop[x]}, view
        return [row for shop in self._listed for row in self._rows_of(shop)]

    def _is_wanted(self, code: str) -> bool:
        standing, job = self.standing, self.standing.case.job[code]
        if words := self.words.casefold().split():
            shop = standing.case.shop.get(job.lead_shop or "")
            about = [code, job.description, job.package, job.equipment, *job.crews]
            text = " ".join([*about, shop.description if shop else ""]).casefold()
            return all(word in text for word in words)
        return (
            self.listing == Listing.ALL
            or standing.is_due(code)
            or code in standing.entries.typed
            or code in standing.filed
            or code in standing.errors
            or (self.listing == Listing.ASSUMED and standing.is_only_assumed(code))
            # A late report may undo what was assumed of a job that follows.
            or (standing.was_to_start(code) and code not in standing.bars)
        )

    def _rows_of(self, code: str) -> Iterator[GridRow]:
        jobs, shop = self._listed[code], self.standing.case.shop.get(code)
        standing, told = self.standing, count(len(jobs), "job")
        is_due = any(standing.is_due(job) or standing.is_only_assumed(job) for job in jobs)
        yield GridRow(
            SHOP + code,
            {"job": "", "description": ""},
            shown={"job": code, "description": shop.description if shop else "", "planned": told},
            kinds={"": "heading"},
            buttons=dict.fromkeys(Mark, False) if is_due and code != NOT_IN_THE_CASE else {},
        )
        yield from (job_row(standing, job) for job in jobs)

    def current(self) -> Standing:
        """Nothing is entered for another status date or plan than the one on screen."""
        now, seen = self.look(), self.standing
        if (now.day, now.entries.since) != (seen.day, seen.entries.since):
            told = (
                "was changed in another tab, so nothing was saved. Check it, and enter that again."
            )
            raise input_error("The status date", told)
        return now

    def save(self, label: str, cells: Cells, now: Standing, date_order: str | None = None) -> None:
        settings = self.session.files().date_order_setting(date_order)
        now.entries.save(label, cells, self.day_to_keep(now.entries, now.day), settings=settings)

    def day_to_keep(self, entries: Entries, day: int) -> int:
        """An entry at the close-out must not change the day of an update that is being entered."""
        return entries.status_day if self.close_out and not entries.is_empty else day

    def choose_day(self, day: int) -> None:
        entries = Entries(self.session)
        if day in entries.days:
            entries.save("Choose the status date", {}, day)

    def remove_project_file(self) -> str:
        entries = Entries(self.session)
        entries.save("Remove the Project file", {}, entries.status_day, project="")
        return ""

    def type(self, typed: Typed, date_order: str | None = None) -> str:
        """Returns a remark, if there is one. `date_order` is the answer to `DateOrderNeeded`."""
        headings = [cells for row, cells in typed.items() if row.startswith(SHOP)]
        if len(typed) == len(headings) == 1 and (mark := mark_named(headings[0].get("status", ""))):
            return self.mark(next(iter(typed)), mark)
        now = self.current()
        jobs = {row: cells for row, cells in typed.items() if not row.startswith(SHOP)}
        context = replace(now.context, date_order=self.session.files().context.date_order)
        if cells := self.as_stored(jobs, now.entries.typed, now, context, date_order):
            self.save("Type progress", cells, now, date_order)
        is_skipped = any(text for cells in headings for text in cells.values())
        return "A shop's heading takes no progress, so what fell on one was left out." * is_skipped

    def as_stored(
        self, given: Cells, under: Cells, now: Standing, context: ParseContext, order: str | None
    ) -> dict[str, dict[str, str]]:
        """With dates in full, and with each status that names a mark turned into its cells."""
        days = {row[x].strip() for row in given.values() for x in DAY_COLUMNS if x in row}
        dates = plain_dates(days, context, order)
        for text in days - dates.keys():
            if DAY_NUMBER.fullmatch(text) and (found := read_day(text, None, context)):
                dates[text] = str(found[1])
        stored = {}
        for job, row in given.items():
            cells = {name: text.strip() for name, text in row.items()}
            cells |= {x: dates.get(cells[x], cells[x]) for x in DAY_COLUMNS if x in cells}
            was = under.get(job, {})
            cells = without_contradictions(was, cells)
            if (mark := mark_named(cells.get("status", ""))) and job in now.case.job:
                own = {name: text for name, text in cells.items() if text and name != "status"}
                cells |= self._marked(mark, job, {**was, **cells}, now) | own
                if mark == Mark.DONE and own.get("remaining") == "0" and "actual_finish" not in own:
                    cells["remaining"] = ""
            if cells.get("stop"):
                cells |= with_resume_shown(job, {**was, **cells}, now.entries.in_use)
            stored[job] = cells
        return stored

    def _marked(self, mark: Mark, job: str, row: Row, now: Standing) -> dict[str, str]:
        return marked_cells(mark, job, row, now.bars.get(job), now.entries.in_use, now.day)

    def mark(self, row: str, mark: Mark) -> str:
        """A job's own mark is taken off again. Returns a remark, if there is one."""
        now = self.current()
        if row.startswith(SHOP):
            return self._mark_shop(row.removeprefix(SHOP), mark, now)
        if row in now.case.job:
            typed = now.entries.typed.get(row, {})
            if mark_of(typed) == mark:
                verb, cells = "Unmark", unmarked_cells(mark, typed)
            else:
                verb, cells = "Mark", self._marked(mark, row, typed, now)
            self.save(f"{verb} {row} as {mark.lower()}", {row: cells}, now)
        return ""

    def _mark_shop(self, shop: str, mark: Mark, now: Standing) -> str:
        """It replaces nothing, so the exceptions can be entered before it or after."""
        listed = [job for job in self._listed.get(shop, ()) if job in now.case.job]

        def is_open(job: str) -> bool:
            is_over = now.is_only_assumed(job) and mark in (Mark.ON_PLAN, Mark.DONE)
            is_entered = job in now.filed or now.entries.typed.get(job, {}).keys() - {"remark"}
            if is_entered or now.previous.record.get(job, NO_RECORD).finish:
                return False
            if mark == Mark.NOT_STARTED and now.previous.schedule.has_begun(job):
                return False
            return now.is_due(job) or is_over

        jobs, bare = [*filter(is_open, listed)], now.without_typing()
        if cells := {job: self._marked(mark, job, {}, bare) for job in jobs}:
            self.save(f"Mark {shop} as {mark.lower()}", cells, now)
        told = f"Marked {count(len(jobs), 'job')} of {shop} as {mark.lower()}."
        if left := len(listed) - len(jobs):
            told += f" Left alone, as marked or reported already, or not due: {count(left, 'job')}."
        return told
