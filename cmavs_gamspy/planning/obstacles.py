"""What stands in the way of an earlier start, with the rest of a schedule as it is."""

from collections import defaultdict
from collections.abc import Iterator

from ..domain.case import Case, Job, Link, State
from ..domain.lags import start_lags
from ..domain.load import crews_at_work, shop_loads
from ..domain.rules import Rule
from ..domain.schedule import Schedule
from ..domain.words import count, day_list, link_words, listed

Obstacle = tuple[Rule, str | Link]


class Obstacles:
    def __init__(self, case: Case, schedule: Schedule) -> None:
        self.case = case
        self.starts = dict(schedule.starts)
        self.conditions = schedule.conditions
        loads = shop_loads(case, schedule)
        self.spare = {
            shop.code: [0]
            + [shop.workforce_on(d) - loads[shop.code][d - 1] for d in case.day_numbers]
            for shop in case.shops
        }

    def schedule(self) -> Schedule:
        return Schedule(dict(self.starts), self.conditions)

    def on(self, job: Job, start: int) -> Iterator[Obstacle]:
        """For a start before the job's own, and within its window."""
        for link in (*self.case.links_into[job.code], *self.case.links_from[job.code]):
            moved = {link.job: self.starts.get(link.job), job.code: start}
            if (after := moved[link.job]) is not None:
                gap = after - (moved.get(link.predecessor) or self.starts[link.predecessor])
                least, most = start_lags(link, self.case.job)
                if gap < least or (most is not None and gap > most):
                    yield Rule.LINK, link
        new_days = range(start, min(start + job.duration, self.starts[job.code]))
        for code, state in job.needs.items():
            if any(self.conditions[code][day - 1] != state for day in new_days):
                yield Rule.NEED, code
        for shop, workers in job.crews.items():
            if any(self.spare[shop][day] < workers for day in new_days):
                yield Rule.WORKFORCE, shop

    def bring_forward(self) -> int:
        """Moves each job, in turn, to its first free day. Returns the days gained in all."""
        gained = 0
        for code, start in sorted(self.starts.items(), key=lambda pair: pair[1]):
            job = self.case.job[code]
            free = (day for day in range(job.earliest, start) if not any(self.on(job, day)))
            if (day := next(free, None)) is not None:
                for shop, workers in job.crews.items():
                    for offset in range(job.duration):
                        self.spare[shop][start + offset] += workers
                        self.spare[shop][day + offset] -= workers
                self.starts[code] = day
                gained += start - day
        return gained

    def words(self, code: str) -> list[str]:
        job = self.case.job[code]
        barred: dict[Obstacle | None, list[int]] = defaultdict(list)
        for start in range(job.earliest, self.starts[code]):
            found: list[Obstacle | None] = list(self.on(job, start))
            for obstacle in found or [None]:
                barred[obstacle].append(start)
        lines = [f"Not before day {job.earliest}: that is its earliest start."] * (job.earliest > 1)
        for cause, days in sorted(barred.items(), key=lambda pair: pair[1][-1]):
            if cause is None:
                lines.append(f"Nothing stops a start on {day_list(days)}.")
            else:
                lines.append(f"Not on {day_list(days)}: {self._cause(job, cause, days)}.")
        return lines

    def _cause(self, job: Job, obstacle: Obstacle, starts: list[int]) -> str:
        rule, what = obstacle
        if isinstance(what, Link):
            other = what.predecessor if what.job == job.code else what.job
            start = self.starts[other]
            runs = day_list(range(start, start + self.case.job[other].duration))
            return f"{link_words(what)}, and {other} runs on {runs}"
        days = range(starts[0], min(starts[-1] + job.duration, self.starts[job.code]))
        if rule == Rule.NEED:
            state = job.needs[what]
            wrong = [day for day in days if self.conditions[what][day - 1] != state]
            holders = listed(self._holding(what, state, wrong), most=6)
            reason = f", for the sake of {holders}" if holders else ""
            return f"it needs {what} {state}, which it is not on {day_list(wrong)}{reason}"
        full = [day for day in days if self.spare[what][day] < job.crews[what]]
        crews = crews_at_work(self.case, self.schedule())
        busy = listed(dict.fromkeys(name for day in full for name, _ in crews[what, day]), most=6)
        return (
            f"it needs {count(job.crews[what], 'worker')} from {what}, which has too few free on "
            f"{day_list(full)}{busy and f', beside {busy}'}"
        )

    def _holding(self, condition: str, state: State, days: list[int]) -> Iterator[str]:
        """The jobs at work on those days that need the opposite state, or a rival condition."""
        rivals = self.case.rivals[condition] if state == State.ACTIVE else ()
        for code, start in self.starts.items():
            job = self.case.job[code]
            opposed = job.needs.get(condition, state) != state
            rival = any(job.needs.get(other) == State.ACTIVE for other in rivals)
            if (opposed or rival) and any(start <= day < start + job.duration for day in days):
                yield code
