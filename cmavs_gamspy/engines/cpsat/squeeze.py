"""Makes room in a schedule for one more job, at a low price in the value of others."""

from random import Random

from ...domain.schedule import Schedule
from ...domain.windows import Windows
from ..clock import Clock
from .annealing import Annealer, Heat

# It draws only on the jobs that the squeeze has put out, so the rest of the schedule stays.
SQUEEZING = Heat(price=1500, first=400, last=50, left_out_share=1)


class Squeezer:
    def __init__(self, windows: Windows, schedule: Schedule) -> None:
        self.case = windows.case
        self.schedule = schedule
        self.annealer = Annealer(windows, Random(0))

    def with_job(self, job: str, start: Schedule, clock: Clock) -> Schedule | None:
        """`start` is the schedule, or one that has the job already. The budget is not heeded."""
        if job not in self.annealer.packed.codes:
            return None
        wanted = self.case.with_predecessors([job])
        allowed = wanted.union(self.schedule.starts)
        found = self.annealer.anneal(start, SQUEEZING, clock, wanted=wanted, allowed=allowed)
        return found if job in found.starts else None
