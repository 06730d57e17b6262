"""The steps of a package in a form, and how links and dates follow when their order changes."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from ....domain.case import code_key
from .line import Line

# These bound the package as a whole, so they belong to whichever step is first, or last.
DAYS_OF_END = {"S": ("earliest",), "F": ("due", "finish_by")}


@dataclass(eq=False)
class Step:
    """A job with its rows. A plain job is a single step.

    `wait` is its link to the step before, if it has one, and `links` are those to its other
    predecessors. `successors` are the links from it to jobs outside the package.
    `formulas` are the columns of its own row that a formula gives.
    """

    job: Line
    crews: list[Line] = field(default_factory=list)
    needs: list[Line] = field(default_factory=list)
    links: list[Line] = field(default_factory=list)
    successors: list[Line] = field(default_factory=list)
    wait: Line | None = field(default_factory=lambda: new_wait())
    formulas: frozenset[str] = frozenset()

    @property
    def known_as(self) -> str:
        """The code by which other rows know it, until they follow a new code."""
        return self.job.was["job"] if self.job.was else self.job["job"]

    def holds(self, line: Line) -> bool:
        return line in (
            self.job,
            self.wait,
            *self.crews,
            *self.needs,
            *self.links,
            *self.successors,
        )


def new_wait() -> Line:
    return Line({"type": "FS", "min_lag": "", "max_lag": ""})


def reorder(steps: list[Step], order: list[Step]) -> None:
    """Gives the steps this order, which may add some and leave some out.

    What was tied to the package's start or finish stays so.
    """
    inside = {code_key(step.known_as) for step in steps}

    def is_outside(link: Line) -> bool:
        return code_key(link["predecessor"]) not in inside

    for end, old, new in (("S", steps[0], order[0]), ("F", steps[-1], order[-1])):
        if old is not new:
            _hand_on_end(end, old, new, is_outside)
    for place, gone in ((n, step) for n, step in enumerate(steps) if step not in order):
        after = next((step for step in steps[place:] if step in order), order[-1])
        before = next((step for step in steps[place::-1] if step in order), order[0])
        _hand_on(filter(is_outside, gone.links), gone.links, after.links, "predecessor")
        _hand_on(gone.successors, gone.successors, before.successors, "job")
        for step in order:
            key = code_key(gone.known_as)
            step.links[:] = [x for x in step.links if code_key(x["predecessor"]) != key]
    steps[:] = order


def _hand_on_end(end: str, old: Step, new: Step, is_outside: Callable[[Line], bool]) -> None:
    links = (link for link in old.links if link["type"].endswith(end) and is_outside(link))
    _hand_on(links, old.links, new.links, "predecessor")
    successors = (link for link in old.successors if link["type"].startswith(end))
    _hand_on(successors, old.successors, new.successors, "job")
    for column in DAYS_OF_END[end]:
        if old.job[column] and not new.job[column] and column not in old.formulas | new.formulas:
            new.job[column], old.job[column] = old.job[column], ""


def _hand_on(links: Iterable[Line], source: list[Line], target: list[Line], other: str) -> None:
    """A link stays where it is if the target has one of its type with the same job."""
    for link in list(links):
        if not any((x[other], x["type"]) == (link[other], link["type"]) for x in target):
            source.remove(link)
            target.append(link)
