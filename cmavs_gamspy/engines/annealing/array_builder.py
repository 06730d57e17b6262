"""Lays a problem out in arrays, and gives the two views of them that Python and Numba work on."""

import ctypes
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import Any, TypeVar

import numpy as np

from ...domain.case import SWITCHES, State
from ...domain.day_sets import DaySet, days_from, first_day, last_day
from ...domain.timing import FAR, THE_START, Gap, LinkTiming, Timing
from ...problem.problem import Crews
from ...problem.start_windows import StartWindows
from . import arrays
from .arrays import STATES, Arrays

# The link from each step of a package to the next only makes them come and go together.
ANY_START = LinkTiming(THE_START, THE_START, Gap(-FAR))
Entry = TypeVar("Entry")


@cache
def _dtype(kind: type[ctypes.Structure]) -> Any:
    return np.dtype(kind)


RECORDS = {
    _dtype(each): each
    for each in vars(arrays).values()
    if isinstance(each, type) and issubclass(each, ctypes.Structure)
}


def python_view(numpy_view: Arrays) -> Arrays:
    """The same memory, as ctypes structures and memoryviews, which plain Python reads fastest."""

    def viewed(array: Any) -> Any:
        if isinstance(array, np.void):
            return RECORDS[array.dtype].from_buffer(array.base)  # type: ignore[arg-type]
        if not array.size:
            return ()
        if array.dtype not in RECORDS:
            return memoryview(array)
        row = RECORDS[array.dtype] * array.shape[-1]
        if array.ndim == 1:
            return list(row.from_buffer(array))
        return [list(row.from_buffer(each)) for each in array]

    return Arrays(*map(viewed, numpy_view))


def build_arrays(windows: StartWindows, jobs: Sequence[int]) -> Arrays:
    """NumPy arrays for these of the problem's jobs, which are numbered afresh in this order."""
    return _Builder(windows, jobs).arrays()


