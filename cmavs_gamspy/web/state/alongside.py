"""The boats that are alongside together: the folder's cases whose current plans overlap."""

import json
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache
from pathlib import Path

from ...domain.case import closure, code_key
from ...domain.errors import InputError
from ...domain.other_boats import BoatPlan, OtherBoat
from ...domain.phrases import listed, one_line, short_date
from ...domain.result import Result
from ...domain.tender import Tender, tender_of
from ...results.read_schedule import parse_boat_plan
from ...results.schedule_json import json_bytes
from ...tables.writing.held_files import content_of
from ...tables.writing.journal import digest
from ...tables.writing.writer import contents_of
from ...workflows.schedules.other_boats import LONGEST_NAME
from .folder import WorkFolder, runs_home
from .history import put_contents
from .reading import workbench_context
from .runs import CLOSED, CLOSED_RECORD, CURRENT, SCHEDULE, Plan

# A case with this file among its runs is no boat of its own, such as a copy of another.
NOT_ALONGSIDE = "not-alongside.txt"
SMALLER_WORKFORCE = "because another boat's case has fewer workers there"
SAME_WORKFORCE = " Give the shop the same workers in every boat's case."
OWN_WORK = "by this boat's own work that has begun"
WHY_NOT_ALONGSIDE = b"The Tender page does not count this case as a boat.\n"


@dataclass(frozen=True)
class Boat:
    """`case` is its name in the folder. It has no `plan` if that has no dates or no crews."""

    case: str
    plan: BoatPlan | None
    is_counted: bool
    # The names of the boats that it was planned around.
    around: tuple[str, ...]
    is_closed: bool

    @property
    def stay(self) -> tuple[date, date]:
        assert self.plan
        calendar = self.plan.case.calendar
        return calendar.date_of(1), calendar.date_of(self.plan.case.days)

    def overlaps(self, other: "Boat") -> bool:
        return self.stay[0] <= other.stay[1] and other.stay[0] <= self.stay[1]


def planned_cases(folder: WorkFolder) -> dict[str, Path]:
    files = {case: folder.path(runs_home(case) / CURRENT / SCHEDULE) for case in folder.cases()}
    return {case: path for case, path in files.items() if path.is_file()}


def boats_in(folder: WorkFolder) -> list[Boat]:
    """Each is named by its title, or by its name in the folder if the title is blank or shared."""
    files = {case: content_of(path) or b"" for case, path in planned_cases(folder).items()}
    plans = {case: _boat_plan(data) for case, data in files.items()}
    counted = {case: not _marker(folder, case).exists() for case in plans}
    titles = {case: one_line(x.name)[:LONGEST_NAME] for case, x in plans.items() if x}
    uses = Counter(
        code_key(x) for case, title in titles.items() if counted[case] for x in {title, case}
    )
    boats = []
    for case, plan in plans.items():
        is_closed = _was_closed_with(folder, case, files[case])
        if plan:
            plan = replace(plan, open_from=plan.case.days + 1) if is_closed else plan
            is_own = titles[case] and uses[code_key(titles[case])] <= counted[case]
            plan = replace(plan, case=replace(plan.case, name=titles[case] if is_own else case))
        boats.append(Boat(case, plan, counted[case], _planned_around(files[case]), is_closed))
    return boats


@lru_cache(maxsize=64)
def _boat_plan(data: bytes) -> BoatPlan | None:
    try:
        return parse_boat_plan(data.decode("utf-8-sig", "replace"), SCHEDULE, workbench_context())
    except InputError:
        return None


@lru_cache(maxsize=64)
def _planned_around(data: bytes) -> tuple[str, ...]:
    with suppress(ValueError, TypeError, AttributeError):
        return tuple(map(str, json.loads(data).get("beside", ())))
    return ()


def _was_closed_with(folder: WorkFolder, case: str, schedule: bytes) -> bool:
    with suppress(ValueError, TypeError, KeyError):
        record = content_of(folder.path(runs_home(case) / CLOSED / CLOSED_RECORD))
        return bool(json.loads(record or b"")["plan"] == digest(schedule))
    return False


def _marker(folder: WorkFolder, case: str) -> Path:
    return folder.path(runs_home(case) / NOT_ALONGSIDE)


def count_as_boat(folder: WorkFolder, case: str, is_counted: bool) -> None:
    path = _marker(folder, case)
    put_contents({path: None if is_counted else WHY_NOT_ALONGSIDE}, contents_of([path]))


def moored_with(boats: Sequence[Boat], case: str) -> list[Boat]:
    """This boat, those that overlap it, and those that overlap them, in the order of arrival."""
    counted = {boat.case: boat for boat in boats if boat.plan and boat.is_counted}
    if case not in counted:
        return []
    together = closure([case], lambda x: (y for y in counted if counted[x].overlaps(counted[y])))
    return sorted((counted[each] for each in together), key=lambda boat: (boat.stay, boat.case))


def tender_among(boats: Sequence[Boat]) -> Tender:
    return tender_of([boat.plan for boat in boats if boat.plan])


def others_beside(folder: WorkFolder, case: str) -> tuple[OtherBoat, ...]:
    others = (x.plan for x in moored_with(boats_in(folder), case) if x.case != case)
    return tuple(plan.as_other_boat() for plan in others if plan)


def boats_to_plan_around(folder: WorkFolder, case: str, plan: Plan) -> tuple[OtherBoat, ...] | None:
    """A plan that was made around other boats stays so, and takes their crews as they are now.

    None keeps what the plan remembers, as a what-if or a copy does.
    """
    if not plan.beside or not moored_with(boats_in(folder), case):
        return None
    return others_beside(folder, case)


def overbooking_of(folder: WorkFolder, case: str, instead: Result | None = None) -> str:
    """A sentence on the shops that this boat helps to overbook, with its plan or this one."""
    if len(planned_cases(folder)) < 2 or len(boats := moored_with(boats_in(folder), case)) < 2:
        return ""
    if not (own := next((x.plan for x in boats if x.case == case and not x.is_closed), None)):
        return ""
    if instead and (tried := _boat_plan(json_bytes(instead))):
        tried = replace(tried, case=replace(tried.case, name=own.name))
        boats = [replace(boat, plan=tried) if boat.case == case else boat for boat in boats]
    tender = tender_among(boats)
    if not (over := [each for each in tender.overbooked if own.name in each.work]):
        return ""
    shops, dates = dict.fromkeys(each.shop for each in over), [each.date for each in over]
    others = dict.fromkeys(boat for each in over for boat in each.work if boat != own.name)
    causes = [f"together with {listed(others)}"] * bool(others)
    smaller = {
        (each.shop, when)
        for each in tender.disagreements
        if each.workforces.get(own.name, 0) > min(each.workforces.values())
        for when in each.dates
    }
    alone = (each for each in over if len(each.work) == 1)
    causes += dict.fromkeys(
        SMALLER_WORKFORCE if (x.shop, x.date) in smaller else OWN_WORK for x in alone
    )
    first, last = short_date(min(dates)), short_date(max(dates))
    when = f"on {first}" if first == last else f"between {first} and {last}"
    verb = "is" if len(shops) == 1 else "are"
    fix = SAME_WORKFORCE * (SMALLER_WORKFORCE in causes)
    return f"{listed(shops, 5)} {verb} overbooked {when}, {', or '.join(causes)}.{fix}"
