"""A boat's MAFs and due maintenance, joined to their entries, as a Case."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from ...cases.work_from_rows import whole_days, work_of
from ...domain.case import LAST_DAY, Case, Condition, Job, Link, State, code_key
from ...domain.next_steps import BOOK_EACH_TIME, LEARN_NEW_JOBS
from ...domain.phrases import listed, titled
from ...tables.parse_context import ParseContext, quoted
from ...tables.schema import defaults, load_schema
from ...tables.table_reader import Row
from ...tables.values.dates import day_or_date
from ..matching import entries_by_wording, unused_code, wording_key
from ..reader import Database, Item, prerequisites_of
from .deadlines import with_missed_deadlines_due
from .due_maintenance import DueWork, Occurrence, occurrences
from .maf_list import Maf
from .shops_of_case import with_shops

USUAL = defaults(load_schema("database")["properties"]["jobs"]["additionalProperties"])
ENOUGH_RECORDS = 5
OVERRIDDEN = ("description", "priority", "value", "duration", "cost")


@dataclass(frozen=True)
class _BuiltJob:
    job: Job
    entry: Item | None
    equipment: str = ""
    is_repeat: bool = False


class CaseBuilder:
    """`empty` is a case with no jobs yet: its length, calendar and settings.

    With `each_time`, a requirement gets a job for every time that it falls due.
    `actuals` has the days that each entry's jobs took, by its key.
    """

    def __init__(
        self,
        database: Database,
        empty: Case,
        context: ParseContext,
        each_time: bool = False,
        actuals: Mapping[str, Sequence[int]] | None = None,
    ) -> None:
        self.actuals = actuals or {}
        self.each_time = each_time
        self.repeat_links: list[Link] = []
        self.database = database
        self.empty = empty
        self.context = context
        self.made: list[_BuiltJob] = []
        self.unmatched: list[Row] = []
        self.remarks: list[str] = []
        self.by_wording = entries_by_wording(database)
        self.by_maf = {
            code_key(job): entry
            for entry in database.items["jobs"].values()
            for job in entry.fields.get("mafs", ())
        }

    def compose(self, listed_mafs: Sequence[Maf], due: Mapping[str, DueWork]) -> Case:
        mafs = [each.row for each in listed_mafs]
        for maf, work in ((each.row, each.work) for each in listed_mafs):
            earliest, deadline = self._day(maf, "earliest"), self._day(maf, "deadline")
            if match := self._match(maf):
                entry, how = match
                also = due.get(code_key(entry.code))
                origin = f"MAF, matched by {how}" + (f"; also {also.reason}" if also else "")
                job = self._job(maf["job"], entry, self._own_fields(maf), origin)
                if any(job.crews.get(self._shop(row) or "") != row["workers"] for row in work):
                    self.context.note(
                        maf.place("shop"), "is not read: a MAF that matches an entry has its crews."
                    )
                self._add_maf(maf, job, entry, earliest, deadline)
            elif new := self._job_of_its_own(maf, work):
                self._add_maf(maf, new, None, earliest, deadline)
            else:
                self.unmatched.append(maf)
        if own := [made.job.code for made in self.made if made.entry is None]:
            told = (
                "These MAFs match no entry, so they use their own duration and crew, and have no "
                f"ship conditions or predecessors: {listed(own)}."
            )
            self.remarks.append(self.context.front_end.tell(told, LEARN_NEW_JOBS))
        self._add_due(due, taken={code_key(maf["job"]) for maf in mafs})
        jobs = tuple(made.job for made in self.made)
        conditions = tuple(map(self._condition, self.database.items["conditions"].values()))
        case = replace(
            self.empty,
            jobs=jobs,
            conditions=conditions,
            exclusions=tuple(
                (each.code, self.database.spelt("conditions", other))
                for each in self.database.items["conditions"].values()
                for other in each.fields.get("excludes", ())
            ),
            links=tuple(dict.fromkeys([*self._links(), *self.repeat_links])),
        )
        case, on_shops = with_shops(case, self.database)
        typed = {m["job"]: m["deadline"] for m in mafs if m["deadline"] and m["job"] in case.job}
        case, on_deadlines = with_missed_deadlines_due(case, typed)
        self.remarks += on_shops + on_deadlines
        return case

    def _add_due(self, due: Mapping[str, DueWork], taken: set[str]) -> None:
        """A MAF for the same entry stands for the first time, and keeps its own window."""
        from_mafs, repeats = defaultdict(list), []
        for position, made in enumerate(self.made):
            from_mafs[code_key(made.job.entry)].append(position)

        def add(entry: Item, time: Occurrence, is_repeat: bool) -> str:
            taken.add(code_key(code := unused_code(entry.code, taken)))
            job = replace(self._job(code, entry, {}, time.reason), due=time.due)
            if self.each_time:
                job = replace(job, earliest=time.earliest, latest=time.latest)
            self.made.append(_BuiltJob(job, entry, is_repeat=is_repeat))
            return code

        for key, work in due.items():
            entry, positions = self.database.items["jobs"][key], from_mafs[key]
            first, *later = occurrences(work, entry.fields["duration"], self.empty, bool(positions))
            for position in positions:
                made = self.made[position]
                self.made[position] = replace(made, job=replace(made.job, due=first.due))
            if not positions:
                add(entry, first, is_repeat=False)
            repeats += [(entry, first.gap, later)] if later else []
        for entry, gap, later in repeats if self.each_time else ():
            second, *_ = (add(entry, time, is_repeat=True) for time in later)
            for position in from_mafs[code_key(entry.code)][:1]:
                maf = self.made[position].job.code
                self.repeat_links.append(Link(job=second, predecessor=maf, min_lag=gap))
        if repeats and not self.each_time:
            booked = (
                f"{titled(entry.code, entry.fields.get('description', ''))} ({len(later) + 1} "
                f"times)"
                for entry, _, later in repeats
            )
            told = f"Booked once, though they fall due more often: {listed(booked, 40)}."
            self.remarks.append(self.context.front_end.tell(told, BOOK_EACH_TIME))

    def _match(self, maf: Row) -> tuple[Item, str] | None:
        if maf["requirement"]:
            if entry := self.database.find("jobs", maf["requirement"]):
                return entry, "its requirement id"
            self.context.note(
                maf.place("requirement"),
                f"{quoted(maf['requirement'])} is not in the database, so the wording was tried.",
            )
        key = wording_key(maf["description"] or "")
        fitting = self.by_wording.get(key, [])
        if len(fitting) == 1:
            same = wording_key(fitting[0].fields.get("description", "")) == key
            return fitting[0], "its description" if same else "a remembered wording"
        answer = self.by_maf.get(code_key(maf["job"]))
        if answer and (not key or answer in fitting):
            return answer, "the planner's answer"
        return None

    def _day(self, maf: Row, column: str) -> int | None:
        calendar = self.empty.calendar
        try:
            when = maf[column] and day_or_date(maf[column], calendar.date_of(1))
        except ValueError as error:
            self.context.fault(maf.place(column), str(error))
            return None
        if isinstance(when, date):
            rounded = (
                calendar.day_on_or_before if column == "deadline" else calendar.day_on_or_after
            )
            when = rounded(when)
        return None if when is None else min(when, LAST_DAY)

    def _own_fields(self, maf: Row) -> dict[str, Any]:
        own = {name: maf[name] for name in OVERRIDDEN if name in maf.given}
        if "duration" in own:
            own["duration"] = whole_days(own["duration"], maf, self.context)
        return own

    def _shop(self, row: Row) -> str | None:
        return item.code if (item := self.database.find("shops", row["shop"])) else None

    def _job_of_its_own(self, maf: Row, rows: Sequence[Row]) -> Job | None:
        """Not for a wording that fits several entries, as that is for the planner to settle."""
        if not rows or wording_key(maf["description"] or "") in self.by_wording:
            return None
        if unknown := [row for row in rows if not self._shop(row)]:
            told = f"{quoted(unknown[0]['shop'])} is not a shop of the database."
            self.context.note(unknown[0].place("shop"), f"{told} Import it, to use this crew.")
            return None
        work = work_of([(self._shop(row) or "", row) for row in rows], self.context)
        own = {name: maf[name] for name in OVERRIDDEN if name in maf.given}
        fields = {"priority": USUAL["priority"], **own, "duration": work.duration}
        return Job(
            code=maf["job"],
            crews=work.crews,
            origin="MAF, with its own duration and crew",
            **fields,
        )

    def _add_maf(
        self, maf: Row, job: Job, entry: Item | None, earliest: int | None, deadline: int | None
    ) -> None:
        job = replace(job, mandatory=maf["mandatory"], earliest=max(earliest or 1, 1))
        if deadline is not None:
            job = replace(job, latest=deadline - job.duration + 1)
        self.made.append(_BuiltJob(job, entry, wording_key(maf["equipment"] or "")))

    def _job(self, code: str, entry: Item, own: Mapping[str, Any], origin: str) -> Job:
        fields = {**USUAL, "description": "", **entry.fields, **own}
        crews = self.database.crews(entry, "crews")
        if fields["duration"] > entry.fields["duration"]:
            # A short job's crew is a share of a day, which a longer one's is not.
            crews = {**crews, **self.database.crews(entry, "crew_sizes")}
        days = [*self.actuals.get(code_key(entry.code), ()), fields["duration"]]
        # Records say little of a job that its MAF makes longer or shorter than usual.
        known = len(days) > ENOUGH_RECORDS and fields["duration"] == entry.fields["duration"]
        return Job(
            code=code,
            shortest=min(days) if known else None,
            longest=max(days) if known else None,
            **{name: fields[name] for name in OVERRIDDEN},
            crews=crews,
            needs={
                self.database.spelt("conditions", condition): State(state)
                for condition, state in entry.fields.get("conditions", {}).items()
            },
            entry=entry.code,
            origin=origin,
        )

    def _condition(self, item: Item) -> Condition:
        fields = {name: value for name, value in item.fields.items() if name != "excludes"}
        fields |= {
            name: self.database.crews(item, name) for name in ("setup_crews", "takedown_crews")
        }
        fields["initial"] = State(fields.get("initial", "inactive"))
        return Condition(code=item.code, **fields)

    def _links(self) -> Iterator[Link]:
        """A job follows every job of its prerequisite, or those on its own equipment if any are.

        Of a prerequisite that recurs, it follows the last time that is due no later than itself.
        """
        by_entry = defaultdict(list)
        for made in self.made:
            by_entry[code_key(made.job.entry)].append(made)
        for made in self.made:
            for link in prerequisites_of(made.entry.fields if made.entry else {}):
                before = by_entry[code_key(entry := link.pop("entry"))]
                if not before and not made.is_repeat:
                    self.remarks.append(
                        f"{titled(made.job.code, made.job.description)} has the prerequisite "
                        f"{entry}, which is not in this case, so it does not wait for it. If that "
                        "work is still to do, add a MAF for it."
                    )
                same = [each for each in before if made.equipment == each.equipment != ""]
                due = -LAST_DAY if made.job.due is None else made.job.due
                repeats = [each for each in before if each.is_repeat and (each.job.due or 0) <= due]
                for each in repeats[-1:] or same or [x for x in before if not x.is_repeat]:
                    # A largest lag from work that is done once can bind only the first time.
                    found = Link(job=made.job.code, predecessor=each.job.code, **link)
                    yield replace(found, max_lag=None) if made.is_repeat > each.is_repeat else found
