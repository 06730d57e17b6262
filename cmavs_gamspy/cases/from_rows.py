"""Schema-checked rows become a Case, after the checks that span rows and tables."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..domain.calendar import WEEKDAYS, Calendar
from ..domain.case import Case, Condition, Job, Link, State, code_key
from ..domain.errors import Place
from ..domain.given_days import Elapsed
from ..domain.phrases import count, link_words, listed
from ..domain.shop import Shop
from ..domain.time_lags import contradictory_loops
from ..tables.parse_context import ParseContext, quoted
from ..tables.schema import defaults, load_schema
from ..tables.table_reader import Row
from .code_lookup import CodeLookup, unique_rows
from .events import events_of
from .shop_calendars import shop_of

DECLARED_IN = {
    "job": "jobs",
    "predecessor": "jobs",
    "shop": "shops",
    "condition": "conditions",
    "excludes": "conditions",
}
# A table that could not be read is None: no code is then reported as missing from it.
Tables = Mapping[str, Sequence[Row] | None]


def assemble_case(
    settings: Mapping[str, Any], tables: Tables, names: Mapping[str, str], context: ParseContext
) -> Case:
    """`names` says what to call each table in a message. Raises with every fault found."""
    assembler = _Assembler(tables, names, context)
    jobs = assembler.jobs()
    shops = assembler.shops()
    conditions = assembler.conditions()
    exclusions = assembler.exclusions()
    links = assembler.links({job.code: job for job in jobs}, shops)
    events = events_of(unique_rows(tables.get("events") or (), context, "event"))
    context.raise_faults()
    values = defaults(load_schema("case")) | dict(settings)
    return Case(
        name=values["name"],
        days=values["days"],
        jobs=jobs,
        shops=shops,
        conditions=conditions,
        links=links,
        exclusions=exclusions,
        calendar=calendar_of(settings),
        delay_weight=values["delay_weight"],
        budget=values["budget"],
        cost_weight=values["cost_weight"],
        late_weight=values["late_weight"],
        hours_per_day=values["hours_per_day"],
        events=events,
        priority_weights=tuple(values["priority_weights"] or ()),
    )


def calendar_of(settings: Mapping[str, Any]) -> Calendar:
    return Calendar(
        start_date=settings.get("start_date"),
        workdays=tuple(day for day in WEEKDAYS if day in (settings.get("workdays") or WEEKDAYS)),
        holidays=frozenset(settings.get("holidays") or ()),
    )


def _fields(row: Row, code_column: str) -> dict[str, Any]:
    """The domain's fields bear the names of the columns."""
    return {"code" if name == code_column else name: value for name, value in row.values.items()}


