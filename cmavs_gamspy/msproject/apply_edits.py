"""A case with the edits that were made to it in Project."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from ..domain.case import Case, Link, State
from ..domain.case_variants import daily_sizes, shop_of_sizes, with_duration
from ..domain.findings.project_edits import Difference


def with_edits(case: Case, theirs: Case, edits: Iterable[Difference]) -> Case:
    """`theirs` is the file as a case. `case` has the edits to the calendar already."""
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
            case "link", (code, before, kind):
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
                shop_now = replace(
                    shops.get(code, theirs.shop[code]), workforce=theirs.shop[code].workforce
                )
                shops[code] = shop_of_sizes(shop_now, daily_sizes(replace(shop_now, changes=new)))
            case "start" | "workdays" | "holiday", _:
                pass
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
        links=tuple(x for x in links.values() if x.job in jobs and x.predecessor in jobs),
    )


def _with(items: Mapping[Any, Any], key: Any, value: Any) -> dict[Any, Any]:
    """None takes the item out."""
    return {name: each for name, each in {**items, key: value}.items() if each is not None}
