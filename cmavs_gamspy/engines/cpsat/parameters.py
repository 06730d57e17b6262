"""How each stage spends its time, and the CP-SAT settings that it runs with."""

import os
from dataclasses import dataclass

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
BY_CORES: Settings = {
    **LEAN,
    "optimize_with_core": True,
    "core_minimization_level": 1,
    "cp_model_presolve": False,
}
NEIGHBOURHOOD_SECONDS = 0.2


@dataclass(frozen=True, kw_only=True)
class StageParameters:
    """One thread tries the whole model for `first_try` seconds, and then for twice as long.

    Between tries it searches locally for `rest` times as long, as other threads do all the while.
    Their first run of annealing takes `first_run` seconds for each job; with 0, they solve
    neighbourhoods instead. The stage stalls with no gain in `patience`, a share of the time limit,
    or in `least_patience` seconds if that is longer.
    """

    first_try: float
    rest: float
    first_run: float
    patience: float
    least_patience: float


FOR_VALUE = StageParameters(first_try=5, rest=3, first_run=1e-3, patience=1 / 2, least_patience=8)
FOR_MOVES = StageParameters(first_try=2, rest=1, first_run=5e-4, patience=1 / 30, least_patience=2)
FOR_START_DAYS = StageParameters(
    first_try=1.2, rest=20, first_run=2e-3, patience=1 / 15, least_patience=4
)
FOR_TIES = StageParameters(first_try=1.5, rest=8, first_run=0, patience=1 / 100, least_patience=0.3)
