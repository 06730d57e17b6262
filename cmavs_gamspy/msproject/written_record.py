"""What a Project file said when cmavs wrote it, as a short digest of each fact.

With it, an edit made in Project can be told from one made in the case since.
"""

import re
from base64 import b32encode
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from datetime import date
from functools import lru_cache
from hashlib import sha256
from typing import Any

from ..domain.calendar import WEEKDAYS, Calendar
from ..domain.case import MOST_DAYS, Event, Job, Link, code_key
from ..domain.case_variants import daily_sizes, size_runs
from ..domain.digest import plan_stamp
from ..domain.given_days import Elapsed, given_date, own_date
from ..domain.shop import Shop
from ..domain.timeline import Timeline
from . import fields
from .names import task_name
from .shop_calendars import unusual_dates
from .xml_document import Project
from .xml_part import Part

# What a fact is about, such as ("crew", job, shop). A fact that is absent is None.
Key = tuple[str, ...]
Facts = dict[Key, Any]
DAYS = ("earliest", "latest", "due", "pin", "finish_by")
MAY_BE_DELETED = ("crew", "link", "package")
PRESENT = "present"
DIGEST_LENGTH = 5
NOTES_MARK = "cmavs reads this to find your edits. Leave it as it is: "
WHOLE = re.compile(r"\[([a-z2-7]+)\]")
STAMP = re.compile(r"\(plan([0-9a-f]+),openfrom(\d{4}-\d\d-\d\d)\)")
BESIDE_MARK = "beside"
LONGEST_NOTES = 30_000


def job_facts(job: Job, links: Iterable[Link]) -> Facts:
    code = job.code
    plain = ("duration", "priority", "value", "mandatory", *DAYS)
    return {
        ("job", code): True,
        ("name", code): task_name(job),
        ("cost", code): round(job.cost * fields.COST_SCALE) / fields.COST_SCALE,
        **{(name, code): getattr(job, name) for name in plain},
        ("package", code): job.package or None,
        **crew_facts(("crew", code), job.crews),
        # No lag is no lag, elapsed or not.
        **{("link", code, link.predecessor, link.type): link.min_lag or 0 for link in links},
    }


def crew_facts(owner: Key, crews: Mapping[str, float]) -> Facts:
    return {(*owner, shop): workers for shop, workers in crews.items() if workers}


def calendar_facts(calendar: Calendar) -> Facts:
    return {
        ("start",): calendar.date_of(1),
        ("workdays",): calendar.workdays,
        **{("holiday", str(when)): True for when in sorted(calendar.holidays)},
    }


def shop_facts(shops: Iterable[Shop]) -> Facts:
    return {("workforce", shop.code): tuple(size_runs(daily_sizes(shop))) for shop in shops}


def shop_calendar_facts(shops: Iterable[Shop], calendar: Calendar) -> Facts:
    facts: Facts = {}
    for shop in shops:
        rests = (day for day in calendar.workdays if day not in shop.workdays)
        facts |= {("rest day", shop.code, day): True for day in rests}
        dates = sorted(unusual_dates(shop, calendar).items())
        facts |= {("opening", shop.code, str(when)): is_open for when, is_open in dates}
    return facts


def task_calendar_facts(week: Collection[str], exceptions: Mapping[date, bool]) -> Facts:
    days = [day for day in WEEKDAYS if day in week]
    dates = [f"{when}{'+' * is_open}" for when, is_open in sorted(exceptions.items())]
    return {("task calendar", *days, *dates): True}


def event_facts(events: Iterable[Event], calendar: Calendar) -> Facts:
    facts: Facts = {}
    for event in events:
        facts["event", event.code] = own_date(event.day, calendar)
        facts["event name", event.code] = task_name(event)
    return facts


def project_notes(plan: Timeline, calendars: Facts) -> str:
    """For the task that stands for the whole project."""
    case, today = plan.case, plan.schedule.open_from
    facts = calendar_facts(case.calendar) | shop_facts(case.shops) | calendars
    facts |= shop_calendar_facts(case.shops, case.calendar)
    facts |= {("milestone", event.code): True for event in case.events}
    for uid, shop in enumerate(case.shops, start=1):
        facts["resource", str(uid)] = shop.code
        for run in facts["workforce", shop.code]:
            facts[size_key(shop.code, run.from_day, case.calendar)] = run.workforce
    facts |= {("job", code): True for code in plan.schedule.starts}
    text = record_text(facts, case.calendar, LONGEST_NOTES) or ""
    beside = f" ({BESIDE_MARK})" * any(shop.loans for shop in case.shops)
    return f"{NOTES_MARK}{text} (plan {plan_stamp(plan)}, open from {plan.date(today)}){beside}"


