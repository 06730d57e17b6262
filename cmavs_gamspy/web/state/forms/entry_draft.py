"""A new job that begins as a database entry, and brings the shops and conditions that it needs."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from math import ceil
from pathlib import Path
from typing import Any

from ....database.building.entry_jobs import job_of_entry, step_codes
from ....database.learning.actuals import durations_by_entry, open_actuals
from ....database.matching import unused_code
from ....database.reader import Item, prerequisites_of, read_database
from ....domain.calendar import WEEKDAYS, week_text
from ....domain.case import Job, code_key
from ....domain.errors import InputError
from ....domain.phrases import listed, titled
from ..reading import workbench_context
from ..session import CaseSession
from .case_rows import fields_of
from .changes import Changes
from .job_draft import JobDraft
from .line import Line
from .steps import Step

ORIGIN = "added from the database"
Row = Mapping[str, Any]


class Entries:
    """A database as it was when it was read."""

    def __init__(self, folder: Path) -> None:
        context = workbench_context()
        self.database = read_database(folder, context)
        self.actuals = durations_by_entry(open_actuals(folder, context))

    def described(self, kind: str = "jobs") -> dict[str, str]:
        return {x.code: x.fields.get("description", "") for x in self.database.items[kind].values()}


def likeliest_first(session: CaseSession) -> list[str]:
    """The folder's databases. The first has the most of the entries that the case's jobs name."""
    databases = session.folder.databases()
    if not databases[1:]:
        return databases
    used = {code_key(row.get("entry", "")) for row in session.files().table("jobs").rows.values()}

    def known(name: str) -> int:
        with suppress(InputError):
            entries = read_database(session.folder.path(name), workbench_context()).items["jobs"]
            return len(used & entries.keys())
        return -1

    return sorted(databases, key=known, reverse=True)


class EntryDraft(JobDraft):
    """`remarks` say what of the entry could not be carried over."""

    def __init__(self, session: CaseSession, entries: Entries, entry: str, code: str = "") -> None:
        super().__init__(session, None)
        self._entries, self._database = entries, entries.database
        self.entry = self._database.items["jobs"][code_key(entry)]
        self.remarks: list[str] = []
        code = code or self._unused_code()
        whole = job_of_entry(code, self.entry, {}, self._database, entries.actuals)
        steps = [*map(self._step, whole.steps)]
        for step, link in zip(steps[1:], whole.links, strict=True):
            step.wait = self._line("prerequisites", vars(link))
        self._sizes = whole.sizes
        self._link_to_the_case(steps)
        event = self.rows.context.event(self._database.settings.get("finish_by", ""))
        if event and event.day >= 1:
            steps[-1].job["finish_by"] = event.code
        self.begin_with(steps)
        # The entry's package is as new as one that the planner types.
        self.whole.was = {**self.whole.cells, "package": ""}

    def _unused_code(self) -> str:
        packages = (row.get("package", "") for row in self.rows.table("jobs").rows.values())
        taken = {*self.rows.codes("jobs"), *map(code_key, packages)}
        while True:
            code = unused_code(self.entry.code, taken)
            if taken.isdisjoint(map(code_key, step_codes(code, self.entry))):
                return code
            taken.add(code_key(code))

    def _line(self, table: str, row: Row) -> Line:
        texts = {x: self.rows.text(table, row[x]) for x in fields_of(table) if x in row}
        return Line({x: self.rows.shown(table, x, text) for x, text in texts.items()})

    def _step(self, job: Job) -> Step:
        cells = {**vars(job), "job": job.code, "earliest": None, "origin": ORIGIN}
        cells["equipment"] = self.entry.fields.get("equipment")
        return Step(
            self._line("jobs", cells),
            [self._line("job_shops", {"shop": x, "workers": n}) for x, n in job.crews.items()],
            [
                self._line("job_conditions", {"condition": x, "state": str(state)})
                for x, state in job.needs.items()
            ],
        )

    def _link_to_the_case(self, steps: Sequence[Step]) -> None:
        """As a build does: to the jobs of its prerequisites, and to those that have it as one."""
        wholes: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for row in map(Line, self.rows.table("jobs").rows.values()):
            wholes[code_key(row["entry"])][row["package"] or row["job"]].append(row["job"])
        for link in prerequisites_of(self.entry.fields):
            if not (found := wholes[code_key(link["entry"])]):
                told = "is a prerequisite of this entry, but no job of this case comes from it."
                self.remarks.append(f"{self._titled('jobs', link['entry'])} {told}")
            for codes in found.values():
                cells = {**link, "predecessor": codes[_end(link, 0)]}
                steps[_end(link, 1)].links.append(self._line("prerequisites", cells))
        for key, other in self._database.items["jobs"].items():
            for link in prerequisites_of(other.fields):
                is_own = code_key(link["entry"]) == code_key(self.entry.code)
                for codes in wholes[key].values() if is_own else ():
                    cells = {**link, "job": codes[_end(link, 1)]}
                    steps[_end(link, 0)].successors.append(self._line("prerequisites", cells))

    def _titled(self, kind: str, code: str) -> str:
        item = self._database.items[kind][code_key(code)]
        return titled(item.code, item.fields.get("description", ""))

    def described(self, table: str) -> dict[str, str]:
        known = self.rows.codes(table)
        others = {} if table == "jobs" else self._entries.described(table)
        lacking = {code: words for code, words in others.items() if code_key(code) not in known}
        return super().described(table) | lacking

    def _lacking(self, table: str, codes: Sequence[str]) -> list[Item]:
        keys = (x for x in dict.fromkeys(map(code_key, codes)) if x not in self.rows.codes(table))
        return [self._database.items[table][x] for x in keys if x in self._database.items[table]]

    def _brought(self) -> dict[str, list[Item]]:
        needs = [need["condition"] for step in self.steps for need in step.needs]
        conditions = self._lacking("conditions", needs)
        shops = [crew["shop"] for step in self.steps for crew in step.crews]
        shops += [shop for each in conditions for shop in self._switching(each)]
        return {"shops": self._lacking("shops", shops), "conditions": conditions}

    def _switching(self, condition: Item) -> dict[str, tuple[float, float]]:
        """The workers who set it up, and who take it down, by shop."""
        up, down = (
            self._database.crews(condition.fields, x) for x in ("setup_crews", "takedown_crews")
        )
        return {shop: (up.get(shop, 0), down.get(shop, 0)) for shop in up | down}

    def also_does(self) -> list[str]:
        brought = self._brought()
        told = [
            f"Saving also adds these {kind} from the database: "
            f"{listed(self._titled(kind, item.code) for item in items)}."
            for kind, items in brought.items()
            if items
        ]
        if unsized := [x.code for x in brought["shops"] if "workforce" not in x.fields]:
            told.append(
                f"The database has no workforce for {listed(unsized)}, so each gets just enough."
            )
        return [*told, *self.remarks]

    def finish(self, changes: Changes) -> None:
        brought = {
            kind: [item for item in items if code_key(item.code) not in changes.rows.codes(kind)]
            for kind, items in self._brought().items()
        }
        rows = [row for shop in brought["shops"] for row in self._shop_rows(shop)]
        for condition in brought["conditions"]:
            rows += self._condition_rows(condition)
        rows += self._exclusions(brought["conditions"], changes)
        for table, row in rows:
            changes.add_line(table, self._line(table, row))
        super().finish(changes)

    def _shop_rows(self, shop: Item) -> Iterator[tuple[str, Row]]:
        week = [day for day in WEEKDAYS if day in shop.fields.get("workdays", WEEKDAYS)]
        cells = {"workforce": self._largest_crew(shop.code), **shop.fields, "shop": shop.code}
        yield "shops", {**cells, "workdays": week_text(week) if week != [*WEEKDAYS] else None}
        calendar = self.rows.calendar
        for span in shop.fields.get("changes", ()) if calendar.start_date else ():
            if span["to"] >= (first := calendar.date_of(1)):
                days = {"from_day": max(span["from"], first), "to_day": span["to"]}
                yield "shop_days", {"shop": shop.code, "workforce": span["workforce"], **days}

    def _largest_crew(self, shop: str) -> int:
        crews = (x for step in self.steps for x in step.crews if x["shop"] == shop)
        sizes = [self.rows.value("job_shops", "workers", crew["workers"]) or 0 for crew in crews]
        sizes += [at_once.get(shop, 0) for at_once in self._sizes]
        for condition in self._brought()["conditions"]:
            sizes += self._switching(condition).get(shop, ())
        return ceil(float(max(sizes)))

    def _condition_rows(self, condition: Item) -> Iterator[tuple[str, Row]]:
        named = {"condition": condition.code}
        yield "conditions", {**condition.fields, **named}
        for shop, (up, down) in self._switching(condition).items():
            workers = {"setup_workers": up, "takedown_workers": down}
            yield "condition_shops", {**named, "shop": shop, **workers}

    def _exclusions(self, added: Sequence[Item], changes: Changes) -> list[tuple[str, Row]]:
        """Either condition of a pair may be the one that names the other."""
        new = {code_key(item.code) for item in added}
        known, pairs = {*new, *changes.rows.codes("conditions")}, {}
        for key, item in self._database.items["conditions"].items():
            for other in item.fields.get("excludes", ()):
                if (pair := frozenset((key, code_key(other)))) <= known and pair & new:
                    pairs[pair] = {"condition": item.code, "excludes": other}
        return [("exclusions", row) for row in pairs.values()]


def _end(link: Row, side: int) -> int:
    """A package starts with its first step, and finishes with its last."""
    return 0 if link["type"][side] == "S" else -1
