"""The greedy pass and the annealing by themselves, on calendars, packages and loops of links."""

from dataclasses import replace
from random import Random

import pytest

from cmavs_gamspy import Link, Schedule, Shop, load_case
from cmavs_gamspy.domain.calendar import WEEKDAYS
from cmavs_gamspy.domain.score import score
from cmavs_gamspy.engines import Clock
from cmavs_gamspy.engines.annealing.annealer import HASTENING, PACKING, Annealer
from tests.oracle.brute_force import is_valid, plans, solvable
from tests.oracle.case_files import write_case
from tests.oracle.plain_case import drawn
from tests.support.building import case, job
from tests.support.solving import any_schedule, first_schedule, lowered

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

HOT = replace(PACKING, first=10, last=5)
SIX_DAY_SHOP = [Shop(code="S", workforce=1, workdays=WEEKDAYS[:6])]
# Two ways to say that Open and Close go together, and that Close follows within a day.
FOLLOWS = Link(job="Close", predecessor="Open", max_lag=1)
TOGETHER = {
    "package": ({"package": "V"}, [FOLLOWS]),
    "loop": ({}, [FOLLOWS, Link(job="Open", predecessor="Close", type="SS", min_lag=-9)]),
}


def annealed(made, start, cooling, seed=0, **options):
    lowering = lowered(made)
    search, clock = Annealer(lowering.windows, Random(seed)), Clock(600, repeatable=True)
    found = search.anneal(lowering.solution(start), cooling, clock.part(most=0.03), **options)
    return lowering.schedule(found)


@pytest.mark.parametrize("seed", range(40))
def test_every_schedule_is_valid_by_the_brute_force(tmp_path, seed):
    plain = drawn(seed, solvable, mandatory=0.05, days=(5, 7), calendars=1)
    made = load_case(write_case(plain, tmp_path))
    schedule = first_schedule(made) or any_schedule(made)
    assert is_valid(plain, schedule.starts, schedule.conditions)
    for cooling in (HOT, HASTENING) if any(lowered(made).windows.starts) else ():
        schedule = annealed(made, schedule, cooling, seed)
        assert is_valid(plain, schedule.starts, schedule.conditions)


@pytest.mark.parametrize("seed", range(100, 115))
def test_from_nothing_the_annealing_reaches_the_most_value(tmp_path, seed):
    def has_a_group_to_insert(plain):
        if plain.conditions or plain.cost_weight or plain.budget:
            return False
        every = list(plans(plain))
        fullest = max(every, key=lambda plan: plan.value, default=None)
        return any(not plan.starts for plan in every) and has_group(plain, fullest.starts)

    plain = drawn(seed, has_a_group_to_insert, mandatory=0, calendars=1)
    made = load_case(write_case(plain, tmp_path))
    found = annealed(made, Schedule({}), PACKING, seed)
    assert is_valid(plain, found.starts, {})
    assert score(made, found).value == pytest.approx(max(plan.value for plan in plans(plain)))


def has_group(plain, codes):
    packages = [plain.jobs[code].package for code in codes if plain.jobs[code].package]
    pairs = {(link.job, link.before) for link in plain.links if link.job in codes}
    return len({*packages}) < len(packages) or any(pair[::-1] in pairs for pair in pairs)


def repair(how, *others, **more):
    fields, links = TOGETHER[how]
    steps = (job("Open", 2, **fields), job("Close", 2, **fields))
    return case(*steps, *others, links=links, shops=SIX_DAY_SHOP, **more)


@pytest.mark.parametrize("how", TOGETHER)
def test_the_greedy_pass_places_all_the_steps_or_none(how):
    assert first_schedule(repair(how, days=4)).starts == {"Open": 1, "Close": 3}
    crowded = repair(how, job("Docking", 2, pin=3), days=6)
    assert first_schedule(crowded).starts == {"Docking": 3}


@pytest.mark.parametrize("how", TOGETHER)
def test_the_steps_go_in_together_in_place_of_lesser_work_and_across_a_sunday(how):
    made = repair(how, job("Docking", 3, pin=1), job("Locker", 4, priority=4), days=8)
    found = annealed(made, Schedule({"Docking": 1, "Locker": 4}), PACKING)
    assert found.starts == {"Docking": 1, "Open": 4, "Close": 6}


@pytest.mark.parametrize("how", TOGETHER)
def test_the_steps_move_together(how):
    made = repair(how, days=20)
    late = Schedule({"Open": 15, "Close": 17})
    assert annealed(made, late, HASTENING).starts == {"Open": 1, "Close": 3}


@pytest.mark.parametrize("how", TOGETHER)
def test_the_steps_make_way_together(how):
    made = repair(how, job("Leak", 4, latest=1), days=9)
    found = annealed(made, Schedule({"Open": 1, "Close": 3}), PACKING)
    assert found.starts == {"Leak": 1, "Open": 5, "Close": 8}
