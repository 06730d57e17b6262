"""The grid of progress: which jobs it lists, what its cells show, and what typing in it saves."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from enum import StrEnum

from ....domain.errors import input_error
from ....domain.given_days import given_event
from ....domain.phrases import count
from ....domain.record import NO_RECORD, Basis
from ....domain.timeline import NO_SHOP
from ....tables.parse_context import ParseContext
from ....tables.values.dates import DAY_NUMBER
from ....workflows.schedules.entered_progress import COLUMNS, Cells
from ....workflows.schedules.progress_table import DAY_COLUMNS
from ..grid_view import GridRow, Typed
from ..open_case import OpenCase
from ..reading import workbench_context
from ..typed_dates import plain_dates, read_day
from .clashes import Clash, do_clash, row_words
from .entries import Entries
from .marks import (
    NO_PROGRESS,
    Mark,
    Row,
    mark_named,
    mark_of,
    marked_cells,
    without_contradictions,
)
from .standing import Standing

# A shop's heading has an id that begins so, as no job's code can.
SHOP = "\N{INVISIBLE SEPARATOR}"
NOT_IN_THE_CASE = "No longer in the case"
NO_STATUS = "Type on plan, done, not started or on hold, or else give its dates."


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
        entries = Entries(self.session)
        return Standing(entries, entries.days[-1] if self.close_out else entries.status_day)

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
        told = count(len(jobs), "job")
        is_due = any(map(self.standing.is_due, jobs)) or any(
            map(self.standing.is_only_assumed, jobs)
        )
        yield GridRow(
            SHOP + code,
            {"job": "", "description": ""},
            shown={"job": code, "description": shop.description if shop else "", "planned": told},
            kinds={"": "heading"},
            buttons=dict.fromkeys(Mark, False) if is_due and code != NOT_IN_THE_CASE else {},
        )
        yield from map(self._row, jobs)

    def _row(self, code: str) -> GridRow:
        standing = self.standing
        plan, typed = standing.entries.plan, standing.entries.typed.get(code, {})
        faults = dict(standing.errors.get(code, {}))
        if "status" in faults and not mark_named(typed.get("status", "")):
            faults["status"] = NO_STATUS
        shown = {name: self.shown(name, text) for name, text in typed.items()}
        if (job := standing.case.job.get(code)) is None:
            return GridRow(code, {"job": code, **typed}, faults, shown)
        planned = _brief_span(*plan.dates[code]) if code in plan.dates else "deferred"
        planned = planned if code in plan.result.case.job else "not yet"
        filed, kinds = standing.filed.get(code, {}), {}
        for name, text, kind in self._known(code):
            # A row with an error comes to nothing yet, so nothing is assumed of it either.
            if name not in typed and not (faults and kind == "assumed"):
                shown[name] = text
                kinds[name] = "filed" if name in filed and kind != "assumed" else kind
        for name in (name for name in filed if name in faults and name not in typed):
            shown[name] = self.shown(name, filed[name])
        if do_clash(typed, filed):
            kinds |= dict.fromkeys(typed, "clash")
        offered = Mark if standing.was_to_start(code) or code in standing.bars else [Mark.DONE]
        offered = [x for x in offered if x != Mark.ON_PLAN or standing.was_to_start(code)]
        whole, _, step = job.description.rpartition(": ")
        if whole and job.package:
            # The steps of a repair differ only at the end, which a narrow column cuts off.
            shown["description"] = f"{step} ({whole})"
        cells = {"job": code, "description": job.description, "planned": planned, **typed}
        buttons = {str(mark): mark == mark_of(typed) for mark in offered}
        return GridRow(code, cells, faults, shown, kinds=kinds, buttons=buttons)

    def _known(self, code: str) -> Iterator[tuple[str, str, str]]:
        """What counts where nothing is typed: a column, its text, and how that is known."""
        standing, names = self.standing, self.standing.names
        state = standing.state_words(code)
        is_assumed = state.endswith("(assumed)")

        def kind(is_reported: bool) -> str:
            return "recorded" if is_reported else "assumed"

        yield "status", state, kind(not is_assumed)
        if remark := standing.outcome.so_far.record.get(code, NO_RECORD).remark:
            yield "remark", remark, "recorded"
        if (bar := standing.bars.get(code)) is None:
            return
        start, finish = map(names.given, bar.given_span)
        yield "actual_start", start, kind(bar.start_basis == Basis.REPORTED)
        if bar.is_finished:
            yield "actual_finish", finish, kind(bar.finish_basis == Basis.REPORTED)
        else:
            yield "remaining", str(bar.job.duration - bar.days_done), kind(not is_assumed)
        for hold in bar.job.holds[-1:]:
            yield "stop", names.given(hold.stop), "recorded"
            event = given_event(hold.resume)
            yield "resume", names.given(hold.resume) + f" ({event})" * bool(event), "recorded"

    @property
    def _context(self) -> ParseContext:
        return workbench_context().for_case(self.standing.case)

    def shown(self, column: str, text: str) -> str:
        if column == "status":
            return (mark_named(text) or text).lower()
        if column not in DAY_COLUMNS or not (found := read_day(text, None, self._context)):
            return text
        return found[0] if self._context.event(text) else self.standing.names.date(found[1])

    def clashes(self, standing: Standing, filed: Cells) -> list[Clash]:
        return [
            Clash(
                job, standing.names.job(job), *(row_words(x, self.shown) for x in (row, filed[job]))
            )
            for job, row in standing.entries.typed.items()
            if do_clash(row, filed.get(job, {}))
        ]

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
        entries = now.entries
        # Typing at the close-out must not change the day of an update that is being entered.
        day = entries.status_day if self.close_out and not entries.is_empty else now.day
        entries.save(
            label, cells, day, settings=self.session.files().date_order_setting(date_order)
        )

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
        context = replace(self._context, date_order=self.session.files().context.date_order)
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
            cells = NO_PROGRESS if mark_of(typed) == mark else self._marked(mark, row, typed, now)
            verb = "Unmark" if cells is NO_PROGRESS else "Mark"
            self.save(f"{verb} {row} as {mark.lower()}", {row: cells}, now)
        return ""

    def _mark_shop(self, shop: str, mark: Mark, now: Standing) -> str:
        """It replaces other marks, but no dates that were typed, and nothing that is on record."""
        listed = [job for job in self._listed.get(shop, ()) if job in now.case.job]
        bare = Standing(now.entries, now.day, replace(now.entries.progress(), typed={}))

        def is_open(job: str) -> bool:
            record = now.previous.record.get(job, NO_RECORD)
            has_begun = now.previous.schedule.has_begun(job)
            is_over = now.is_only_assumed(job) and mark in (Mark.ON_PLAN, Mark.DONE)
            if not (now.is_due(job) or is_over) or record.finish or job in now.filed:
                return False
            if mark == Mark.NOT_STARTED and has_begun:
                return False
            typed = _filled(now.entries.typed.get(job, {}))
            return not typed or any(typed == _filled(self._marked(x, job, {}, bare)) for x in Mark)

        jobs = [*filter(is_open, listed)]
        if cells := {job: NO_PROGRESS | self._marked(mark, job, {}, bare) for job in jobs}:
            self.save(f"Mark {shop} as {mark.lower()}", cells, now)
        told = f"Marked {count(len(jobs), 'job')} of {shop} as {mark.lower()}."
        if left := len(listed) - len(jobs):
            told += f" {count(left, 'other job')} had progress already or was not due, and"
            told += f" {'is' if left == 1 else 'are'} left alone."
        return told

    def error_lines(self) -> list[tuple[str, str, str]]:
        """Each error's job, column and words, even if Find hides its row."""
        return [
            (job, column, told if told.startswith(job) else f"{job}: {told}")
            for job in self.standing.errors
            for column, told in self._row(job).faults.items()
        ]


def _brief_span(first: date, last: date) -> str:
    """As in `4 to 9 Jan`, since the column is narrow."""
    end = f"{last.day} {last:%b}"
    if first == last:
        return end
    return f"{first.day}{f' {first:%b}' * (first.month != last.month)} to {end}"


def _filled(row: Mapping[str, str]) -> Row:
    return {name: row[name] for name in COLUMNS if row.get(name) and name != "remark"}
