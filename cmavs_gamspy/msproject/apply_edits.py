"""A case with the edits that were made to it in Project."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from ..domain.case import Case, Event, Link, State, code_key
from ..domain.case_variants import daily_sizes, shop_of_sizes, with_duration
from ..domain.findings.project_edits import Difference
from ..domain.given_days import GivenDay, given_date
from ..domain.shop import Shop, WorkforceChange
from .dated_days import with_dated_changes
from .shop_calendars import with_opening, with_rest_day


def with_edits(case: Case, theirs: Case, edits: Sequence[Difference]) -> Case:
    """`theirs` is the file as a case. `case` has the edits to the calendar already.

    A day that names an event has its old number until the case is read again.
    """
    events = _edited_events(case, theirs, edits)
    jobs, shops, conditions = dict(case.job), dict(case.shop), dict(case.condition)
    links = {(link.job, link.predecessor, link.type): link for link in case.links}
    for edit in edits:
        new = edit.in_project
        match edit.kind, edit.names:
            case "job" | "inactive" | "heading", (code,):
                jobs = _with(jobs, code, new)
            case "name", (code,):
                jobs[code] = replace(jobs[code], description=theirs.job[code].description)
            case "duration", (code,):
                jobs[code] = with_duration(jobs[code], new)
            case "crew", (code, shop):
                jobs[code] = replace(jobs[code], crews=_with(jobs[code].crews, shop, new))
            case "need", (code, condition):
                jobs[code] = replace(jobs[code], needs=_with(jobs[code].needs, condition, new))
            case "link" | "bridge", (code, before, kind, *_):
                link = links.get(
                    (code, before, kind), Link(job=code, predecessor=before, type=kind)
                )
                changed = None if new is None else replace(link, min_lag=new)
                links = _with(links, (code, before, kind), changed)
            case "switch crew", (code, state, shop):
                crews = _with(conditions[code].crews_in(State(state)), shop, new)
                changes: dict[str, Any] = {f"{state}_crews": crews}
                conditions[code] = replace(conditions[code], **changes)
            case "workforce", (code,):
                shop_now = shops.get(code, Shop(code=code, workforce=0))
                shops[code] = _with_sizes(shop_now, theirs.shop[code], new, case)
            case "rest day", (code, weekday):
                shops[code] = with_rest_day(shops.get(code, theirs.shop[code]), weekday, bool(new))
            case "opening", (code, first, last):
                dates = date.fromisoformat(first), date.fromisoformat(last)
                shop_now = shops.get(code, theirs.shop[code])
                shops[code] = with_opening(shop_now, *dates, new, case.calendar)
            case "start" | "workdays" | "holiday" | "event" | "event name", _:
                pass
            case "package", (code,):
                jobs[code] = replace(jobs[code], package=new or "")
            case "after event", (code,):
                event = events.get(code_key(new or ""))
                jobs[code] = replace(jobs[code], earliest=_day_of(event) if event else 1)
            case column, (code,):
                jobs[code] = replace(jobs[code], **{column: new})
    # A new crew may name a shop that the case has dropped since the file was written.
    used = {shop for job in jobs.values() for shop in job.crews}
    shops |= {code: shop for code, shop in theirs.shop.items() if code in used - shops.keys()}
    return replace(
        case,
        jobs=tuple(jobs.values()),
        shops=tuple(shops.values()),
        conditions=tuple(conditions.values()),
        events=tuple(events.values()),
        links=tuple(x for x in links.values() if x.job in jobs and x.predecessor in jobs),
    )


def _edited_events(case: Case, theirs: Case, edits: Sequence[Difference]) -> dict[str, Event]:
    """By the keys of their codes."""
    events, in_file = ({code_key(x.code): x for x in each.events} for each in (case, theirs))
    for edit in (edit for edit in edits if edit.kind in ("event", "event name")):
        new = in_file[key := code_key(edit.names[0])]
        if edit.kind == "event":
            events[key] = replace(events.get(key, new), day=new.day)
        else:
            events[key] = replace(events[key], description=new.description)
    return events


def _day_of(event: Event) -> GivenDay:
    return GivenDay(max(event.day, 1), given_date(event.day), event.code)


def _with_sizes(shop: Shop, in_file: Shop, runs: tuple[WorkforceChange, ...], case: Case) -> Shop:
    """A span that still begins or ends on the same day keeps the date or event given for it."""
    spans = (*in_file.changes, *shop.changes)
    shop = replace(shop, workforce=in_file.workforce)
    shop = shop_of_sizes(shop, daily_sizes(replace(shop, changes=runs)))
    firsts, lasts = [span.from_day for span in spans], [span.to_day for span in spans]
    return with_dated_changes(shop, case.calendar, firsts, lasts)


def _with(items: Mapping[Any, Any], key: Any, value: Any) -> dict[Any, Any]:
    """None takes the item out."""
    return {name: each for name, each in {**items, key: value}.items() if each is not None}
