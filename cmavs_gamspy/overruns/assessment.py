"""The chance that a schedule ends in time, and the work that decides it."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cache
from math import fsum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..domain.case import Case
from ..domain.findings.risk import JobRisk, Risk, ShopRisk, duration_basis
from ..domain.schedule import Schedule, finish_day, past_of
from ..problem.lowering import Lowering
from ..problem.open_work import OpenWork
from .activity_network import ActivityNetwork
from .day_arrays import Days, first_starts
from .simulation import Outcome, Runs, Simulation, sampled_days

Flags = NDArray[np.bool_]
# A batch holds at most this many cells of shops, days and runs: a few hundred megabytes.
MOST_CELLS = 70_000_000
ALL = slice(None)


def outcomes(
    simulation: Simulation, runs: int, seed: Sequence[int], unplanned: float = 0
) -> Iterator[Outcome]:
    """Plays the runs in batches.

    A job's draws depend only on the seed and its number, so two schedules meet the same luck.
    """
    problem, of_job = simulation.problem, simulation.network.of_job
    randoms = {job: np.random.default_rng([*seed, job]) for job in of_job}
    cells = 2 * problem.last_day * len(problem.shops) + 4 * len(problem.jobs) + 1
    most = max(MOST_CELLS // cells, 1)
    for first in range(0, runs, most):
        durations = np.ones((len(simulation.activities), size := min(most, runs - first)), np.int32)
        for job, number in of_job.items():
            durations[number] = sampled_days(problem.jobs[job], size, unplanned, randoms[job])
        yield simulation.play(durations)


def simulation_of(lowering: Lowering, schedule: Schedule) -> Simulation:
    """What is required is as in the whole case, whatever has been done out of order."""
    case, number = lowering.work.case, lowering.job_number
    begun = (step for package in lowering.work.packages_begun for step in case.packages[package])
    required = case.required | case.with_predecessors(begun)
    network = ActivityNetwork(lowering.problem, lowering.solution(schedule))
    return Simulation(network, sorted(number[job] for job in required if job in number))


def assess_risk(
    case: Case,
    schedule: Schedule,
    runs: int,
    seed: int,
    unplanned: float,
    pause: Callable[[], None],
) -> Risk:
    """Simulates the work that is still to do. `pause` is called between batches, and may raise."""
    lowering = Lowering(work := OpenWork(case, past_of(schedule)))
    simulation = simulation_of(lowering, schedule)
    network, count = simulation.network, len(simulation.network.of_job)
    planned = np.array([each.duration for each in network.activities], np.int32)[:, None]
    last_work = [*range(count), *network.closing]
    finishes, readies, broken = list[int](), list[int](), 0
    sums, waited_for, worked_in = np.zeros((4, count)), Counter[int](), Counter[int]()
    misses = np.zeros(count)
    for outcome in outcomes(simulation, runs, [seed], unplanned):
        pause()
        critical, waits = last_chain(simulation, outcome, last_work)
        finishes += (outcome.ends[last_work].max(axis=0, initial=1) - 1).tolist()
        readies += simulation.ready_days(outcome).tolist()
        late = ~outcome.done | (outcome.ends > case.days + 1)
        for steps in simulation.packages:
            late[steps] = late[steps].any(axis=0)
        overrun = critical * np.maximum(outcome.durations - planned, 0)
        sums += [each[:count].sum(axis=1) for each in (late, critical, ~outcome.done, overrun)]
        missed = _misses_a_limit(simulation, outcome)
        broken += int(missed.any(axis=0).sum())
        misses += missed[:count].sum(axis=1)
        waited_for.update({shop: int(flags.sum()) for shop, flags in waits.items()})
        for shop in outcome.spare:
            users = [n for n, each in enumerate(network.activities) if shop in each.crews]
            worked_in[shop] += int(critical[users].any(axis=0).sum())
    jobs = dict.fromkeys((job for job in case.job if job in schedule.starts), JobRisk(0, 0, 0, 0))
    for job, number in network.of_job.items():
        jobs[lowering.job_codes[job]] = JobRisk(*(sums[:, number] / runs).tolist())
    varying = (each.job for each in network.activities if each.job)
    by_default = [not (job.shortest or job.longest) for job in varying]

    def last_days(days: list[int], finished: Collection[str]) -> list[int]:
        """A run with none of this work ahead ends when the finished work did."""
        done = Schedule({job: schedule.starts[job] for job in finished}, work.past.conditions)
        before = finish_day(case, done)
        return sorted(day or before for day in days)

    return Risk(
        case=case,
        schedule=schedule,
        runs=runs,
        seed=seed,
        unplanned=unplanned,
        value_on_time=fsum(
            case.worth(job) * (1 - jobs[job.code].late) for job in case.whole_jobs(jobs)
        ),
        finish_days=last_days(finishes, work.finished),
        ready_days=last_days(readies, case.required & work.finished),
        jobs=jobs,
        shops={
            shop: ShopRisk(waited_for[number] / runs, worked_in[number] / runs)
            for shop, number in lowering.shop_number.items()
        },
        broken=broken / runs,
        broken_by_job={
            lowering.job_codes[job]: float(misses[number] / runs)
            for job, number in network.of_job.items()
            if misses[number]
        },
        by_default=sum(by_default),
        basis=duration_basis(by_default),
    )


def last_chain(
    simulation: Simulation, outcome: Outcome, last_work: Sequence[int]
) -> tuple[Flags, dict[int, Flags]]:
    """Traces back what holds up the last of `last_work`, through links, conditions and crews.

    Returns, by activity and run, whether it is on that chain; and by shop and run, whether the
    chain waits for its workers.
    """
    ends, activities, first_day = outcome.ends, simulation.activities, simulation.problem.first_day
    critical = np.zeros(ends.shape, bool)
    critical[last_work] = ends[last_work] == ends[last_work].max(axis=0, initial=1)
    traced, waits = np.zeros_like(critical), dict[int, Flags]()
    in_shop = defaultdict(list)
    for number, activity in enumerate(activities):
        for shop in activity.crews:
            in_shop[shop].append(number)
    finishers = cache(lambda shop: _Finishers(ends, in_shop[shop]))
    order = sorted(range(len(activities)), key=lambda number: -activities[number].start)
    while (untraced := (critical != traced).any(axis=1)).any():
        for number in order:
            if not untraced[number]:
                continue
            runs = np.flatnonzero(critical[number] != traced[number])
            traced[number, runs] = True
            starts = outcome.starts[number, runs]
            for each in simulation.entering[number]:
                tight = runs[simulation.earliest(outcome, each, runs) == starts]
                critical[each.before, tight] = True
                untraced[each.before] |= bool(tight.size)
            # The day before its start on which it could have worked.
            eves = first_starts(activities[number].timing.closed, starts, np.ones_like(starts)) - 1
            for shop, amount in activities[number].crews.items():
                short = (outcome.spare[shop][eves, runs] < amount) & (eves >= first_day)
                if (lacking := runs[short]).size:
                    waits.setdefault(shop, np.zeros(ends.shape[1], bool))[lacking] = True
                    freed, in_runs = finishers(shop).take(lacking, eves[short], starts[short])
                    critical[freed, in_runs] = untraced[freed] = True
    return critical, waits


class _Finishers:
    """One shop's activities, sorted by run and end. Each is given out once for each run."""

    def __init__(self, ends: Days, users: list[int]) -> None:
        own = np.maximum(ends[users], 0).T
        self.width = int(own.max()) + 1
        self.users = np.array(users, np.int32)[np.argsort(own, axis=1, kind="stable")].ravel()
        keys = own + self.width * np.arange(len(own))[:, None]
        # By run and end: how many are yet to be given out, and where they begin in `users`.
        self.counts = np.bincount(keys.ravel(), minlength=self.width * len(own)).astype(np.int32)
        self.firsts = np.cumsum(self.counts, dtype=np.int32) - self.counts

    def take(self, runs: Runs, after: Days, through: Days) -> tuple[Days, Runs]:
        """Those that end after one day and by another, each with its run."""
        through = np.minimum(through, self.width - 1)
        keys = _ranges(runs * self.width + after + 1, np.maximum(through - after, 0))
        counts, self.counts[keys] = self.counts[keys], 0
        return self.users[_ranges(self.firsts[keys], counts)], np.repeat(keys // self.width, counts)


def _ranges(firsts: NDArray[Any], lengths: NDArray[Any]) -> Runs:
    """The ranges of these lengths from these numbers, end to end."""
    found: Runs = np.repeat(firsts - np.cumsum(lengths) + lengths, lengths) + np.arange(
        lengths.sum()
    )
    return found


def _misses_a_limit(simulation: Simulation, outcome: Outcome) -> Flags:
    """By activity and run: whether it misses a latest start, finish-by day, pin or maximum lag."""
    network, done = simulation.network, outcome.done
    missed = np.zeros(outcome.starts.shape, bool)
    for job, number in network.of_job.items():
        if (last := network.problem.jobs[job].last_start) is not None:
            missed[number] |= outcome.starts[number] > last
        if (last := network.problem.jobs[job].last_finish) is not None:
            missed[number] |= outcome.starts[number] + outcome.spans[number] - 1 > last
    loops = set(network.precedences).difference(simulation.precedences)
    for each in (*network.maximum_lags(), *loops):
        # It is `before` that comes too late, since `after` did not wait for it.
        too_late = outcome.starts[each.after] < simulation.earliest(outcome, each, ALL)
        missed[each.before] |= too_late & done[each.after] & done[each.before]
    return missed
