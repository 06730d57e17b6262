"""One stage of the search: one objective minimised, by several threads at once."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from itertools import cycle
from random import Random
from threading import Event, Lock

from ...domain.goals import Ending
from ...problem.problem import Solution
from ..annealing.annealer import Annealer, Cooling
from ..annealing.shortener import Shortener
from ..clock import Clock
from ..fast_search import fast_steps
from .neighbourhoods import Neighbourhoods
from .objectives import LinearObjective, Measure
from .parameters import BY_CORES, CORES, LEAN, NEIGHBOURHOOD_SECONDS, StageParameters
from .solver import SolveCallbacks, SolverPool, UpperBound
from .subproblem import Subproblem

# Small cases are proven before a second thread would be of use.
HEAD_START = 0.05
POLL_SECONDS = 0.02
# Each run of annealing is so many times as long as the last.
RUN_GROWTH = 1.5
FIRST_NEIGHBOURHOOD_JOBS = 25.0


@dataclass(frozen=True, kw_only=True)
class StageTask:
    """`whole` is None if it is too large to model. `gain` is the least fall that is progress.

    Of two solutions that are equally good, the one with fewer jobs `moved` is kept. Every run
    of annealing takes the next of the `coolings`. With none, it brings the finish forward.
    """

    objective: LinearObjective
    moved: LinearObjective
    caps: Sequence[UpperBound]
    parameters: StageParameters
    whole: Subproblem | None
    bound: int
    gain: int = 1
    annealer: Callable[[Random], Annealer] | None = None
    coolings: tuple[Cooling, ...] = ()


@dataclass
class _Searcher:
    """The state of one thread."""

    random: Random
    runs: int = 0
    annealer: Annealer | None = None


@dataclass
class _Review:
    """When a try of the whole model is next looked at, and the gap at the last look."""

    period: float
    due: float
    gap: int


class Stage:
    def __init__(
        self,
        task: StageTask,
        best: Solution,
        neighbourhoods: Neighbourhoods,
        clock: Clock,
        seed: int,
    ) -> None:
        self.task = task
        self.best = best
        self.figure = task.objective.of(best)
        self.bound = task.bound
        self.neighbourhoods = neighbourhoods
        self.clock = clock
        self.seed = seed
        self.solvers = SolverPool(neighbourhoods.problem)
        self._size = FIRST_NEIGHBOURHOOD_JOBS
        self._patience = max(
            task.parameters.patience * clock.whole_limit, task.parameters.least_patience
        )
        self._gained_at, self._gained_figure = clock.now(), self.figure
        self._whole_solvers = SolverPool(neighbourhoods.problem)
        self._review: _Review | None = None
        self._coolings = cycle(task.coolings)
        self._annealing = 0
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
        waited = self.clock.now() - self._gained_at
        return Ending.STALL if waited > self._patience and not self._annealing else None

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
                    self._over.wait(POLL_SECONDS)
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
        """Whether to stop the threads. A repeatable one stops itself, always at the same step."""
        if self.clock.repeatable:
            return self.clock.stop.is_set()
        return self._over.is_set() or self.ending() is not None

    def _review_whole(self) -> None:
        """Stops a try of the whole model once it no longer halves the gap in each period."""
        review, gap = self._review, self.figure - self.bound
        if review and self.clock.now() > review.due:
            if 2 * gap <= review.gap:
                review.due, review.gap = self.clock.now() + review.period, gap
            else:
                self._whole_solvers.stop()

    def _going(self) -> bool:
        return not self._over.is_set() and self.ending() is None

    def _running(self) -> bool:
        return not self._over.is_set()

    def _lead(self) -> None:
        parameters, searcher = self.task.parameters, _Searcher(Random(self.seed))
        # A case of few jobs is soon proven, and one of many seldom is.
        seconds = parameters.first_try * min(max(100 / (len(self.neighbourhoods.jobs) + 1), 0.4), 2)
        if self.task.annealer or self.clock.repeatable:
            seconds = min(seconds, self.clock.left() / 3)
        while self._going():
            if self.task.whole:
                self._try_whole(self.task.whole, seconds, searcher.random)
            until = self.clock.now() + seconds * parameters.rest
            while self._going() and self.clock.now() < until:
                self._search_locally(searcher)
            seconds *= 2
        self._over.set()

    def _help(self, number: int) -> None:
        searcher = _Searcher(Random(f"{self.seed} {number}"))
        self._over.wait(HEAD_START)
        while self._going():
            self._search_locally(searcher)
        self._over.set()

    def _search_locally(self, searcher: _Searcher) -> None:
        if self.task.annealer and (self.clock.repeatable or fast_steps(self.clock)):
            searcher.annealer = searcher.annealer or self.task.annealer(searcher.random)
            self._try_annealing(searcher, searcher.annealer)
        else:
            self._try_neighbourhood(searcher.random)

    def _try_annealing(self, searcher: _Searcher, annealer: Annealer) -> None:
        task, start = self.task, self.best
        seconds = max(len(self.neighbourhoods.jobs) * task.parameters.first_run, 0.02)
        seconds *= RUN_GROWTH**searcher.runs
        searcher.runs += 1
        # Time that is too short for two runs is better spent on one.
        clock = self.clock.part(0.95, most=seconds * (1 if 2 * seconds < self.clock.left() else 3))
        # A large case's run shows its gain only at its end, so it is not taken for a stall.
        self._annealing += not task.whole
        if task.coolings:
            found = annealer.anneal(start, next(self._coolings), clock, self._running)
        else:
            found = Shortener(annealer, searcher.random).shorten(start, clock, self._running)
        if all(objective.of(found) <= most for objective, most in task.caps):
            self._offer(found)
        self._annealing -= not task.whole

    def _try_whole(self, subproblem: Subproblem, seconds: float, random: Random) -> None:
        if not self.clock.repeatable:
            self._review = _Review(seconds, self.clock.now() + seconds, self.figure - self.bound)
        # Cores are of no use for a single figure, such as the finish day.
        settings = LEAN if Measure.FINISH in self.task.objective.by_kind else BY_CORES
        outcome = self._whole_solvers.minimise(
            self.task.objective,
            subproblem,
            caps=self.task.caps,
            hint=self.best,
            clock=self.clock if self._review else self.clock.part(most=seconds),
            settings={**settings, "random_seed": random.getrandbits(30)},
            callbacks=SolveCallbacks(self._offer, self._raise_bound),
        )
        if outcome.solution:
            self._offer(outcome.solution)
            if outcome.complete:
                self._raise_bound(self.task.objective.of(outcome.solution))

    def _try_neighbourhood(self, random: Random) -> None:
        """Solves one neighbourhood. The next grows if that is done in time, or else shrinks."""
        if not self.neighbourhoods.jobs:
            self.clock.charge(POLL_SECONDS)
            self._over.wait(POLL_SECONDS)
            return
        base, objective = self.best, self.task.objective
        outcome = self.solvers.minimise(
            objective,
            self.neighbourhoods.choose(objective, base, round(self._size), random),
            caps=self.task.caps,
            hint=base,
            clock=self.clock.part(most=NEIGHBOURHOOD_SECONDS),
            settings={**BY_CORES, "random_seed": random.getrandbits(30)},
        )
        if outcome.solution:
            self._offer(outcome.solution)
        size = self._size * (1.04 if outcome.complete else 0.88)
        self._size = min(max(size, 3), len(self.neighbourhoods.jobs))

    def _offer(self, solution: Solution) -> None:
        figure, moved = self.task.objective.of(solution), self.task.moved.of
        with self._lock:
            if (figure, moved(solution)) <= (self.figure, moved(self.best)):
                self.best, self.figure = solution, figure
            if self.figure <= self._gained_figure - self.task.gain:
                self._gained_at, self._gained_figure = self.clock.now(), self.figure
        self._end_if_proven()

    def _raise_bound(self, bound: int) -> None:
        self.bound = max(self.bound, bound)
        self._end_if_proven()

    def _end_if_proven(self) -> None:
        if self.proven and not self.clock.repeatable:
            self._over.set()
