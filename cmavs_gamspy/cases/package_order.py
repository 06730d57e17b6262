"""The order among a package's steps: where it is missing, and how rows can supply it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from ..domain.case import Case, Link, closure
from ..domain.errors import Place
from ..domain.phrases import listed
from ..tables.parse_context import ParseContext, quoted
from ..tables.schema import name_key

Predecessors = dict[str, list[str]]


def in_row_order(case: Case, rows: Mapping[str, Sequence[Sequence[str]]]) -> tuple[Case, list[str]]:
    """Links each row that no link joins to the rest of its package between its neighbours.

    `rows` has, for each package, the jobs made from each of its rows. Also returns the packages
    that gained links.
    """
    before, added, ordered = _predecessors(case), [], []
    for package, parts in rows.items():
        loose = _loose(parts, before)
        for earlier, later in pairwise(parts):
            if (earlier in loose or later in loose) and closure(
                earlier, before.__getitem__
            ).isdisjoint(later):
                before[later[0]].append(earlier[-1])
                added.append(Link(job=later[0], predecessor=earlier[-1]))
                ordered.append(package)
    return replace(case, links=(*case.links, *added)), list(dict.fromkeys(ordered))


def note_odd_packages(case: Case, place: Place, context: ParseContext) -> None:
    """Points out a package code that may be mistyped, and steps that nothing puts in order."""
    several = {name_key(code): code for code, steps in case.packages.items() if steps[1:]}
    for code, (step, *others) in case.packages.items() if several else ():
        # An order may well have one operation.
        if others or (step.startswith(code) and step[len(code) : len(code) + 1] in "-."):
            continue
        meant = several.get(name_key(code))
        fix = f"Did you mean {quoted(meant)}?" if meant else "Check the code."
        context.note(place, f"has only one step in the package {quoted(code)}. {fix}")
    before = _predecessors(case) if several else {}
    parts = ([[step] for step in steps] for steps in case.packages.values() if steps[1:])
    if loose := [step for each in parts for (step,) in _loose(each, before)]:
        context.note(
            place,
            f"has steps that no link ties to the rest of their package, so they may be done in "
            f"any order: {listed(loose)}. If `package` is a column of your own, give it another "
            "heading.",
        )


def _predecessors(case: Case) -> Predecessors:
    return {job: [link.predecessor for link in links] for job, links in case.links_into.items()}


def _loose(parts: Sequence[Sequence[str]], before: Predecessors) -> list[Sequence[str]]:
    """The parts that neither follow nor precede another, directly or through other jobs."""
    steps, joined = {job for part in parts for job in part}, set[str]()
    for part in parts:
        if earlier := closure(part, before.__getitem__).difference(part) & steps:
            joined.update(part, earlier)
    return [part for part in parts if joined.isdisjoint(part)]
