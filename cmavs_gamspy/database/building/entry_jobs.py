"""What one MAF or due requirement becomes: a job, or a package with a job for each step."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...domain.case import Case, Job, Link, State, code_key, timing_of
from ...domain.given_days import Elapsed
from ...domain.timing import Gap
from ...tables.schema import defaults, load_schema
from ..reader import Database, Item
from ..steps import STEP_MARK, pieces_of, record_names, step_wordings

USUAL = defaults(load_schema("database")["properties"]["jobs"]["additionalProperties"])
ENOUGH_RECORDS = 5


@dataclass(frozen=True)
class WholeJob:
    """`links` join each of its `steps` to the one before. A plain job is its own single step.

    `sizes` has, for each step, the workers that it needs at once, where its crews do not show them.
    """

    code: str
    description: str
    steps: tuple[Job, ...]
    links: tuple[Link, ...] = ()
    sizes: tuple[Mapping[str, float], ...] = ({},)

    @property
    def first(self) -> Job:
        return self.steps[0]

    @property
    def last(self) -> Job:
        return self.steps[-1]

    def link_after(self, before: "WholeJob", type: str = "FS", **lags: Any) -> Link:
        """A job's start is that of its first step, and its finish that of its last."""
        predecessor = before.first if type[0] == "S" else before.last
        job = self.first if type[1] == "S" else self.last
        return Link(job=job.code, predecessor=predecessor.code, type=type, **lags)

    def with_first(self, **fields: Any) -> "WholeJob":
        return replace(self, steps=(replace(self.first, **fields), *self.steps[1:]))

    def with_last(self, **fields: Any) -> "WholeJob":
        return replace(self, steps=(*self.steps[:-1], replace(self.last, **fields)))

    def with_each(self, **fields: Any) -> "WholeJob":
        return replace(self, steps=tuple(replace(step, **fields) for step in self.steps))

    def soonest_finish(self, case: Case, start: int) -> int:
        """If it waits only for its own lags, and for its shops to open."""
        day = timing_of(case, self.first).finish(start)
        for link, step in zip(self.links, self.steps[1:], strict=True):
            day = timing_of(case, step).finish(_gap(case, link).first_after(day))
        return day

    def last_start(self, case: Case, finish_by: int) -> int:
        day = timing_of(case, self.last).last_start(finish_by)
        for link, step in zip(self.links[::-1], self.steps[-2::-1], strict=True):
            day = timing_of(case, step).last_start(_gap(case, link).last_before(day))
        return day


def _gap(case: Case, link: Link) -> Gap:
    return Gap(link.min_lag + 1, case.calendar if isinstance(link.min_lag, Elapsed) else None)


def step_codes(code: str, entry: Item) -> list[str]:
    return [f"{code}.{n}" for n in range(1, len(entry.fields.get("steps", ())) + 1)] or [code]


def job_of_entry(
    code: str,
    entry: Item,
    own: Mapping[str, Any],
    database: Database,
    actuals: Mapping[str, Sequence[int]],
) -> WholeJob:
    """`own` are the fields that a MAF overrides. `actuals` has the days on record, by their key."""
    fields = {**USUAL, "description": "", **entry.fields, **own}
    pieces, codes = pieces_of(entry.fields), step_codes(code, entry)
    title = fields["description"] or entry.code
    wordings = [f"{title}{STEP_MARK}{wording}" for wording in step_wordings(entry.fields)]
    durations = _stretched([piece["duration"] for piece in pieces], fields["duration"])
    records = record_names(entry.code, entry.fields)
    steps, sizes = [], []
    for number, (piece, duration) in enumerate(zip(pieces, durations, strict=True)):
        sizes.append(database.crews(piece, "crew_sizes"))
        # A short job's crew is a share of a day, which a longer one's is not.
        is_stretched = duration > piece["duration"] == 1
        crews = database.crews(piece, "crews") | (sizes[-1] if is_stretched else {})
        days = [*actuals.get(code_key(records[number]), ()), duration]
        # Records say little of a job that its MAF makes longer or shorter than usual.
        known = len(days) > ENOUGH_RECORDS and duration == piece["duration"]
        needs = [*entry.fields.get("conditions", {}).items(), *piece.get("conditions", {}).items()]
        step = Job(
            code=codes[number],
            description=wordings[number] if wordings else fields["description"],
            package=code if wordings else "",
            duration=duration,
            shortest=min(days) if known else None,
            longest=max(days) if known else None,
            priority=fields["priority"],
            value=fields["value"],
            cost=0 if number else fields["cost"],
            crews=crews,
            needs={database.spelt("conditions", name): State(state) for name, state in needs},
            entry=entry.code,
        )
        steps.append(step)
    links = (
        Link(job=job, predecessor=before, min_lag=piece.get("lag", 0), max_lag=piece.get("max_lag"))
        for before, job, piece in zip(codes, codes[1:], pieces[1:], strict=False)
    )
    return WholeJob(code, fields["description"], tuple(steps), tuple(links), tuple(sizes))


def _stretched(durations: Sequence[int], total: int) -> list[int]:
    """The longest step is the repair itself, so it takes the difference. Each keeps a day."""
    found = list(durations)
    for number in sorted(range(len(found)), key=lambda n: -durations[n]):
        found[number] = max(found[number] + total - sum(found), 1)
    return found
