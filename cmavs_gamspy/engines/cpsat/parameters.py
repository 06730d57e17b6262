"""How each stage spends its time, and the CP-SAT settings that it runs with."""

import os
from dataclasses import dataclass, replace

from ..annealing.annealer import AnnealingParameters
from .solver import Settings

CORES = min(os.cpu_count() or 1, 8)
# Past this many constraints, the whole model takes longer to build than it could repay.
LARGEST_WHOLE = 60_000
# CP-SAT alone is done with so few jobs before annealing could be loaded.
MOST_WITHOUT_ANNEALING = 30

LEAN: Settings = {
    "num_workers": 1,
    "linearization_level": 0,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
}
# Core search raises the bound by finding small sets of jobs that cannot all have their way.
# Making each set as small as can be takes far longer than it saves.
BY_CORES: Settings = {**LEAN, "optimize_with_core": True, "core_minimization_level": 1}
NEIGHBOURHOOD: Settings = {**BY_CORES, "cp_model_presolve": False}
NEIGHBOURHOOD_SECONDS = 0.2


@dataclass(frozen=True, kw_only=True)
class StageParameters:
    """One thread tries the whole model for `first_try` seconds, if any, then twice as long.

    Between tries it searches locally for `rest` times as long, as other threads do
    all the while. The stage stalls after `patience`, a share of the time limit, with no gain.

    A thread anneals by each of `annealing` in turn, at first for `first_episode` seconds a job
    and then `growth` times longer, and searches neighbourhoods for `between_episodes` times as
    long. Each run is mixed with the last `parents` runs.
    A neighbourhood begins with `first_size` jobs.
    """

    whole: Settings
    first_try: float
    rest: float
    patience: float
    least_patience: float = 3
    annealing: tuple[AnnealingParameters, ...] = ()
    between_episodes: float = 0
    first_episode: float = 0.002
    parents: int = 1
    growth: float = 1.5
    longest_episode: float = 0.01
    first_size: float = 25
    neighbourhood_seconds: float = NEIGHBOURHOOD_SECONDS


KEEPING_VALUE = AnnealingParameters(first=15, last=1, deferred_share=0.1)
HOTTER = replace(KEEPING_VALUE, first=200)
PACKING = AnnealingParameters(first=3000, last=700, deferred_share=0.5, either_end=True)
FOR_VALUE = StageParameters(
    whole=NEIGHBOURHOOD,
    first_try=5,
    rest=3,
    patience=1 / 2,
    annealing=(PACKING, replace(PACKING, first=40000), replace(PACKING, first=12000)),
    first_episode=0.001,
    growth=1.05,
    parents=12,
)
# Under a budget, core search seldom closes the gap.
FOR_VALUE_ON_A_BUDGET = replace(
    FOR_VALUE,
    first_try=0.5,
    rest=30,
    annealing=(AnnealingParameters(first=4000, last=300, deferred_share=0.6),),
    first_episode=0.002,
    growth=1.2,
)
# With no whole model, no run is mixed with another, so each must end cool.
FOR_VALUE_OF_MANY = replace(
    FOR_VALUE,
    patience=1 / 10,
    annealing=(
        AnnealingParameters(first=300, last=100, deferred_share=0.5),
        replace(PACKING, last=300),
    ),
    growth=1.5,
)
# Near a plan that is being revised, each run cools until jobs are back on their planned days.
RETURNING = AnnealingParameters(first=25, last=8, deferred_share=0.3)
FOR_VALUE_NEAR_A_PLAN = replace(
    FOR_VALUE,
    annealing=(RETURNING, *(replace(RETURNING, first=first) for first in (80, 300, 3000))),
    first_episode=0.0004,
    growth=1.3,
    parents=1,
)
# A search far from the plan can find more value, but needs this long to put the rest back.
SECONDS_TO_STRAY = 3
QUICK_REPLAN = replace(
    FOR_VALUE_NEAR_A_PLAN, first_try=0, annealing=(RETURNING, replace(RETURNING, first=60))
)
FOR_FINISH = StageParameters(whole=LEAN, first_try=60, rest=0.2, patience=1)
FOR_MOVES = StageParameters(
    whole=BY_CORES,
    first_try=2,
    rest=1,
    patience=1 / 30,
    least_patience=2,
    annealing=(RETURNING, replace(RETURNING, first=60)),
    first_episode=0.0005,
    between_episodes=1,
)
FOR_OBJECTIVE = StageParameters(
    whole=NEIGHBOURHOOD,
    first_try=1.2,
    rest=20,
    patience=1 / 15,
    least_patience=4.5,
    annealing=(KEEPING_VALUE, HOTTER),
    first_size=45,
    neighbourhood_seconds=0.45,
)
FOR_POLISH = StageParameters(
    whole=NEIGHBOURHOOD, first_try=1.5, rest=8, patience=1 / 100, least_patience=0.3
)
