"""Seeded, invented cases. `python -m benchmarks.generator DIR [JOBS [DAYS [SEED]]]` writes one."""

import sys
from collections import Counter
from dataclasses import replace
from datetime import date
from math import ceil
from pathlib import Path
from random import Random

from cmavs_gamspy import Case, Condition, Job, Link, Shop
from cmavs_gamspy.cases.folder_writer import case_files
from cmavs_gamspy.domain.calendar import Calendar
from cmavs_gamspy.domain.case import State
from cmavs_gamspy.domain.shop import workers_sum
from cmavs_gamspy.tables.writing.writer import write_output

DURATIONS = (1, 1, 2, 2, 3, 3, 3, 4, 4, 5, 6, 7, 8, 10, 12, 14)


def generated_case(jobs: int = 200, days: int = 40, seed: int = 0, use: float = 0.4) -> Case:
    """`use` is the share of each shop's worker-days that its jobs ask for."""
    random = Random(seed)
    shops = [f"S{n}" for n in range(1, max(round(3.5 * jobs**0.5), 2) + 1)]
    codes = [f"C{n}" for n in range(1, round(1.4 * jobs**0.5) + 1)]
    made = [_job(f"J{n}", days, shops, codes, random) for n in range(1, jobs + 1)]
    links = [
        Link(job=job.code, predecessor=random.choice(made[max(n - 30, 0) : n]).code)
        for n, job in enumerate(made)
        if n and random.random() < 0.37
    ]
    # Only short jobs with no predecessor are mandatory, so that the case is all but sure to solve.
    free = {job.code for job in made if job.duration < days / 8} - {link.job for link in links}
    made = [replace(j, mandatory=j.code in free and random.random() < 0.1) for j in made]
    work: Counter[str] = Counter()
    largest = dict.fromkeys(shops, 4)
    for job in made:
        for shop, workers in job.crews.items():
            work[shop] += workers * job.duration
            largest[shop] = max(largest[shop], workers)
    crews = ({random.choice(shops): random.randint(2, 4)} for _ in codes)
    return Case(
        name=f"Invented: {jobs} jobs, seed {seed}",
        days=days,
        jobs=tuple(made),
        shops=tuple(
            Shop(code=s, workforce=max(ceil(work[s] / days / use), largest[s])) for s in shops
        ),
        conditions=tuple(
            Condition(
                code=code,
                initial=State.ACTIVE if n % 5 == 0 else State.INACTIVE,
                setup_crews=crew,
                takedown_crews=crew,
            )
            for n, (code, crew) in enumerate(zip(codes, crews, strict=True))
        ),
        exclusions=tuple(
            (codes[n + one], codes[n + other])
            for n in range(0, len(codes) - 4, 5)
            for one, other in ((0, 1), (0, 2), (3, 4))
        ),
        links=tuple(links),
        calendar=Calendar(start_date=date(2027, 1, 4)),
    )


def with_shares_and_final_states(case: Case) -> Case:
    """Each job of one or two days becomes one of a few hours, on a day of seven and a half."""
    random = Random(0)

    def shortened(job: Job) -> Job:
        share = random.choice((0.5, 1, 1.5, 2, 3, 4, 6)) / 7.5
        crews = {shop: workers_sum(workers * share) for shop, workers in job.crews.items()}
        return replace(job, duration=1, crews=crews)

    return replace(
        case,
        jobs=tuple(shortened(job) if job.duration < 3 else job for job in case.jobs),
        conditions=tuple(replace(each, final="inactive") for each in case.conditions),
    )


def _job(code: str, days: int, shops: list[str], conditions: list[str], random: Random) -> Job:
    duration = min(random.choice(DURATIONS), max(days // 3, 1))
    earliest = random.randint(1, max(days // 4, 1))
    needed = random.sample(conditions, 1) if random.random() < 0.7 else []
    return Job(
        code=code,
        duration=duration,
        priority=random.choice((1, 1, 2, 2, 3, 4)),
        value=random.choice((1, 1, 1, 2, 3, 5)),
        earliest=earliest,
        latest=max(days - duration + 1 - random.randint(0, days // 5), earliest),
        crews={s: random.randint(1, 7) for s in random.sample(shops, random.choice((1, 1, 2)))},
        needs={c: State.ACTIVE if random.random() < 0.67 else State.INACTIVE for c in needed},
    )


if __name__ == "__main__":
    write_output(Path(sys.argv[1]), case_files(generated_case(*map(int, sys.argv[2:]))))
