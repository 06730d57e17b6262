"""Warns of a crew that is larger than its shop. The case allows one, but its work is never done."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from ....domain.case import code_key
from ....domain.phrases import count, listed
from .case_rows import CaseRows
from .changes import Changes
from .line import Line

CREWS = (
    ("job_shops", "job", "workers"),
    ("condition_shops", "condition", "setup_workers"),
    ("condition_shops", "condition", "takedown_workers"),
)


def most_workers(changes: Changes) -> Mapping[str, float]:
    """The most that each shop has on any day, by the key of its code, after the changes."""
    most: dict[str, float] = defaultdict(int)
    for table in ("shops", "shop_days"):
        for row in map(Line, changes.rows_after(table).values()):
            key = code_key(changes.final_code("shop", row["shop"]))
            most[key] = max(
                most[key], changes.rows.value(table, "workforce", row["workforce"]) or 0
            )
    return dict(most)


def warn_of_large_crews(changes: Changes, crews: Iterable[Line], *columns: str) -> None:
    most = most_workers(changes)
    for crew, column in ((crew, column) for crew in crews for column in columns):
        size = most.get(code_key(crew["shop"]))
        is_typed = crew.is_changed("shop", column)
        if is_typed and size is not None and _workers(changes.rows, crew[column]) > size:
            told = f"{crew['shop']} has only {count(size, 'worker')}, so this cannot be scheduled."
            changes.may_overrule(crew, column, f"{told} Lower it, or pick another shop.")


def warn_of_small_shop(changes: Changes, shop: Line, known_as: str) -> None:
    rows = changes.rows
    before = most_workers(Changes(rows)).get(code_key(known_as), 0)
    after = most_workers(changes).get(code_key(shop["shop"]), 0)
    stranded = {
        crew[owner]: size
        for table, owner, column in (CREWS if after < before else ())
        for crew in rows.lines(table, "shop", known_as)
        if after < (size := _workers(rows, crew[column])) <= before
    }
    if stranded:
        told = f"This is too few for {listed(stranded, 6)}, which could not be scheduled."
        largest = f"The largest crew has {count(max(stranded.values()), 'worker')}."
        changes.may_overrule(shop, "workforce", f"{told} {largest}")


def _workers(rows: CaseRows, text: str) -> float:
    return rows.value("job_shops", "workers", text) or 0
