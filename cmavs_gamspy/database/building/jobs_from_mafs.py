"""A boat's MAFs and due maintenance, joined to their entries, as a Case."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...cases.package_order import in_row_order
from ...cases.work_from_rows import Work, whole_days, work_of
from ...domain.case import LAST_DAY, Case, Condition, Job, Link, State, code_key, timing_of
from ...domain.next_steps import BOOK_EACH_TIME, LEARN_NEW_JOBS
from ...domain.phrases import count, listed, one_line, titled
from ...tables.parse_context import ParseContext, quoted
from ...tables.table_reader import Row
from ..matching import entries_by_wording, maf_identity, unused_code, wording_key
from ..reader import Database, Item, prerequisites_of
from .carried_work import CARRIED, CarriedWork
from .days import given_day
from .deadlines import Deadline, with_deadlines
from .due_maintenance import DueWork, Occurrence, occurrences
from .entry_jobs import USUAL, WholeJob, job_of_entry, step_codes
from .maf_list import DAY_COLUMNS, Maf
from .shops_of_case import with_all_shops, with_workforces

# The origin of a job that has no entry.
OWN_WORK = "MAF, with its own duration and crew"
NOT_IN_CASE = ("excludes", "formerly")
OVERRIDDEN = ("description", "priority", "value", "duration", "cost")


@dataclass(frozen=True)
class BuiltJob:
    job: WholeJob
    entry: Item | None
    is_repeat: bool = False

    @property
    def equipment(self) -> str:
        return wording_key(self.job.first.equipment)


class CaseBuilder:
    """`empty` is a case with no jobs yet: its length, calendar, events and settings.

    With `each_time`, a requirement gets a job for every time that it falls due.
    `actuals` has the days that each entry or step took, by its key.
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
        self.empty = with_all_shops(empty, database)
        self.context = context
        self.made: list[BuiltJob] = []
        self.unmatched: list[Row] = []
        self.own_work: dict[str, Work] = {}
        self.remarks: list[str] = []
        self.deadlines: list[Deadline] = []
        self.finish_by = self._usual_finish_by()
        self.by_wording = entries_by_wording(database)
        self.by_maf = {
            code_key(job): entry
            for entry in database.items["jobs"].values()
            for job in entry.fields.get("mafs", ())
        }

    def compose(self, listed_mafs: Sequence[Maf], due: Mapping[str, DueWork]) -> Case:
        case = self.assemble(listed_mafs, due)
        case, on_shops = with_workforces(case, self.database, [made.job for made in self.made])
        case, on_deadlines = with_deadlines(case, self.deadlines)
        self.remarks += on_shops + on_deadlines
        return case

    def assemble(
        self,
        listed_mafs: Sequence[Maf],
        due: Mapping[str, DueWork],
        others: Sequence[BuiltJob] = (),
    ) -> Case:
        """The case, but for its workforces and deadlines. `others` are jobs that it will join."""
        carried = [each for each in listed_mafs if each.carried]
        joined = CarriedWork(
            [each for each in listed_mafs if not each.carried], carried, self.entry_of
        )
        self.remarks += joined.remarks()
        mafs = [each.row for each in joined.mafs]
        for maf, work, is_carried in ((x.row, x.work, x.carried) for x in joined.mafs):
            days = {column: self._day(maf, column) for column in DAY_COLUMNS}
            if match := self._match(maf):
                entry, how = match
                also = due.get(code_key(entry.code))
                source = CARRIED if is_carried else "MAF"
                origin = f"{source}, matched by {how}" + (f"; also {also.reason}" if also else "")
                job = self._job(maf["job"], entry, self._own_fields(maf), origin)
                crews = {shop: n for step in job.steps for shop, n in step.crews.items()}
                if any(crews.get(self._shop(row) or "") != row["workers"] for row in work):
                    self.context.note(
                        maf.place("shop"), "is not read: a MAF that matches an entry has its crews."
                    )
                self._note_stretch(maf, job, entry)
                self._add_maf(maf, job, entry, days)
            elif new := self._job_of_its_own(maf, work):
                self._add_maf(maf, new, None, days)
            else:
                self.unmatched.append(maf)
        if own := [made.job.code for made in self.made if made.entry is None]:
            told = (
                "These MAFs match no entry, so they use their own duration and crew, and have no "
                f"ship conditions or predecessors: {listed(own)}."
            )
            self.remarks.append(self.context.front_end.tell(told, LEARN_NEW_JOBS))
        self._add_due(due, taken=self._codes_taken(mafs))
        self.context.raise_faults()
        wholes = [made.job for made in self.made]
        self.remarks += _missing_prerequisites(self.made, others)
        within = (link for whole in wholes for link in whole.links)
        conditions = tuple(map(self._condition, self.database.items["conditions"].values()))
        case = replace(
            self.empty,
            jobs=tuple(step for whole in wholes for step in whole.steps),
            conditions=conditions,
            exclusions=tuple(
                (each.code, self.database.spelt("conditions", other))
                for each in self.database.items["conditions"].values()
                for other in each.fields.get("excludes", ())
            ),
            links=tuple(
                dict.fromkeys([*within, *prerequisite_links(self.made), *self.repeat_links])
            ),
        )
        return self._packages_in_order(case)

    def _usual_finish_by(self) -> int | None:
        if not (event := self.database.settings.get("finish_by")):
            return None
        is_known = code_key(event) in map(code_key, self.empty.event)
        if is_known and (day := given_day(event, "previous", self.empty)) >= 1:
            return day
        why = "that is before the start" if is_known else "this availability has no such event"
        self.remarks.append(
            f"The database has all work finish by {event}, but {why}, so work may run to the "
            "last day."
        )
        return None

    def _codes_taken(self, mafs: Sequence[Row]) -> set[str]:
        """The keys of the MAFs, their packages and their steps."""
        rows = {code_key(maf["job"]): maf for maf in mafs}
        taken = {*rows, *(code_key(maf["package"]) for maf in mafs)}
        for whole in (made.job for made in self.made):
            for step in (step.code for step in whole.steps if step.code != whole.code):
                taken.add(code_key(step))
                if twin := rows.get(code_key(step)):
                    told = f"{quoted(step)} is also the code of a step of {whole.code}."
                    self.context.fault(twin.place("job"), f"{told} Give one of them another code.")
        return taken

    def _packages_in_order(self, case: Case) -> Case:
        rows, spelt = defaultdict(list), dict[str, str]()
        for whole in (made.job for made in self.made if made.job.first.package):
            package = spelt.setdefault(code_key(whole.first.package), whole.first.package)
            rows[package].append([step.code for step in whole.steps])
        case, ordered = in_row_order(case, rows)
        if ordered:
            self.remarks.append(
                "In these packages, each MAF that no prerequisite joins to the others keeps its "
                f"place in the order of the list: {listed(ordered)}."
            )
        return case

    def _add_due(self, due: Mapping[str, DueWork], taken: set[str]) -> None:
        """A MAF for the same entry stands for the first time, and keeps its own window."""
        from_mafs, repeats, case = defaultdict(list), [], self.empty
        for position, made in enumerate(self.made):
            from_mafs[code_key(made.job.first.entry)].append(position)

        def add(entry: Item, time: Occurrence, is_repeat: bool) -> WholeJob:
            while True:
                code = unused_code(entry.code, taken)
                keys = {*map(code_key, step_codes(code, entry))}
                is_free = taken.isdisjoint(keys)
                taken.update([code_key(code), *keys])
                if is_free:
                    break
            job = self._job(code, entry, {}, time.reason)
            job = job.with_last(due=time.due, finish_by=self.finish_by)
            if self.each_time:
                latest = time.closes and timing_of(case, job.last).last_start(time.closes)
                job = job.with_first(earliest=time.earliest).with_last(latest=latest)
            self.made.append(BuiltJob(job, entry, is_repeat=is_repeat))
            return job

        last_day = case.days if self.finish_by is None else min(self.finish_by, case.days)
        for key, work in due.items():
            entry, positions = self.database.items["jobs"][key], from_mafs[key]
            usual = self._job(entry.code, entry, {}, "")
            first, *later = occurrences(work, usual, case, last_day, bool(positions))
            for position in positions:
                made = self.made[position]
                self.made[position] = replace(made, job=made.job.with_last(due=first.due))
            if not positions:
                add(entry, first, is_repeat=False)
            repeats += [(entry, first.gap, later)] if later else []
        for entry, gap, later in repeats if self.each_time else ():
            second, *_ = (add(entry, time, is_repeat=True) for time in later)
            mafs = (self.made[position].job for position in from_mafs[code_key(entry.code)])
            if maf := next((each for each in mafs if not each.first.deferred), None):
                self.repeat_links.append(second.link_after(maf, min_lag=gap))
        if repeats and not self.each_time:
            booked = (
                f"{titled(entry.code, entry.fields.get('description', ''))} ({len(later) + 1} "
                f"times)"
                for entry, _, later in repeats
            )
            told = f"Booked once, though they fall due more often: {listed(booked, 40)}."
            self.remarks.append(self.context.front_end.tell(told, BOOK_EACH_TIME))

    def entry_of(self, maf: Row) -> Item | None:
        return found[0] if (found := self._match(maf)) else None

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
        answer = self.by_maf.get(code_key(maf_identity(maf)))
        if answer and (not key or answer in fitting):
            return answer, "the planner's answer"
        # Earlier releases kept only the number.
        if (answer := self.by_maf.get(code_key(maf["job"]))) and answer in fitting:
            return answer, "the planner's answer"
        return None

    def _day(self, maf: Row, column: str) -> int | None:
        try:
            return given_day(maf[column], DAY_COLUMNS[column], self.empty) if maf[column] else None
        except ValueError as error:
            self.context.fault(maf.place(column), str(error))
            return None

    def _own_fields(self, maf: Row) -> dict[str, Any]:
        own = {name: maf[name] for name in OVERRIDDEN if name in maf.given}
        if "duration" in own:
            own["duration"] = whole_days(own["duration"], maf, self.context)
        return own

    def _note_stretch(self, maf: Row, job: WholeJob, entry: Item) -> None:
        if len(job.steps) > 1 and "duration" in maf.given:
            changes = [
                f"{step.code} takes {count(step.duration, 'day')}, not {usual['duration']}"
                for step, usual in zip(job.steps, entry.fields["steps"], strict=True)
                if step.duration != usual["duration"]
            ]
            if sum(step.duration for step in job.steps) >= maf["duration"] + 1:
                changes.append("each step keeps at least a day")
            if changes:
                told = f"is for all {len(job.steps)} steps together: {'; '.join(changes)}."
                self.context.note(maf.place("duration"), told)

    def _shop(self, row: Row) -> str | None:
        return item.code if (item := self.database.find("shops", row["shop"])) else None

    def _job_of_its_own(self, maf: Row, rows: Sequence[Row]) -> WholeJob | None:
        """Not for a wording that fits several entries, as that is for the planner to settle."""
        if not rows or wording_key(maf["description"] or "") in self.by_wording:
            return None
        if unknown := [row for row in rows if not self._shop(row)]:
            told = f"{quoted(unknown[0]['shop'])} is not a shop of the database."
            self.context.note(unknown[0].place("shop"), f"{told} Import it, to use this crew.")
            return None
        work = self.own_work[maf["job"]] = work_of(
            [(self._shop(row) or "", row) for row in rows], self.context
        )
        own = {name: maf[name] for name in OVERRIDDEN if name in maf.given}
        fields = {"priority": USUAL["priority"], **own, "duration": work.duration}
        job = Job(code=maf["job"], crews=work.crews, origin=OWN_WORK, **fields)
        return WholeJob(job.code, job.description, (job,))

    def _add_maf(
        self, maf: Row, job: WholeJob, entry: Item | None, days: Mapping[str, int | None]
    ) -> None:
        package = maf["package"] or job.first.package
        equipment = one_line(maf["equipment"] or "")
        job = job.with_each(mandatory=maf["mandatory"], package=package, equipment=equipment)
        job = job.with_first(
            earliest=days["earliest"] or 1, pin=days["pin"], deferred=maf["deferred"]
        )
        job = job.with_last(finish_by=days["finish_by"] if maf["finish_by"] else self.finish_by)
        if (deadline := days["deadline"]) is not None:
            self.deadlines.append(Deadline(job, deadline, maf["deadline"]))
        self.made.append(BuiltJob(job, entry))

    def _job(self, code: str, entry: Item, own: Mapping[str, Any], origin: str) -> WholeJob:
        return job_of_entry(code, entry, own, self.database, self.actuals).with_each(origin=origin)

    def _condition(self, item: Item) -> Condition:
        fields = {name: value for name, value in item.fields.items() if name not in NOT_IN_CASE}
        fields |= {
            name: self.database.crews(item.fields, name)
            for name in ("setup_crews", "takedown_crews")
        }
        fields["initial"] = State(fields.get("initial", "inactive"))
        return Condition(code=item.code, **fields)


