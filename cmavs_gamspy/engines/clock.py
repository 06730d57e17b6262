"""The time that a search may take, shared among its parts."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, field
from threading import Event
from time import monotonic

from ..domain.errors import Notice

KEPT_FROM_LOADING = 1.0


@dataclass
class _Shared:
    """What a clock has in common with all its parts."""

    began: float
    work: float = 0
    overran: bool = False
    notices: set[Notice] = field(default_factory=set)


class Clock:
    """Counts seconds; or, if `repeatable`, work done, which is the same on every run.

    A repeatable clock still stops at the limit in seconds, and then says that it `overran`.
    `spent` are seconds of the limit that have gone already. A search `may_wait` for the fast search
    to be compiled only if there is an `on_notice` to tell the user so.
    """

    def __init__(
        self,
        limit: float,
        stop: Event | None = None,
        repeatable: bool = False,
        spent: float = 0,
        on_notice: Callable[[Notice], object] | None = None,
    ) -> None:
        self.whole_limit = limit
        self.stop = stop or Event()
        self.repeatable = repeatable
        self.may_wait = on_notice is not None
        self._on_notice = on_notice
        self._shared = _Shared(monotonic() - spent)
        self._end = limit
        self._is_cut_short: Callable[[], bool] = lambda: False

    def now(self) -> float:
        return self._shared.work if self.repeatable else monotonic() - self._shared.began

    def charge(self, work: float) -> None:
        self._shared.work += work

    def give_back(self, seconds: float) -> None:
        """These seconds no longer count toward the limit, for this clock or any related one."""
        self._shared.began += seconds

    @contextmanager
    def loading(self) -> Iterator[None]:
        """The time in the block counts, but never takes the last moments of what was left."""
        began, left = monotonic(), self.seconds_left() if self.repeatable else self.left()
        yield
        self.give_back(max(monotonic() - began - max(left - KEPT_FROM_LOADING, 0), 0))

    def left(self) -> float:
        if self.stop.is_set() or self._is_cut_short():
            return 0
        left = max(self._end - self.now(), 0)
        if left and not self.seconds_left():
            self._shared.overran = True
            return 0
        return left

    def seconds_left(self) -> float:
        return max(self._shared.began + self.whole_limit - monotonic(), 0)

    @property
    def overran(self) -> bool:
        return self.repeatable and self._shared.overran

    def part(self, share: float = 1, most: float = float("inf")) -> "Clock":
        """A clock that ends after this share of the time left, and within `most` seconds."""
        part = copy(self)
        part._end = self.now() + min(self.left() * share, most)
        return part

    def until(self, is_cut_short: Callable[[], bool]) -> "Clock":
        part = copy(self)
        part._is_cut_short = is_cut_short
        return part

    def without_waiting(self) -> "Clock":
        part = copy(self)
        part.may_wait = False
        return part

    def notify(self, notice: Notice) -> None:
        """Tells the user, once in a run."""
        if self._on_notice and notice not in self._shared.notices:
            self._shared.notices.add(notice)
            self._on_notice(notice)