class _Assembler:
    def __init__(self, tables: Tables, names: Mapping[str, str], context: ParseContext) -> None:
        self.tables = tables
        self.names = names
        self.context = context
        self.declared: dict[str, list[Row]] = {}
        self.codes: dict[str, CodeLookup] = {}
        for table, column in (("jobs", "job"), ("shops", "shop"), ("conditions", "condition")):
            rows = tables[table]
            self.declared[table] = list(unique_rows(rows or (), context, column))
            if rows is not None and (self.declared[table] or not rows):
                codes = (row[column] for row in self.declared[table])
                self.codes[table] = CodeLookup(codes, names[table], context)

    def _resolved(self, table: str, *columns: str) -> Iterator[Row]:
        """The table's valid rows, with each code spelt as it was declared."""
        for row in self.tables[table] or ():
            found = {
                column: codes.find(row[column], row.place(column))
                if (codes := self.codes.get(DECLARED_IN[column]))
                else None
                for column in columns
            }
            if row.is_valid and None not in found.values():
                yield replace(row, values={**row.values, **found})

    def _by_owner(self, table: str, owner: str, other: str) -> dict[str, list[Row]]:
        owned = defaultdict(list)
        for row in unique_rows(self._resolved(table, owner, other), self.context, owner, other):
            owned[row[owner]].append(row)
        return owned

    def jobs(self) -> tuple[Job, ...]:
        crews = self._by_owner("job_shops", "job", "shop")
        needs = self._by_owner("job_conditions", "job", "condition")
        if self.tables["jobs"] == []:
            self.context.fault(Place(self.names["jobs"]), "has no jobs. Add a row for each job.")
        for row in (row for row in self.declared["jobs"] if row.is_valid):
            self._check_range(row)
        # As with other codes, a package's is matched without regard to case.
        packages = {code_key(row["package"]): row["package"] for row in self.declared["jobs"][::-1]}
        jobs = tuple(
            Job(
                **(_fields(row, "job") | {"package": packages[code_key(row["package"])]}),
                crews={crew["shop"]: crew["workers"] for crew in crews[row["job"]]},
                needs={need["condition"]: State(need["state"]) for need in needs[row["job"]]},
            )
            for row in self.declared["jobs"]
            if row.is_valid
        )
        if not self.context.faults and (idle := [job.code for job in jobs if not job.crews]):
            self.context.note(
                Place(self.names["job_shops"]),
                f"has no crew for {listed(idle)}, so no workers are counted for that work.",
            )
        return jobs

    def _check_range(self, row: Row) -> None:
        for less, more in (
            ("shortest", "longest"),
            ("shortest", "duration"),
            ("duration", "longest"),
        ):
            if row[less] and row[more] and row[less] > row[more]:
                column, other = (more, less) if less == "duration" else (less, more)
                side, fix = ("over", "Lower") if column == less else ("under", "Raise")
                told = f"{quoted(row[column])} is {side} its {other}, {row[other]}."
                self.context.fault(row.place(column), f"{told} {fix} it, or clear it.")
                return

    def shops(self) -> tuple[Shop, ...]:
        spans = defaultdict(list)
        for row in self._resolved("shop_days", "shop"):
            spans[row["shop"]].append(row)
        return tuple(
            shop_of(row, spans[row["shop"]], self.context) for row in self.declared["shops"]
        )

    def conditions(self) -> tuple[Condition, ...]:
        crews = self._by_owner("condition_shops", "condition", "shop")

        def workers(row: Row, column: str) -> dict[str, float]:
            return {crew["shop"]: crew[column] for crew in crews[row["condition"]] if crew[column]}

        return tuple(
            replace(
                Condition(**_fields(row, "condition")),
                initial=State(row["initial"]),
                setup_crews=workers(row, "setup_workers"),
                takedown_crews=workers(row, "takedown_workers"),
            )
            for row in self.declared["conditions"]
        )

    def exclusions(self) -> tuple[tuple[str, str], ...]:
        pairs: dict[frozenset[str], tuple[str, str]] = {}
        up = {row["condition"] for row in self.declared["conditions"] if row["final"] == "active"}
        for row in self._resolved("exclusions", "condition", "excludes"):
            pair = (row["condition"], row["excludes"])
            if pair[0] == pair[1]:
                self.context.fault(
                    row.place("excludes"),
                    f"{quoted(pair[0])} cannot exclude itself. Name another condition.",
                )
            if up.issuperset(pair):
                self.context.note(
                    row.place(),
                    f"{listed(pair)} exclude each other, yet both must end active. One can only "
                    "be set up on the last day. Check their final states.",
                )
            pairs.setdefault(frozenset(pair), pair)
        return tuple(pairs.values())

    def links(self, jobs: Mapping[str, Job], shops: Sequence[Shop]) -> tuple[Link, ...]:
        rows: dict[Link, Row] = {}
        resolved = self._resolved("prerequisites", "job", "predecessor")
        for row in unique_rows(resolved, self.context, "job", "type", "predecessor"):
            link = Link(**row.values)
            if link.job == link.predecessor:
                self.context.fault(
                    row.place("predecessor"),
                    f"{quoted(link.job)} cannot follow itself. Name another job.",
                )
            elif lags_cross(link):
                lag = self.context.wording("min_lag", "the lag")
                self.context.fault(
                    row.place("max_lag"),
                    f"{quoted(link.max_lag)} is less than {lag}, {link.min_lag}. "
                    f"Raise it, or lower the lag from {link.predecessor} to {link.job}.",
                )
            elif link.job in jobs and link.predecessor in jobs:
                rows[link] = row
        closing = {x.code for x in shops if x.openings or len(x.workdays) < len(WEEKDAYS)}
        pausing = {job.code for job in jobs.values() if job.duration > 1 and closing & {*job.crews}}
        for loop in contradictory_loops(list(rows), jobs, pausing=pausing):
            path = " -> ".join([loop[0].earlier, *(step.later for step in loop)])
            constraints = "; ".join(
                link_words(s.link) + self.context.wording(f" (line {rows[s.link].line})", "")
                for s in loop
            )
            self.context.fault(
                max((rows[step.link] for step in loop), key=lambda row: row.line).place(),
                f"the links of the loop {path} conflict by "
                f"{count(sum(step.days for step in loop), 'day')}: "
                f"{constraints}. Delete one of these links, or loosen a lag.",
            )
        return tuple(rows)


def lags_cross(link: Link) -> bool:
    """So many elapsed days can pass in fewer working days, but never the other way round."""
    if link.max_lag is None:
        return False
    if isinstance(link.min_lag, Elapsed) != isinstance(link.max_lag, Elapsed):
        return isinstance(link.max_lag, Elapsed) and 0 <= link.max_lag < link.min_lag
    return link.max_lag < link.min_lag
