"""A change to one cell of a case's files, and what it does to the Case."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from .case import Case, Condition, Event, Job, Link
from .case_variants import with_overtime
from .event_moves import with_event_on
from .shop import Shop, WorkforceChange

SETTINGS = "case"
CasePart = TypeVar("CasePart", Job, Shop, Condition, Link, WorkforceChange)


@dataclass(frozen=True)
class CellChange:
    """`row` picks the row by its values. A setting is in the table `case`, and has no row.

    With no `column`, the row itself comes or goes, and `old` and `new` say whether it is there.
    """

    table: str
    row: Mapping[str, Any]
    column: str
    old: Any
    new: Any

    def apply(self, case: Case) -> Case:
        row = self.row
        match self.table:
            case "jobs":
                return replace(case, jobs=self._among(case.jobs, code=row["job"]))
            case "shops":
                return replace(case, shops=self._among(case.shops, code=row["shop"]))
            case "conditions":
                return replace(case, conditions=self._among(case.conditions, code=row["condition"]))
            case "shop_days" if not self.column:
                return with_overtime(case, [(row["shop"], row["from_day"])])
            case "shop_days":
                shop = case.shop[row["shop"]]
                shop = replace(shop, changes=self._among(shop.changes, from_day=row["from_day"]))
                return replace(case, shops=tuple({**case.shop, shop.code: shop}.values()))
            case "events":
                return with_event_on(case, row["event"], self.new)
            case "prerequisites":
                return replace(case, links=self._among(case.links, **row))
        return replace(case, **{self.column: self.new})

    def _among(self, parts: Iterable[CasePart], **key: Any) -> tuple[CasePart, ...]:
        return tuple(
            replace(part, **{self.column: self.new}) if key.items() <= vars(part).items() else part
            for part in parts
        )


def link_change(link: Link, column: str, new: int) -> CellChange:
    row = {"job": link.job, "predecessor": link.predecessor, "type": link.type}
    return CellChange("prerequisites", row, column, getattr(link, column), new)


def overtime_change(shop: str, day: int) -> CellChange:
    """A new row that opens the shop for one day."""
    row = {"shop": shop, "from_day": day, "to_day": day, "open": True}
    return CellChange("shop_days", row, "", False, True)


def job_change(job: Job, column: str, new: Any) -> CellChange:
    return CellChange("jobs", {"job": job.code}, column, getattr(job, column), new)


def event_change(event: Event, day: int) -> CellChange:
    return CellChange("events", {"event": event.code}, "day", event.day, day)


def setting_change(case: Case, key: str, new: Any) -> CellChange:
    return CellChange(SETTINGS, {}, key, getattr(case, key), new)


def condition_change(condition: Condition, column: str, new: Any) -> CellChange:
    row = {"condition": condition.code}
    return CellChange("conditions", row, column, getattr(condition, column), new)
