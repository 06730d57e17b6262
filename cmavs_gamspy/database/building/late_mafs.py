"""MAFs that are answered after their case was built join the case as it is by then."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import fields, replace

from ...cases.package_order import in_row_order
from ...domain.case import Case, Job, Link, code_key
from ...domain.errors import input_error
from ...domain.phrases import listed, titled
from ...tables.parse_context import ParseContext
from ..matching import unused_code
from ..reader import Database
from .days import names_an_event
from .deadlines import Deadline, with_deadlines
from .due_maintenance import DUE, DUE_AGAIN
from .entry_jobs import WholeJob, job_of_entry
from .jobs_from_mafs import BuiltJob, CaseBuilder, prerequisite_links
from .maf_list import DAY_COLUMNS, Maf
from .shops_of_case import with_workforces

DAY_NAMES = {
    "earliest": "earliest start",
    "deadline": "deadline",
    "finish_by": "date to finish by",
    "pin": "date to start on",
}
# In these, a due job differs from its entry though nobody has edited it.
SET_BY_THE_BUILD = ("code", "origin", "earliest", "latest", "due")


class LateMafs:
    """`case` gains the jobs, and the shops and conditions that they need. Nothing else changes,
    but that a MAF stands for the same work if that is in the case as due, and its code
    is not among those that are `fixed`.

    Unless the case `is_edited`, the windows of its due work are the build's, and may be dropped.
    """

    def __init__(
        self,
        case: Case,
        database: Database,
        context: ParseContext,
        actuals: Mapping[str, Sequence[int]],
        fixed: Collection[str] = (),
        is_edited: bool = True,
    ) -> None:
        self.case, self.remarks = case, list[str]()
        self._database, self._fixed, self._is_edited = database, fixed, is_edited
        empty = replace(case, jobs=(), links=())
        self._builder = CaseBuilder(database, empty, context, actuals=actuals)

    def add(self, mafs: Sequence[Maf]) -> list[WholeJob]:
        """Returns the new jobs. Every MAF must match an entry."""
        builder, old = self._builder, list(self._jobs_of_entries())
        new = builder.assemble(
            [*map(self._without_lost_events, self._with_free_codes(mafs))], {}, old
        )
        if left := listed(maf["job"] for maf in builder.unmatched):
            raise input_error(f"MAF {left}", "still matches no entry. Answer it again.")
        self._add_with_needs(new)
        standing_in = set()
        for made in builder.made:
            if twin := self._due_twin(made, old):
                old.remove(twin)
                standing_in |= {step.code for step in made.job.steps}
                self._stand_in(made, twin)
        between = (
            link
            for link in prerequisite_links([*old, *builder.made])
            if (link.job in new.job) != (link.predecessor in new.job)
            if standing_in.isdisjoint((link.job, link.predecessor))
        )
        inside = (x for x in new.links if not standing_in.issuperset((x.job, x.predecessor)))
        self._link([*inside, *between])
        self._order_packages({job.package for job in new.jobs} - {""}, old)
        self.case, on_deadlines = with_deadlines(
            self.case, [*map(self._in_own_shops, builder.deadlines)]
        )
        self.remarks += builder.remarks + on_deadlines
        return [made.job for made in builder.made]

    def _jobs_of_entries(self) -> Iterator[BuiltJob]:
        steps = defaultdict(list)
        for job in self.case.jobs:
            if entry := self._database.find("jobs", job.entry):
                is_step = job.package and entry.fields.get("steps")
                code = (is_step and job.code.rpartition(".")[0]) or job.code
                steps[code, entry.code].append(job)
        for (code, entry_code), jobs in steps.items():
            whole = WholeJob(code, jobs[0].description, tuple(jobs))
            entry = self._database.find("jobs", entry_code)
            yield BuiltJob(whole, entry, jobs[0].origin.startswith(DUE_AGAIN))

    def _with_free_codes(self, mafs: Sequence[Maf]) -> Iterator[Maf]:
        used = {code_key(x) for code in self.case.job for x in (code, code.rpartition(".")[0])}
        taken = used | {code_key(maf.row["job"]) for maf in mafs}
        for maf in mafs:
            if code_key(code := maf.row["job"]) in used:
                taken.add(code_key(free := unused_code(code, taken)))
                self.remarks.append(f"The case has a job {code} already, so this MAF is {free}.")
                # An answer is remembered under the MAF's own number.
                entry = self._builder.entry_of(maf.row)
                values = {**maf.row.values, "job": free, "requirement": entry and entry.code}
                maf = replace(maf, row=replace(maf.row, values=values))
            yield maf

    def _without_lost_events(self, maf: Maf) -> Maf:
        """An event may have been renamed or deleted while the MAF waited."""
        row, events = maf.row, {*map(code_key, self.case.event)}
        lost = [x for x in DAY_COLUMNS if names_an_event(row[x]) and code_key(row[x]) not in events]
        self.remarks += (
            f"{titled(row['job'], row['description'] or '')} has no {DAY_NAMES[column]} now: that "
            f"was {row[column]}, which is no longer an event here. Give it on the Edit page."
            for column in lost
        )
        return replace(maf, row=replace(row, values={**row.values, **dict.fromkeys(lost)}))

    def _in_own_shops(self, deadline: Deadline) -> Deadline:
        steps = (replace(x, crews=self.case.job[x.code].crews) for x in deadline.job.steps)
        return replace(deadline, job=replace(deadline.job, steps=tuple(steps)))

    def _add_with_needs(self, new: Case) -> None:
        """Where the case has a shop or a condition already, its own is used."""
        case = self.case
        shops = self._own_codes("shops", case.shop)
        conditions = self._own_codes("conditions", case.condition)

        def in_shops(crews: Mapping[str, float]) -> dict[str, float]:
            return {shops.get(shop, shop): workers for shop, workers in crews.items()}

        new = self._sized(new, shops, conditions)
        more_conditions = [
            replace(
                x, setup_crews=in_shops(x.setup_crews), takedown_crews=in_shops(x.takedown_crews)
            )
            for x in new.conditions
        ]
        added = {each.code: each.code for each in more_conditions}
        conditions |= added
        jobs = [
            replace(
                job,
                crews=in_shops(job.crews),
                needs={conditions[code]: state for code, state in job.needs.items()},
            )
            for job in new.jobs
        ]
        crewed = {shop for job in jobs for shop in job.crews}
        crewed |= {shop for x in more_conditions for shop in (*x.setup_crews, *x.takedown_crews)}
        more_shops = [x for x in new.shops if x.code in crewed and x.code not in shops]
        exclusions = {
            frozenset(pair): (conditions[pair[0]], conditions[pair[1]])
            for pair in new.exclusions
            if conditions.keys() >= {*pair} and added.keys() & {*pair}
        }
        self.case = replace(
            case,
            jobs=(*case.jobs, *jobs),
            shops=(*case.shops, *more_shops),
            conditions=(*case.conditions, *more_conditions),
            exclusions=(*case.exclusions, *exclusions.values()),
        )
        if gained := [*(shop.code for shop in more_shops), *added]:
            self.remarks.append(f"The case also gains, from the database: {listed(gained)}.")

    def _sized(self, new: Case, shops: Mapping[str, str], conditions: Collection[str]) -> Case:
        """With only the conditions that the case gains, and the case's own workforces."""
        gained = {code for job in new.jobs for code in job.needs}.difference(conditions)
        own = {code: replace(self.case.shop[mine], code=code) for code, mine in shops.items()}
        new = replace(
            new,
            conditions=tuple(each for each in new.conditions if each.code in gained),
            shops=tuple(own.get(each.code, each) for each in new.shops),
        )
        wholes = [made.job for made in self._builder.made]
        new, on_shops = with_workforces(new, self._database, wholes, sized=own)
        self.remarks += on_shops
        return new

    def _own_codes(self, kind: str, codes: Collection[str]) -> dict[str, str]:
        """The case's code for each of the database's."""
        return {item.code: code for code in codes if (item := self._database.find(kind, code))}

    def _due_twin(self, made: BuiltJob, old: Sequence[BuiltJob]) -> BuiltJob | None:
        due = (x for x in old if x.job.first.origin.startswith(DUE) and not x.is_repeat)
        if not (twin := next((each for each in due if each.entry is made.entry), None)):
            return None
        is_fixed = any(step.code in self._fixed for step in twin.job.steps)
        # If the first time moved to the MAF's date, the gap to the second could be too long.
        recurs = any(each.is_repeat and each.entry is made.entry for each in old)
        if not (is_fixed or recurs) and len(twin.job.steps) == len(made.job.steps):
            return twin
        self.remarks.append(
            f"{titled(made.job.code, made.job.description)} has the same entry as {twin.job.code}, "
            "which is in the case as planned maintenance. If they are one job, "
            + (
                "build again, so that its later times count from the MAF."
                if recurs
                else "delete one."
            )
        )
        return None

    def _stand_in(self, made: BuiltJob, twin: BuiltJob) -> None:
        """The due job takes the MAF's code, and what the MAF gives that has not been edited."""
        assert made.entry
        usual = job_of_entry(twin.job.code, made.entry, {}, self._database, self._builder.actuals)
        usual = usual.with_last(finish_by=self._builder.finish_by)
        merged: dict[str, Job] = {}
        kept: list[str] = []
        takes_dates = False
        for step, plain, due in zip(made.job.steps, usual.steps, twin.job.steps, strict=True):
            names = (x.name for x in fields(Job) if getattr(step, x.name) != getattr(plain, x.name))
            given = {name: getattr(self.case.job[step.code], name) for name in names}
            if self._is_edited:
                edited = [x for x in given if getattr(due, x) != getattr(plain, x)]
                edited = [x for x in edited if x not in SET_BY_THE_BUILD]
                kept += (x for x in edited if given.pop(x) != getattr(due, x))
                takes_dates |= bool(given.keys() & {"earliest", "pin"})
            if not self._is_edited or given.keys() & {"earliest", "pin"}:
                given |= {"earliest": step.earliest, "latest": None}
            given |= {"code": step.code, "origin": f"{step.origin}; also {due.origin}"}
            merged[due.code] = replace(due, **given)
        codes = {code: job.code for code, job in merged.items()}
        jobs = (merged.get(x.code, x) for x in self.case.jobs if x.code not in codes.values())
        links = (
            replace(
                x, job=codes.get(x.job, x.job), predecessor=codes.get(x.predecessor, x.predecessor)
            )
            for x in self.case.links
        )
        self.case = replace(self.case, jobs=tuple(jobs), links=tuple(links))
        was, now = twin.job.first.priority, merged[twin.job.first.code].priority
        names_of_kept = (DAY_NAMES.get(name, name) for name in dict.fromkeys(kept))
        self.remarks.append(
            f"{titled(made.job.code, made.job.description)} takes the place of {twin.job.code}, "
            "the same work, which was in the case as due."
            + f" Its priority was {was}, and is now {now}, as the MAF has it." * (was != now)
            + " When it may start is now as the MAF says." * takes_dates
            + f" It keeps the case's {listed(names_of_kept)}, not the MAF's." * bool(kept)
        )

    def _link(self, links: Sequence[Link]) -> None:
        """A link that the case has already stays as it is."""
        known = {(x.job, x.predecessor, x.type): x for x in self.case.links}
        new = (x for x in links if (x.job, x.predecessor, x.type) not in known)
        self.case = replace(self.case, links=(*self.case.links, *dict.fromkeys(new)))

    def _order_packages(self, packages: Collection[str], old: Sequence[BuiltJob]) -> None:
        """In a package that the case has already, a MAF that nothing joins to it goes last."""
        whole_of = {
            step.code: tuple(each.code for each in made.job.steps)
            for made in (*old, *self._builder.made)
            for step in made.job.steps
        }
        rows = {
            package: list(dict.fromkeys(whole_of.get(job, (job,)) for job in steps))
            for package, steps in self.case.packages.items()
            if package in packages
        }
        self.case, ordered = in_row_order(self.case, rows)
        if ordered:
            told = f"In these packages, the new MAF is put last: {listed(ordered)}."
            self.remarks.append(f"{told} Check the order.")
