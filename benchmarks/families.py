"""Seeded, invented cases, with jobs shaped like those of the thesis's Appendix A.

`python -m benchmarks.families DIR FAMILY SEED` writes one.
"""

import sys
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise
from math import ceil
from pathlib import Path
from random import Random

from cmavs_gamspy import Case, Condition, Job, Link, Shop
from cmavs_gamspy.cases.folder_writer import case_files
from cmavs_gamspy.domain.calendar import WEEKDAYS, Calendar
from cmavs_gamspy.domain.case import State
from cmavs_gamspy.tables.writing.writer import write_output

FIRST_PRIORITY_DAYS = (2, 2, 3, 3, 3, 4, 4, 4, 5, 6, 6, 7, 8, 10, 10, 12, 14)
OTHER_DAYS = (1, 1, 2, 2, 2, 3, 3, 4, 5, 6, 8)


@dataclass(frozen=True)
class Family:
    """`use` is the share of each shop's worker-days that its jobs ask for. `budget` is a share of
    all the jobs' costs. On the `waterfront` there are packages, shop calendars and final states,
    and priority comes first.
    """

    jobs: int = 200
    shops: int = 50
    conditions: int = 20
    days: int = 40
    use: float = 0.45
    budget: float | None = None
    waterfront: bool = False

    def case(self, seed: int) -> Case:
        case = _Drawing(self, Random(seed)).case()
        case = replace(case, name=f"Invented: {self.jobs} jobs, seed {seed}")
        case = _on_the_waterfront(case, Random(seed)) if self.waterfront else case
        return case if self.budget is None else _with_money(case, self.budget, Random(seed))


FAMILIES = {
    "typical": Family(),
    "tight": Family(use=0.7),
    "overloaded": Family(use=1),
    "budget": Family(budget=0.9),
    "waterfront": Family(use=0.7, waterfront=True),
    "overloaded-waterfront": Family(use=1, waterfront=True),
    "large": Family(1500, 100, 60, 120, 0.6),
    "large-crowded": Family(1500, 100, 60, 120, 0.9),
}
# No seed from here on was looked at before the search was finished.
FRESH = 9001
TINY = Family(12, 4, 2, 15)