def record_text(facts: Facts, calendar: Calendar, longest: int = fields.LONGEST_NAME) -> str | None:
    """None if it is too long for its field."""
    given = {key: value for key, value in facts.items() if value is not None}
    present: Facts = {key: PRESENT for key in given if key[0] in MAY_BE_DELETED}
    for pairs in ([*given.items(), *present.items()], [*given.items()]):
        text = f"[{''.join(_digest(key, value, calendar) for key, value in pairs)}]"
        if 2 < len(text) <= longest:
            return text
    return None


def size_key(shop: str, day: int, calendar: Calendar) -> Key:
    return "size", shop, str(_date(calendar, day)) if day > 1 else ""


class Record:
    """`calendar` numbers the days of the facts that it is asked about."""

    def __init__(self, digests: str, calendar: Calendar) -> None:
        starts = range(0, len(digests), DIGEST_LENGTH)
        self.digests = {digests[start : start + DIGEST_LENGTH] for start in starts}
        self.calendar = calendar

    def holds(self, key: Key, value: Any) -> bool:
        # Earlier releases knew a day only by its working date, not by the date that was typed.
        forms = (value, int(value)) if given_date(value) else (value,)
        return any(_digest(key, form, self.calendar) in self.digests for form in forms)

    def had(self, key: Key, value: Any) -> bool:
        """Whether the fact was there: with this value, or for crews and links with any."""
        return self.holds(key, value) or (key[0] in MAY_BE_DELETED and self.holds(key, PRESENT))

    def date_near(self, key: Key, when: date) -> date | None:
        """The date that was written. A digest can only be tried, so the nearest go first."""
        days = (when.toordinal() + sign * n for n in range(MOST_DAYS) for sign in (1, -1))
        dates = (date.fromordinal(day) for day in days if 0 < day <= date.max.toordinal())
        return next((each for each in dates if self.holds(key, each)), None)

    def sizes_written(self, one: Shop, other: Shop) -> list[float]:
        """A shop's workforce by day, as far as it can be pieced together from two later ones."""
        runs = [run for shop in (one, other) for run in size_runs(daily_sizes(shop))]
        sizes = daily_sizes(one)
        for day in sorted({run.from_day for run in runs}):
            key = size_key(one.code, day, self.calendar)
            for size in {run.workforce for run in runs if self.holds(key, run.workforce)}:
                sizes[day - 1 :] = [size] * (len(sizes) - day + 1)
        return sizes


def record_of(project: Project, task: Part, calendar: Calendar) -> Record | None:
    found = project.has_our(fields.RECORD) and WHOLE.fullmatch(task.custom_text(fields.RECORD))
    return Record(found[1], calendar) if found else None


def project_record(project: Project, calendar: Calendar) -> Record | None:
    found = WHOLE.match(_our_notes(project))
    return Record(found[1], calendar) if found else None


def written_stamp(project: Project) -> tuple[str, date | None]:
    """The stamp of the plan that the file was made from, and that plan's first open date."""
    with suppress(ValueError):
        if found := STAMP.search(_our_notes(project)):
            return found[1], date.fromisoformat(found[2])
    return "", None


def was_made_beside_others(project: Project) -> bool:
    return f"({BESIDE_MARK})" in _our_notes(project)


def _our_notes(project: Project) -> str:
    """Without spaces, as Project may break a long line anywhere."""
    top = next((task for task in project.parts("Tasks/Task") if task.uid == "0"), None)
    return "".join(top.text("Notes").partition(NOTES_MARK)[2].split()) if top else ""


def _digest(key: Key, value: Any, calendar: Calendar) -> str:
    """Days count by their dates, which a new holiday leaves as they were."""
    if key[0] in DAYS and isinstance(value, int) and (key[0], value) != ("earliest", 1):
        value = given_date(value) or _date(calendar, value)
    elif isinstance(value, Elapsed):
        value = repr(value)
    elif key[0] == "workforce":
        value = [
            (r.from_day > 1 and _date(calendar, r.from_day), float(r.workforce)) for r in value
        ]
    elif isinstance(value, int | float):
        value = float(value)
    text = f"{[code_key(part) for part in key]} {value}"
    return b32encode(sha256(text.encode()).digest()[:5]).decode().lower()[:DIGEST_LENGTH]


@lru_cache(maxsize=4096)
def _date(calendar: Calendar, day: int) -> date:
    return calendar.date_of(day)
