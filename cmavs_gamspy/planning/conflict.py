"""The few demands of an infeasible case that cannot hold together."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from random import Random

from ..domain.case import Case
from ..domain.outcome import Status
from ..domain.rules import Rule
from ..domain.windows import Windows
from ..engines.clock import Clock
from .asking import ask, only_jobs
from .demands import Demand, case_of, demand_words, rule_demands

# One hard question must not use up the time of the many easy ones after it.
QUESTION_SHARE = 0.15
READING_ORDER = (
    *(Rule.MANDATORY, Rule.WINDOW, Rule.LINK, Rule.NEED),
    *(Rule.EXCLUSION, Rule.WORKFORCE, Rule.BUDGET),
)


@dataclass(frozen=True)
class Conflict:
    """Proven infeasible. `minimal`: also proven feasible without any one demand."""

    demands: Sequence[Demand]
    minimal: bool

    def codes(self, rule: Rule) -> list[str]:
        return [demand.codes[0] for demand in self.demands if demand.rule == rule]

    def words(self, case: Case, but: Collection[Demand] = ()) -> list[str]:
        alone = case_of(case, self.demands)
        demands = sorted(self.demands, key=lambda demand: READING_ORDER.index(demand.rule))
        return [
            demand_words(demand, alone)
            for demand in demands
            if demand not in but and _applies(demand, alone)
        ]


def find_conflict(case: Case, clock: Clock, orders: int = 1) -> Conflict:
    """`case` is proven infeasible. Each order of trying can end at another conflict."""
    case = only_jobs(case, case.required)
    jobs = [job.code for job in case.jobs if job.mandatory]
    starts = Windows(case).starts
    hopeless = sorted(
        (job for job in jobs if not starts[job]), key=lambda job: len(case.with_predecessors([job]))
    )
    found: list[Conflict] = []
    random = Random(0)
    for attempt in range(min(orders, len(hopeless)) if hopeless else orders):
        if found and not clock.left():
            break
        suspects = hopeless[attempt : attempt + 1] or random.sample(jobs, len(jobs))
        found.append(_Shrinker(case, clock).conflict(suspects))
    return min(found, key=lambda conflict: (not conflict.minimal, len(conflict.demands)))


def _applies(demand: Demand, case: Case) -> bool:
    if demand.link:
        return demand.link.job in case.job
    return demand.rule not in (Rule.WINDOW, Rule.NEED) or demand.codes[0] in case.job


class _Shrinker:
    def __init__(self, case: Case, clock: Clock) -> None:
        self.case = case
        self.clock = clock
        self.minimal = True

    def conflict(self, suspects: Sequence[str]) -> Conflict:
        """Jobs go first. Dropping a rule only loosens, so it cannot make a bystander of a job."""
        rules = list(rule_demands(self.case))
        jobs = self._shrunk([Demand(Rule.MANDATORY, (job,)) for job in suspects], rules)
        jobs.sort(key=lambda demand: list(self.case.job).index(demand.codes[0]))
        rules = list(rule_demands(case_of(self.case, jobs + rules)))
        return Conflict([*jobs, *self._shrunk(rules, jobs)], self.minimal)

    def _shrunk(self, demands: list[Demand], given: list[Demand]) -> list[Demand]:
        """Drops runs of demands, of half the length each round, while the rest stay infeasible."""
        length = len(demands)
        while length:
            position = 0
            while position < len(demands):
                rest = demands[:position] + demands[position + length :]
                status = self._status(given, rest)
                if status == Status.INFEASIBLE:
                    demands = rest
                else:
                    position += length
                    self.minimal &= length > 1 or status != Status.UNKNOWN
            length = 0 if length == 1 else (min(length, len(demands)) + 1) // 2
        return demands

    def _status(self, given: list[Demand], rest: list[Demand]) -> Status:
        if not self.clock.left():
            return Status.UNKNOWN
        return ask(case_of(self.case, given + rest), self.clock.part(QUESTION_SHARE)).status
