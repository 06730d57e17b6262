"""The dates and marks of a list's summaries and milestones, as they bind its jobs."""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any

from ...domain.calendar import Calendar
from ...domain.given_days import Elapsed
from .links import ListLink, Network

Fields = dict[str, Any]
FINISH_LIMITS = ("due", "finish_by")


def pass_dates_on(
    fields: Mapping[str, Fields],
    network: Network,
    removed: Sequence[tuple[str, Sequence[ListLink], Sequence[ListLink]]],
    calendar: Calendar,
) -> None:
    """Tightens the `fields` of each row, by its key. A milestone is reached as its day begins."""
    for group in network.groups.keys() & fields.keys():
        for key in network.groups[group]:
            _not_before(fields[key], fields[group].get("earliest") or fields[group].get("pin") or 1)
            for name in fields[group].keys() & FINISH_LIMITS:
                _by(fields[key], name, fields[group][name])
            for name in fields[group].keys() & {"priority", "mandatory", "deferred"}:
                fields[key].setdefault(name, fields[group][name])
    for point, into, out_of in removed:
        own = fields[point]
        day = max(own.get("earliest", 1), own.get("pin", 1))
        for link in out_of if own.get("deferred") else ():
            fields[link.job].setdefault("deferred", own["deferred"])
        for link in into if own.get("mandatory") else ():
            fields[link.before]["mandatory"] = True
        # What comes before the point already keeps it from being sooner than day 1.
        for link in out_of if day > 1 or not into else ():
            first = _after(day, link.min_lag, calendar)
            lasts = network.durations.get(link.job, 0) if link.type[1] == "F" else 0
            _not_before(fields[link.job], first - lasts if lasts else first)
        limits = {name: own[name] for name in own.keys() & FINISH_LIMITS}
        if starts := [own[name] for name in ("pin", "latest") if name in own]:
            _by(limits, "due", min(starts))
        for link in into:
            lasts = network.durations.get(link.before, 0) if link.type[0] == "S" else 0
            for name, last in limits.items():
                by = _after(last, -link.min_lag, calendar, isinstance(link.min_lag, Elapsed))
                _by(fields[link.before], name, by + lasts if lasts else by)


def _after(day: int, lag: int, calendar: Calendar, is_elapsed: bool = False) -> int:
    if not lag:
        return day
    if not (is_elapsed or isinstance(lag, Elapsed)):
        return day + lag
    when = calendar.date_of(day) + timedelta(days=lag)
    return calendar.day_on_or_after(when) if lag > 0 else calendar.day_on_or_before(when)


def _not_before(fields: Fields, day: int) -> None:
    if day > fields.get("earliest", 1):
        fields["earliest"] = day


def _by(fields: Fields, name: str, day: int) -> None:
    fields[name] = min(fields.get(name, day), day)