def _missing_prerequisites(built: Sequence[BuiltJob], others: Sequence[BuiltJob]) -> Iterator[str]:
    present = {code_key(made.entry.code) for made in (*built, *others) if made.entry}
    for made in (made for made in built if made.entry and not made.is_repeat):
        for link in prerequisites_of(made.entry.fields if made.entry else {}):
            if code_key(link["entry"]) not in present:
                yield (
                    f"{titled(made.job.code, made.job.description)} has the prerequisite "
                    f"{link['entry']}, which is not in this case, so it does not wait for it. If "
                    "that work is still to do, add a MAF for it."
                )


def prerequisite_links(built: Sequence[BuiltJob]) -> Iterator[Link]:
    """A job follows every job of its prerequisite, or those on its own equipment if any are.

    Of a prerequisite that recurs, it follows the last time that is due no later than itself.
    """
    by_entry = defaultdict(list)
    for made in built:
        by_entry[code_key(made.entry.code if made.entry else "")].append(made)
    for made in built:
        for link in prerequisites_of(made.entry.fields if made.entry else {}):
            before = by_entry[code_key(link.pop("entry"))]
            same = [each for each in before if made.equipment == each.equipment != ""]
            due = -LAST_DAY if made.job.last.due is None else made.job.last.due
            repeats = [x for x in before if x.is_repeat and (x.job.last.due or 0) <= due]
            for each in repeats[-1:] or same or [x for x in before if not x.is_repeat]:
                # A largest lag from work that is done once can bind only the first time.
                found = made.job.link_after(each.job, **link)
                yield replace(found, max_lag=None) if made.is_repeat > each.is_repeat else found
