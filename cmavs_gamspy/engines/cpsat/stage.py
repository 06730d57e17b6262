"""One stage of the search: one measure made as small as possible, by several threads at once."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from random import Random
from threading import Event, Lock

from ...domain.outcome import Ending
from ...domain.schedule import Schedule
from ..clock import Clock
from .measures import Measure
from .neighbourhoods import Neighbourhoods
from .scope import Scope
from .solver import Cap, Solvers, Watcher
from .tactics import CORES, NEIGHBOURHOOD, NEIGHBOURHOOD_SECONDS, Tactics

# Small cases are proven before a second thread would be of use.
HEAD_START = 0.05
GLANCE = 0.02
FIRST_SIZE = 12.0


@dataclass(frozen=True, kw_only=True)
class Task:
    """`whole` is None if too large to model. A `gain` is the least fall that counts as progress."""

    measure: Measure
    caps: Sequence[Cap]
    tactics: Tactics
    whole: Scope | None
    bound: int
    gain: float = 1


@dataclass
class _Review:
    period: float
    due: float
    gap: int


class Stage:
    def __init__(
        self, task: Task, best: Schedule, nearby: Neighbourhoods, clock: Clock, seed: int
    ) -> None:
        self.task = task
        self.best = best
        self.figure = task.measure.of(best)
        self.bound = task.bound
        self.nearby = nearby
        self.clock = clock
        self.seed = seed
        self.solvers = Solvers(nearby.case)
        self.choosers = nearby.choosers_for(task.measure)
        self.sizes = [FIRST_SIZE] * len(self.choosers)
        self._patience = max(task.tactics.patience * clock.whole_limit, task.tactics.least_patience)
        self._gained_at, self._gained_figure = clock.now(), self.figure
        self._whole_solvers = Solvers(nearby.case)
        self._review: _Review | None = None
        self._lock = Lock()
        self._over = Event()

    @property
    def proven(self) -> bool:
        return self.figure <= self.bound

    def ending(self) -> Ending | None:
        if self.proven:
            return Ending.DONE
        if not self.clock.left():
            return Ending.INTERRUPT if self.clock.stop.is_set() else Ending.LIMIT
        return Ending.STALL if self.clock.now() - self._gained_at > self._patience else None

    def run(self, show: Callable[["Stage"], None]) -> Ending:
        if ending := self.ending():
            return ending
        helpers = 0 if self.clock.repeatable else max(CORES - 1, 1)
        with ThreadPoolExecutor(1 + helpers) as pool:
            threads = [pool.submit(self._lead)]
            threads += [pool.submit(self._help, number + 1) for number in range(helpers)]
            try:
                while not any(thread.done() for thread in threads) and not self._must_stop():
                    show(self)
                    self._review_whole()
                    self._over.wait(GLANCE)
            finally:
                self._over.set()
                # A solver that has not yet begun misses the first call to stop.
                while wait(threads, timeout=0.002).not_done:
                    self.solvers.stop()
                    self._whole_solvers.stop()
        for thread in threads:
            thread.result()
        return self.ending() or Ending.STALL

    def _must_stop(self) -> bool:
        """A repeatable search decides for itself, at the same step on every run."""
        if self.clock.repeatable:
            return self.clock.stop.is_set()
        return self._over.is_set() or self.ending() is not None

    def _review_whole(self) -> None:
        """A try of the whole model goes on for as long as it keeps halving the gap."""
        review, gap = self._review, self.figure - self.bound
        if review and self.clock.now() > review.due:
            if gap <= review.gap / 2:
                review.due, review.gap = self.clock.now() + review.period, gap
            else:
                self._whole_solvers.stop()

    def _going(self) -> bool:
        return not self._over.is_set() and self.ending() is None

    def _lead(self) -> None:
        random = Random(self.seed)
        seconds = self.task.tactics.first_try
        if self.clock.repeatable:
            seconds = min(seconds, self.clock.left() / 3)
        while self._going():
            if self.task.whole:
                self._try_whole(self.task.whole, seconds, random)
            until = self.clock.now() + seconds * self.task.tactics.rest
            while self._going() and self.clock.now() < until:
                self._try_neighbourhood(random)
            seconds *= 2
        self._over.set()

    def _help(self, number: int) -> None:
        random = Random(f"{self.seed} {number}")
        self._over.wait(HEAD_START)
        while self._going():
            self._try_neighbourhood(random)
        self._over.set()

    def _try_whole(self, scope: Scope, seconds: float, random: Random) -> None:
        if not self.clock.repeatable:
            self._review = _Review(seconds, self.clock.now() + seconds, self.figure - self.bound)
        outcome = self._whole_solvers.minimise(
            self.task.measure,
            scope,
            caps=self.task.caps,
            hint=self.best,
            clock=self.clock if self._review else self.clock.part(most=seconds),
            settings={**self.task.tactics.whole, "random_seed": random.getrandbits(30)},
            watcher=Watcher(self._offer, self._raise_bound),
        )
        if outcome.schedule:
            self._offer(outcome.schedule)
            if outcome.complete:
                self._raise_bound(self.task.measure.of(outcome.schedule))

    def _try_neighbourhood(self, random: Random) -> None:
        """Each kind of neighbourhood grows while it is solved in time, and shrinks when not."""
        kind = random.randrange(len(self.choosers))
        base = self.best
        outcome = self.solvers.minimise(
            self.task.measure,
            self.choosers[kind](base, round(self.sizes[kind]), random),
            caps=self.task.caps,
            hint=base,
            clock=self.clock.part(most=NEIGHBOURHOOD_SECONDS),
            settings={**NEIGHBOURHOOD, "random_seed": random.getrandbits(30)},
        )
        size = self.sizes[kind] * (1.04 if outcome.complete else 0.88)
        self.sizes[kind] = min(max(size, 3), len(self.nearby.jobs))
        if outcome.schedule:
            self._offer(outcome.schedule)

    def _offer(self, schedule: Schedule) -> None:
        figure = self.task.measure.of(schedule)
        with self._lock:
            if figure <= self.figure:
                self.best, self.figure = schedule, figure
            if self.figure <= self._gained_figure - self.task.gain:
                self._gained_at, self._gained_figure = self.clock.now(), self.figure
        self._end_if_proven()

    def _raise_bound(self, bound: int) -> None:
        self.bound = max(self.bound, bound)
        self._end_if_proven()

    def _end_if_proven(self) -> None:
        if self.proven and not self.clock.repeatable:
            self._over.set()