class _Builder:
    def __init__(self, windows: StartWindows, jobs: Sequence[int]) -> None:
        self.windows = windows
        self.problem = problem = windows.problem
        self.width = problem.last_day + 2
        self.index = {job: index for index, job in enumerate(jobs)}
        self.timings: dict[Timing, int] = {}
        self.link_timings: dict[LinkTiming, int] = {}
        self.crews: list[tuple[int, int]] = []
        self.needs: list[tuple[int, int]] = []
        self.links: list[tuple[int, ...]] = []
        self.lists: list[int] = []
        self.views: dict[int, list[int]] = defaultdict(list)
        self.needing: dict[tuple[int, State], list[int]] = defaultdict(list)
        self.users: dict[int, dict[int, int]] = defaultdict(dict)
        for job, index in self.index.items():
            for need in problem.jobs[job].needs.items():
                self.needing[need].append(index)
            for shop, workers in problem.jobs[job].crews.items():
                self.users[shop][index] = workers
            for link in problem.links_into[job]:
                self._add_link(link.predecessor, job, link.timing)
        for steps in (steps for steps in problem.packages if steps[0] in self.index):
            for step, other in zip(steps, (*steps[1:], steps[0]), strict=True):
                self._add_link(step, other, ANY_START)

    def arrays(self) -> Arrays:
        problem, width, count = self.problem, self.width, len(self.index)
        conditions, shops = range(len(problem.conditions)), range(len(problem.shops))
        job_records = _records(arrays.Job, [self._job(job) for job in self.index])
        condition_records = _records(arrays.Condition, [*map(self._condition, conditions)])
        states = [self._condition_state(each, state) for each in conditions for state in STATES]
        subjects = [*map(self._shop_subject, shops), *map(self._condition_subject, conditions)]
        settings = _zeros(arrays.Settings, 1)
        settings["first_day"], settings["last_day"] = problem.first_day, problem.last_day
        shop_days = _zeros(arrays.ShopDay, len(shops), width)
        for shop in shops:
            shop_days["free"][shop, :-1] = problem.capacities(shop)
        condition_days = _zeros(arrays.ConditionDay, len(conditions), width)
        for bit, state in enumerate(STATES):
            allowed = day_flags((each[state] for each in self.windows.reachable), width)
            condition_days["allowed_states"] |= allowed << bit
        link_days = [_link_days(timing, width) for timing in self.link_timings]
        ends = [[*map(timing.end, range(width))] for timing in self.timings]
        rules = _zeros(arrays.Rule, len(subjects) + len(self.links) // 2 // width + 1, width)
        rules["weight"] = 1
        return Arrays(
            settings=settings[0],
            totals=_zeros(arrays.Totals, 1)[0],
            counts=_zeros(arrays.Counts, 1)[0],
            jobs=job_records,
            conditions=condition_records,
            condition_states=_records(arrays.ConditionState, states).reshape(-1, len(STATES)),
            subjects=_records(arrays.Subject, subjects),
            crews=_table(arrays.Crew, self.crews),
            needs=_table(arrays.Need, self.needs),
            links=_table(arrays.Link, self.links),
            link_days=_table(arrays.LinkDay, link_days).reshape(-1, width),
            lists=np.array(self.lists, np.int64),
            ends=np.array(ends, np.int64).reshape(-1, width),
            works=day_flags((~timing.closed for timing in self.timings), width),
            may_start=day_flags((self.windows.starts[job] for job in self.index), width),
            delay=np.zeros((count, width)),
            placements=_zeros(arrays.Placement, count),
            condition_days=condition_days,
            shop_days=shop_days,
            deferred=np.zeros(count, np.int64),
            rules=rules,
            touched=np.zeros(count, np.int64),
            changed=np.zeros(len(conditions), np.int64),
            broken=_zeros(arrays.RuleCell, rules.size),
            involved=np.zeros(count + 1, np.int64),
            together=np.zeros(count, np.int64),
            day_weights=np.zeros(width),
            start_weights=np.zeros(width),
            lightest=np.zeros((width, len(STATES))),
        )

    def _add_link(self, predecessor: int, successor: int, timing: LinkTiming) -> None:
        row = 2 * self.link_timings.setdefault(timing, len(self.link_timings))
        rule_row, column = divmod(len(self.links) // 2, self.width)
        rule_row += len(self.problem.shops) + len(self.problem.conditions)
        for view, (job, other) in enumerate([(successor, predecessor), (predecessor, successor)]):
            self.views[job].append(len(self.links))
            self.links.append((self.index[other], row + view, rule_row, column))

    def _job(self, number: int) -> dict[str, float]:
        job, starts = self.problem.jobs[number], self.windows.starts[number]
        needs = [(condition, STATES.index(state)) for condition, state in job.needs.items()]
        return {
            "duration": job.timing.duration,
            "timing": self.timings.setdefault(job.timing, len(self.timings)),
            "first_start": first_day(starts),
            "last_start": last_day(starts),
            "cost": self._money(job.cost),
            **self._crews(job.crews),
            **_listed("needs", self.needs, needs),
            **_listed("links", self.lists, self.views[number]),
        }

    def _crews(self, crews: Crews) -> dict[str, int]:
        return _listed("crews", self.crews, crews.items())

    def _money(self, cost: int) -> float:
        unit = self.problem.money_unit
        return cost * unit.numerator / unit.denominator

    def _condition(self, number: int) -> dict[str, float]:
        initial = STATES.index(self.problem.conditions[number].initial)
        return {"initial": initial, **_listed("rivals", self.lists, self.problem.rivals[number])}

    def _condition_state(self, number: int, state: State) -> dict[str, float]:
        condition = self.problem.conditions[number]
        return {"cost": self._money(condition.costs[state]), **self._crews(condition.crews[state])}

    def _shop_subject(self, shop: int) -> dict[str, float]:
        switchers = {
            number: each.crews[state][shop]
            for number, each in enumerate(self.problem.conditions)
            for state in SWITCHES
            if shop in each.crews[state]
        }
        crews = [*self.users[shop].values(), *switchers.values()]
        return self._subject(self.users[shop], switchers, len(crews) / (sum(crews) or 1))

    def _condition_subject(self, number: int) -> dict[str, float]:
        rivals = self.problem.rivals[number]
        needs = [(number, State.INACTIVE), *((each, State.ACTIVE) for each in (number, *rivals))]
        jobs = dict.fromkeys(job for need in needs for job in self.needing[need])
        return self._subject(jobs, [*rivals, number], 0)

    def _subject(
        self, jobs: Iterable[int], conditions: Iterable[int], worker_share: float
    ) -> dict[str, float]:
        return {
            "worker_share": worker_share,
            **_listed("jobs", self.lists, jobs),
            **_listed("conditions", self.lists, conditions),
        }


def day_flags(sets: Iterable[DaySet], width: int) -> Any:
    """A row for each set, with 1 on its days and 0 on the others."""
    size = width // 8 + 1
    packed = b"".join((days & days_from(0, width)).to_bytes(size, "little") for days in sets)
    rows = np.frombuffer(packed, np.uint8).reshape(-1, size)
    return np.ascontiguousarray(np.unpackbits(rows, axis=1, bitorder="little")[:, :width])


@lru_cache(maxsize=1000)
def _link_days(timing: LinkTiming, width: int) -> Any:
    """The successor's row, and the predecessor's."""
    successor = (timing.first_start, timing.last_start)
    predecessor = (timing.first_predecessor_start, timing.last_predecessor_start)
    views = (successor, predecessor)
    return np.array([[(first(day), last(day)) for day in range(width)] for first, last in views])


def _listed(name: str, entries: list[Entry], more: Iterable[Entry]) -> dict[str, int]:
    """Appends a list to the others of its kind, and gives the two fields that say where it is."""
    first = len(entries)
    entries += more
    return {f"{name}_from": first, f"{name}_to": len(entries)}


def _zeros(kind: type[ctypes.Structure], *shape: int) -> Any:
    return np.zeros(shape, _dtype(kind))


def _records(kind: type[ctypes.Structure], rows: Sequence[dict[str, float]]) -> Any:
    records = _zeros(kind, len(rows))
    for name in rows[0] if rows else ():
        records[name] = [row[name] for row in rows]
    return records


def _table(kind: type[ctypes.Structure], rows: Sequence[Any]) -> Any:
    """For a record whose fields are all whole numbers, and are given in their order."""
    return np.array(rows, np.int64).reshape(-1).view(_dtype(kind))
