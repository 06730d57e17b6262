"""Where a job's days fall, given its start, and which starts a link allows.

`Problem` and `Timeline` both get their days from here. The checker and GAMS work them out for
themselves.
"""

from dataclasses import dataclass

from .day_sets import DaySet, days_between, days_from, starts_within

# Stands for "no limit": it is further away than any day that a case can name.
FAR = 10**6


@dataclass(frozen=True)
class Timing:
    """The days of a job that has `duration` days of work.

    A job holds its crews on its work days, and needs its conditions over its whole span.
    """

    duration: int

    def finish(self, start: int) -> int:
        return start + self.duration - 1

    def end(self, start: int) -> int:
        """The day after the finish."""
        return self.finish(start) + 1

    def last_start(self, finish_by: int) -> int:
        return finish_by - self.duration + 1

    def span(self, start: int) -> range:
        return range(start, self.end(start))

    def pieces(self, start: int) -> list[range]:
        """The unbroken runs of work days."""
        return [self.span(start)]

    def work_days(self, start: int) -> list[int]:
        return [day for piece in self.pieces(start) for day in piece]

    def starts_working_within(self, days: DaySet) -> DaySet:
        """The starts whose work days are all among these days."""
        return starts_within(days, self.duration)

    def starts_spanning_within(self, days: DaySet) -> DaySet:
        """The starts whose whole span lies among these days."""
        return starts_within(days, self.duration)

    def starts_spanning(self, day: int) -> DaySet:
        """The starts whose span includes this day."""
        return days_from(self.last_start(day), day)


@dataclass(frozen=True)
class LinkTiming:
    """The starts that a link allows each of its two jobs, given the start of the other.

    The successor starts from `least` to `most` days after the predecessor starts.
    """

    least: int
    most: int = FAR

    def first_start(self, predecessor_start: int) -> int:
        return predecessor_start + self.least

    def last_start(self, predecessor_start: int) -> int:
        return predecessor_start + self.most

    def first_predecessor_start(self, start: int) -> int:
        return start - self.most

    def last_predecessor_start(self, start: int) -> int:
        return start - self.least

    @property
    def has_max_lag(self) -> bool:
        return self.most < FAR

    def allows(self, predecessor_start: int, start: int) -> bool:
        return self.first_start(predecessor_start) <= start <= self.last_start(predecessor_start)

    def starts(self, predecessor_start: int, among: DaySet) -> DaySet:
        first, last = self.first_start(predecessor_start), self.last_start(predecessor_start)
        return days_between(among, first, last)

    def predecessor_starts(self, start: int, among: DaySet) -> DaySet:
        first, last = self.first_predecessor_start(start), self.last_predecessor_start(start)
        return days_between(among, first, last)
