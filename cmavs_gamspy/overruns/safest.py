"""The same jobs, placed so that the work which must be done most likely ends in time.

The simulation shows which jobs make the boat late. They are given due days, and the engine moves
them forward. Each such plan is played out on the same draws, and the best is kept.
"""

from collections import Counter
from dataclasses import dataclass, replace
from math import log2

import numpy as np

from ..domain.case import Case
from ..domain.case_variants import only_jobs
from ..domain.findings.notes import SafetyGain
from ..domain.findings.risk import duration_basis
from ..domain.goals import Aim, Ending
from ..domain.schedule import Schedule
from ..engines import Depth, Request, SearchProgress, solve_to_depth
from ..problem.lowering import Lowering
from ..problem.open_work import OpenWork
from .assessment import last_chain, outcomes, simulation_of

SEARCH_RUNS = 1000
FRESH_RUNS = 2000
MOST_ROUNDS = 12
ROUNDS_WITH_NO_GAIN = 4
LEAST_ROUND_SECONDS = 0.5
ROUND_SECONDS_PER_JOB = 0.008
# A day's delay to the job that is most to blame weighs as much as this many to any other.
HEAVIEST = 300
# On a repeatable clock: the seconds that one activity in one run is taken for.
SECONDS_PER_ACTIVITY_RUN = 1e-6
SEARCH_DRAWS, FRESH_DRAWS = 1, 2


@dataclass(frozen=True)
class _Trial:
    """`blame` has each job's share of the runs that it made late, or all but late."""

    schedule: Schedule
    late: float
    days_late: float
    blame: Counter[str]


def safer_schedule(
    case: Case, usual: Schedule, request: Request
) -> tuple[Schedule, SafetyGain, Ending]:
    lowering = Lowering(OpenWork(case))
    if not simulation_of(lowering, usual).goals:
        return usual, SafetyGain(1, 1, 0, is_certain=True), Ending.DONE
    clock, began = request.clock, request.clock.now()
    best = latest = _played(lowering, usual, request)
    playing = clock.now() - began
    # Kept back for the two last measurements.
    clock = clock.part(most=max(clock.left() - 2 * playing * FRESH_RUNS / SEARCH_RUNS, 0))
    blame, idle, ending = Counter[str](), 0, Ending.STALL
    for rounds_left in range(MOST_ROUNDS, 0, -1):
        if not best.late or idle == ROUNDS_WITH_NO_GAIN:
            break
        if clock.left() <= playing:
            ending = Ending.INTERRUPT if clock.stop.is_set() else Ending.LIMIT
            break
        blame.update(latest.blame)
        seconds = max(ROUND_SECONDS_PER_JOB * len(usual.starts), LEAST_ROUND_SECONDS)
        part = clock.part(2 / (min(rounds_left, 4) + 1), most=min(seconds, clock.left() - playing))
        hurried = OpenWork(_hurried(case, usual, blame))
        found = solve_to_depth(hurried, part, Depth.TIES, first=best.schedule)
        latest = _played(lowering, found.schedule or best.schedule, request)
        idle += 1
        if (latest.late, latest.days_late) < (best.late, best.days_late):
            best, idle = latest, 0
        if request.progress:
            request.progress(SearchProgress(Aim.ON_TIME, best.schedule, None))
    before = _chance(lowering, usual, request.seed)
    after = before if best.schedule is usual else _chance(lowering, best.schedule, request.seed)
    by_default = [not (case.job[job].shortest or case.job[job].longest) for job in usual.starts]
    return (
        best.schedule,
        SafetyGain(before, after, FRESH_RUNS, basis=duration_basis(by_default)),
        ending if best.late else Ending.DONE,
    )


def _played(lowering: Lowering, schedule: Schedule, request: Request) -> _Trial:
    simulation, last_day = simulation_of(lowering, schedule), lowering.problem.last_day
    network = simulation.network
    days, blame = [], np.zeros(len(network.activities))
    for outcome in outcomes(simulation, SEARCH_RUNS, [request.seed, SEARCH_DRAWS]):
        days.append(ready := simulation.ready_days(outcome))
        blame += last_chain(simulation, outcome, simulation.goals)[0] @ (
            ready >= last_day - 1
        ).astype(float)
    request.clock.charge(SECONDS_PER_ACTIVITY_RUN * SEARCH_RUNS * len(network.activities))
    over = np.maximum(np.concatenate(days) - last_day, 0)
    blamed = ((lowering.job_codes[job], blame[n]) for job, n in network.of_job.items())
    shares = Counter({job: runs / SEARCH_RUNS for job, runs in blamed if runs})
    return _Trial(schedule, float((over > 0).mean()), float(over.mean()), shares)


def _hurried(case: Case, schedule: Schedule, blame: Counter[str]) -> Case:
    """Gives the jobs that are to blame early due days.

    All jobs are mandatory here, so their priorities are free to say how much lateness weighs.
    """
    kept, most = only_jobs(case, schedule.starts), max(blame.values(), default=1)
    closing = {each.code for each in case.conditions if each.has_final}
    jobs = []
    for job in kept.jobs:
        # Optional work that is to blame may as well go after the rest as before it.
        counts = job.code in case.required or job.package or not closing.isdisjoint(job.needs)
        if counts and (share := blame[job.code] / most + 0.05 * (job.code in case.required)):
            due = case.days - 2 * job.duration - case.days // 4
            jobs.append(replace(job, due=due, priority=min(2 ** round(-log2(min(share, 1))), 256)))
        else:
            jobs.append(replace(job, due=None, priority=1))
    jobs = [replace(job, mandatory=True, value=job.priority) for job in jobs]
    return replace(
        kept,
        jobs=tuple(jobs),
        cost_weight=0,
        delay_weight=1e-4,
        late_weight=HEAVIEST,
        priority_weights=(),
    )


def _chance(lowering: Lowering, schedule: Schedule, seed: int) -> float:
    simulation, last_day = simulation_of(lowering, schedule), lowering.problem.last_day
    played = outcomes(simulation, FRESH_RUNS, [seed, FRESH_DRAWS])
    return sum(int((simulation.ready_days(x) <= last_day).sum()) for x in played) / FRESH_RUNS