class _Drawing:
    def __init__(self, family: Family, random: Random) -> None:
        self.family = family
        self.random = random
        self.shops = [f"S{n + 1}" for n in range(family.shops)]
        busy = family.shops * (0.4 if family.shops > 20 else 1)
        self.weights = [1.0 if n < busy else 0.15 for n in range(family.shops)]
        codes = [f"C{n + 1}" for n in range(family.conditions)]
        crews = [{self._shop(): random.randint(2, 4)} for _ in codes]
        self.exclusions = tuple(
            (codes[n + one], codes[n + other])
            for n in range(0, len(codes) - 4, 5)
            for one, other in ((0, 1), (0, 2), (3, 4))
        )
        self.conditions: dict[str, Condition] = {}
        for code, crew in zip(codes, crews, strict=True):
            up = [c for c, each in self.conditions.items() if each.initial == State.ACTIVE]
            active = random.random() < 0.2 and not self._excluded(code, up)
            initial = State.ACTIVE if active else State.INACTIVE
            self.conditions[code] = Condition(
                code=code, initial=initial, setup_crews=crew, takedown_crews=crew
            )
        self.jobs: list[Job] = []
        self.links: list[Link] = []
        self.soonest_end: dict[str, int] = {}

    def case(self) -> Case:
        for number in range(1, self.family.jobs + 1):
            self.jobs.append(self._job(f"J{number}"))
        return Case(
            days=self.family.days,
            jobs=tuple(self.jobs),
            shops=tuple(map(self._staffed, self.shops)),
            conditions=tuple(self.conditions.values()),
            exclusions=self.exclusions,
            links=tuple(self.links),
            calendar=Calendar(start_date=date(2027, 1, 4)),
        )

    def _shop(self) -> str:
        return self.random.choices(self.shops, self.weights)[0]

    def _excluded(self, code: str, others: list[str]) -> bool:
        return any({(code, other), (other, code)} & {*self.exclusions} for other in others)

    def _job(self, code: str) -> Job:
        random, days = self.random, self.family.days
        priority = random.choices((1, 2, 3, 4), (55, 22, 18, 5))[0]
        duration = min(
            days // 3, random.choice(FIRST_PRIORITY_DAYS if priority == 1 else OTHER_DAYS)
        )
        crews = {}
        for _ in range(random.choices((1, 2, 3), (58, 35, 7))[0]):
            workers = random.randint(2, 7) if priority == 1 else random.randint(1, 4)
            crews[self._shop()] = workers
        needs = self._needs()
        earliest = random.choice((1, 1, 1, 2, 2, 3, 4, 5, 5, 8, days // 4, days // 3))
        before = []
        if self.jobs and random.random() < 0.27:
            how_many = min(len(self.jobs), random.choice((1, 1, 1, 2, 3)))
            drawn = random.sample(list(self.soonest_end), how_many)
            before = [job for job in drawn if self.soonest_end[job] + duration <= 0.7 * days]
        self.links += [Link(job=code, predecessor=job) for job in before]
        soonest = max([earliest, *(self.soonest_end[job] for job in before)])
        self.soonest_end[code] = soonest + duration
        latest = last = days - duration + 1
        if random.random() >= 0.8:
            latest = min(last, soonest + random.randint(4, days // 2))
        return Job(
            code=code,
            duration=duration,
            priority=priority,
            value=random.choice((1, 1, 1, 2, 2, 3, 5)),
            earliest=earliest,
            latest=latest,
            mandatory=priority == 1 and not before and latest == last and random.random() < 0.2,
            crews=crews,
            needs=needs,
        )

    def _needs(self) -> dict[str, State]:
        random, needs = self.random, dict[str, State]()
        for _ in range(random.choices((0, 1, 2), (40, 48, 12))[0] if self.conditions else 0):
            if (code := random.choice(list(self.conditions))) in needs:
                continue
            if random.random() >= 0.68:
                needs[code] = State.INACTIVE
            elif not self._excluded(code, [c for c in needs if needs[c] == State.ACTIVE]):
                needs[code] = State.ACTIVE
        return needs

    def _staffed(self, shop: str) -> Shop:
        crews = [job.crews for job in self.jobs] + [c.setup_crews for c in self.conditions.values()]
        largest = max((crew[shop] for crew in crews if shop in crew), default=2)
        work = sum(job.crews.get(shop, 0) * job.duration for job in self.jobs)
        return Shop(
            code=shop, workforce=max(largest, ceil(work / (self.family.days * self.family.use)))
        )


def _with_money(case: Case, share: float, random: Random) -> Case:
    jobs = tuple(replace(job, cost=random.randint(2, 40) * 50 * job.duration) for job in case.jobs)
    conditions = tuple(
        replace(
            each,
            setup_cost=random.randint(0, 8) * 500,
            takedown_cost=random.randint(0, 4) * 500,
            daily_cost=random.choice((0, 0, 100, 400, 1200)),
        )
        for each in case.conditions
    )
    budget = round(share * sum(job.cost for job in jobs), -3)
    return replace(case, jobs=jobs, conditions=conditions, budget=budget)


def _on_the_waterfront(case: Case, random: Random) -> Case:
    """Half of the longer jobs that have no link get steps to open, close and retest."""
    linked = {code for link in case.links for code in (link.job, link.predecessor)}
    jobs, links = list[Job](), list(case.links)
    for job in (replace(job, latest=None) for job in case.jobs):
        steps = [job]
        if job.code not in linked and job.duration >= 3 and random.random() < 0.5:
            job, extra = replace(job, package=f"P{job.code}"), []
            for step in ("open", "close", "retest"):
                shop = random.choice(case.shops)
                crews = {shop.code: min(shop.workforce, random.randint(1, 2))}
                code, needs = f"{job.code}-{step}", {} if step == "retest" else job.needs
                extra.append(replace(job, code=code, duration=1, crews=crews, needs=needs))
            steps = [extra[0], job, *extra[1:]]
        jobs += steps
        links += (Link(job=b.code, predecessor=a.code) for a, b in pairwise(steps))
    weeks = [WEEKDAYS[:6]] * 4 + [WEEKDAYS[:5], WEEKDAYS]
    return replace(
        case,
        jobs=tuple(jobs),
        links=tuple(links),
        shops=tuple(replace(shop, workdays=random.choice(weeks)) for shop in case.shops),
        conditions=tuple(replace(each, final="inactive") for each in case.conditions),
        priority_weights=(1000, 100, 10, 1),
    )


if __name__ == "__main__":
    write_output(Path(sys.argv[1]), case_files(FAMILIES[sys.argv[2]].case(int(sys.argv[3]))))
