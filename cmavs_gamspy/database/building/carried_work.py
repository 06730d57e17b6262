"""The work that an earlier availability deferred, as MAFs of the next."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ...cases.code_lookup import unique_rows
from ...domain.case import code_key
from ...domain.phrases import listed
from ...tables.parse_context import ParseContext
from ...tables.schema import defaults, load_schema
from ...tables.table_reader import Row, read_table
from ..matching import unused_code, wording_key
from ..reader import Item
from .maf_list import Maf

# The origin of a carried job begins with this word.
CARRIED = "Carried"
CARRIED_FIELDS = ("job", "description", "priority", "requirement", "package", "equipment")


def read_carried(path: Path, context: ParseContext) -> list[Maf]:
    blank, rows = defaults(load_schema("mafs")), read_table(path, load_schema("deferred"), context)
    mafs = []
    for row in unique_rows(rows, context, "job"):
        given = {name: row[name] for name in row.given.intersection(CARRIED_FIELDS)}
        if not (row["description"] or row["requirement"]):
            # A job that was typed with no wording is asked about by its code.
            given["description"] = row["job"]
        mafs.append(
            Maf(replace(row, values=blank | given, given=frozenset(given)), (), carried=True)
        )
    return mafs


class CarriedWork:
    """Joins the `carried` work to the `listed` MAFs, so that each job comes in once.

    `entry_of` gives the entry that a row matches, if any does.
    """

    def __init__(
        self,
        listed_mafs: Sequence[Maf],
        carried: Sequence[Maf],
        entry_of: Callable[[Row], Item | None],
    ) -> None:
        self._entry_of = entry_of
        self._by_code = {code_key(maf.row["job"]): maf for maf in listed_mafs}
        self._entries = {self._entry(maf.row) for maf in listed_mafs}
        self._listed_entries = set(self._entries)
        self._taken = {*self._by_code, *(code_key(maf.row["job"]) for maf in carried)}
        self._listed_too: list[str] = []
        self._renamed: list[str] = []
        self._alike: list[str] = []
        self._packages = {code_key(maf.row["package"]) for maf in listed_mafs} - {""}
        self._taken |= self._packages | {code_key(maf.row["package"]) for maf in carried}
        seen: list[Row] = []
        packages: dict[str, list[str]] = defaultdict(list)
        for maf in self._in_own_packages(carried):
            same_code = (row for row in seen if code_key(row["job"]) == code_key(maf.row["job"]))
            if not any(self._is_same_work(maf.row, row) for row in same_code):
                seen.append(maf.row)
                if new := self._added(maf):
                    self._by_code[code_key(new.row["job"])] = new
                if package := code_key(maf.row["package"]):
                    packages[package].append(code_key((new or maf).row["job"]))
        self.mafs = self._with_steps_in_order(packages.values(), listed_mafs)

    def remarks(self) -> Iterator[str]:
        if self._listed_too:
            twice = listed(self._listed_too)
            yield f"Carried work that is already on the list comes in once: {twice}."
        if self._renamed:
            yield (
                "Carried work whose code the list has for other work has a new code: "
                f"{listed(self._renamed)}. If it is the same job, give both one code and wording."
            )
        if self._alike:
            yield (
                "Carried work that has the same entry as a MAF of another code is kept as a job of "
                f"its own: {listed(self._alike)}. If it is the same job, give the two one code."
            )

    def _with_steps_in_order(
        self, packages: Iterable[list[str]], listed_mafs: Sequence[Maf]
    ) -> list[Maf]:
        """A carried package keeps its order, unless the list has all of it as a package."""
        packaged = {code_key(maf.row["job"]) for maf in listed_mafs if maf.row["package"]}
        order = list(self._by_code)
        for jobs in (jobs for jobs in packages if not packaged.issuperset(jobs)):
            steps = iter(job for job in dict.fromkeys(jobs) if job in self._by_code)
            order = [next(steps) if job in jobs else job for job in order]
        return [self._by_code[job] for job in order]

    def _in_own_packages(self, carried: Sequence[Maf]) -> Iterator[Maf]:
        """A package on the list is the carried one only if the two have a job in common."""
        in_common = {
            code_key(maf.row["package"])
            for maf in carried
            if (twin := self._by_code.get(code_key(maf.row["job"])))
            if code_key(twin.row["package"]) == code_key(maf.row["package"])
            if self._is_same_work(maf.row, twin.row)
        }
        codes: dict[str, str] = {}
        for maf in carried:
            key = code_key(maf.row["package"])
            if key in self._packages - in_common and key not in codes:
                codes[key] = self._new_code(maf.row["package"])
            yield _with_values(maf, package=codes[key]) if key in codes else maf

    def _new_code(self, code: str) -> str:
        new = unused_code(code, self._taken)
        self._taken.add(code_key(new))
        self._renamed.append(f"{code} is now {new}")
        return new

    def _added(self, maf: Maf) -> Maf | None:
        row, entry = maf.row, self._entry(maf.row)
        code = row["job"]
        twin = self._by_code.get(code_key(code))
        if twin and self._is_same_work(row, twin.row):
            self._listed_too.append(code)
            known = twin.row["requirement"] if self._entry(twin.row) else entry or None
            kept = {name: twin.row[name] or row[name] for name in ("package", "equipment")}
            self._by_code[code_key(code)] = _with_values(twin, requirement=known, **kept)
            return None
        if twin or code_key(code) in self._packages:
            maf = _with_values(maf, job=(code := self._new_code(code)))
        # Planned maintenance is coded by its entry, and is owed once however often it was missed.
        elif entry and _is_coded_by(code, entry) and entry in self._entries:
            self._listed_too.append(code)
            return None
        self._alike += [code] * bool(entry and entry in self._listed_entries)
        self._entries.add(entry if entry and _is_coded_by(code, entry) else "")
        return maf

    def _is_same_work(self, carried: Row, listed_row: Row) -> bool:
        """One code is one job if the two rows have the same entry or the same wording, and
        do not name different equipment.
        """
        if len({wording_key(row["equipment"] or "") for row in (carried, listed_row)} - {""}) > 1:
            return False
        entries = {self._entry(carried), self._entry(listed_row)}
        wordings = {wording_key(row["description"] or "") for row in (carried, listed_row)}
        return (len(entries) == 1 and entries != {""}) or (len(wordings) == 1 and wordings != {""})

    def _entry(self, row: Row) -> str:
        return entry.code if (entry := self._entry_of(row)) else ""


def _with_values(maf: Maf, **values: str | None) -> Maf:
    return replace(maf, row=replace(maf.row, values={**maf.row.values, **values}))


def _is_coded_by(job: str, entry: str) -> bool:
    return code_key(entry) in (code_key(job), code_key(job).rstrip("0123456789")[:-1])
