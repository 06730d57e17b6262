"""What `reschedule` says, held to a brute force that shares no code with it."""

import json
from copy import deepcopy
from random import Random

import pytest

from cmavs_gamspy import check, reschedule, solve, why
from cmavs_gamspy.domain.next_steps import FrontEnd
from cmavs_gamspy.results.wording.proof import outlook
from tests.oracle.brute_force import (
    at_work,
    best,
    by_moves,
    by_objective,
    day_cost,
    link_holds,
    plans,
    solvable,
    steps_with,
)
from tests.oracle.case_files import write_case
from tests.oracle.days import all_open, closed_shop_days, finish_of, span_of, work_days, workforce
from tests.oracle.deferrals import check_outlook, check_reason
from tests.oracle.fixes import fixed, with_overtime
from tests.oracle.plain_case import Record, random_case, with_mandatory
from tests.oracle.reading import JOBS, named

pytestmark = [
    pytest.mark.filterwarnings("ignore::UserWarning"),
    pytest.mark.usefixtures("time_to_explain"),
]


def has_begun(case, starts, day):
    return min(starts.values()) < day


def is_paused(case, starts, day):
    """On the status date or the day after it."""
    spans = {code: span_of(case, code, start) for code, start in starts.items()}
    return any(
        {day - 1, day} <= {*span} and not {day - 1, day} <= {*work_days(case, code, span[0])}
        for code, span in spans.items()
    )


def is_in_a_package(case, starts, day):
    return any(starts[x] < day <= starts[step] for x in starts for step in steps_with(case, x))


def under_way(seed, folder, wanted=has_begun, **options):
    """A case with a plan in `folder`/old, of which something has begun; and the first open day."""
    random = Random(seed)
    while True:
        case = random_case(random, **{"jobs": (3, 4), "days": (5, 7)} | options)
        starts = next((plan.starts for plan in best(plans(case))), {})
        days = [day for day in (2, 3, 4) if len(starts) > 1 and wanted(case, starts, day)]
        if days:
            day = random.choice(days)
            solve(write_case(case, folder / "case"), out=folder / "old")
            return random, case, json.loads((folder / "old/schedule.json").read_text("utf-8")), day


def progress(random, case, old, day, folder):
    """Some jobs overrun, and some have not started. Gives the case as it now is, and its past."""
    turned, begun, rows = deepcopy(case), {}, ["job,actual_start,actual_finish,remaining"]
    for code, start in old["starts"].items():
        finish, job = finish_of(case, code, start), turned.jobs[code]
        worked = [each for each in work_days(case, code, start) if each < day]
        if start >= day:
            continue
        if random.random() < 0.25:
            rows.append(f"{code},,,")
            continue
        begun[code] = start
        if finish >= day - 1 and random.random() < 0.8:
            left = random.randint(1, 4)
            job.duration = len(worked) + left
            rows.append(f"{code},{start},,{left}")
        else:
            job.duration = len(worked)
            rows.append(f"{code},{start},{worked[-1]},")
    (folder / "progress.csv").write_text("\n".join(rows), "ascii")
    lived = [{c: x[each] for c, x in old["conditions"].items()} for each in range(day - 1)]
    spent = sum(day_cost(case, states) for states in lived)
    return turned, Record(day=day, starts=begun, states=lived[-1], spent=spent)


def eased(case):
    """The case after each of some single changes."""
    for more in (1, 2, 4):
        yield Record(**vars(case) | {"days": case.days + more})
    yield from (fixed(case, f"Stop deferring {x}.")[0] for x, j in case.jobs.items() if j.deferred)
    yield with_mandatory(case, [])
    yield from (with_overtime(case, [each]) for each in closed_shop_days(case))


def again(folder, day, **more):
    old = folder / "old/schedule.json"
    return reschedule(folder / "case", old, day, progress=folder / "progress.csv", **more)


@pytest.mark.parametrize("seed", [*range(66), 1096])
def test_the_new_plan_its_prices_and_its_repairs(tmp_path, seed):
    wanted = (has_begun, is_paused, is_in_a_package)[seed % 3]
    random, case, old, day = under_way(seed, tmp_path, wanted, mandatory=seed % 2 / 2)
    if seed % 4 == 1:
        random.choice([*case.jobs.values()]).deferred = "awaiting material"
        write_case(case, tmp_path / "case")
    turned, past = progress(random, case, old, day, tmp_path)
    planned = {code: start for code, start in old["starts"].items() if code not in past.starts}
    free = seed % 5 == 0
    everything, rank = (
        list(plans(turned, past)),
        by_objective if free else by_moves(planned, turned.days),
    )
    result = again(tmp_path, day, reoptimise=free)
    if not everything:
        assert result.status == "infeasible"
        assert result.repairs or "No single change was found that would fix it." in result.notes
        assert result.repairs or not any(solvable(each, past) for each in eased(turned))
        for repair in result.repairs:
            changed, lesser = fixed(turned, repair)
            assert solvable(changed, past), repair
            assert not any(solvable(each, past) for each in lesser), repair
            write_case(fixed(case, repair)[0], tmp_path / "case")
            assert again(tmp_path, day, days=changed.days).schedule, repair
        return
    same = (plan for plan in everything if plan.starts == dict(result.schedule.starts))
    this = min(same, key=lambda plan: plan.cost)
    assert (result.late, result.score.objective) == (this.late, pytest.approx(this.objective))
    assert (result.score.value, result.score.cost) == pytest.approx((this.value, this.cost))
    assert check(tmp_path / "case", result) == []
    check_outlook(turned, outlook(result, FrontEnd.REPORT), this, everything)
    if result.proof.startswith("The plan still holds"):
        assert this.starts == old["starts"]
        return
    assert (result.status, this in best(everything, rank)) == ("optimal", True)
    states = result.schedule.conditions
    as_it_stands = by_moves({job: at for job, at in this.starts.items() if at >= day}, turned.days)
    for code, reason in result.unscheduled.items():
        check_reason(turned, code, reason, this, states, everything, rank, past)
        told = why(tmp_path / "case", code, schedule=result).verdict.split(". ", 1)[1]
        check_reason(turned, code, told, this, states, everything, as_it_stands, past)


@pytest.mark.parametrize("seed", range(100, 124))
def test_no_job_is_taken_as_done_against_the_progress_of_another(tmp_path, seed):
    _, case, old, day = under_way(seed, tmp_path, mandatory=0, days=(7, 7), plain=1)
    day += 1
    first = min(old["starts"], key=old["starts"].get)
    start = old["starts"][first]
    (tmp_path / "progress.csv").write_text(
        f"job,actual_start,remaining\n{first},{start},1", "ascii"
    )
    job = case.jobs[first]
    job.duration = sum(all_open(case, job.crews, each) for each in range(start, day)) + 1
    result = again(tmp_path, day)
    planned = {code: at for code, at in old["starts"].items() if at < day}
    later = {code: at for code, at in old["starts"].items() if at >= day}
    told = [note for note in result.notes if note.startswith("Assumed not started")]
    held_back = set().union(*(named(rf": {JOBS}\.", note) for note in told))
    begun = {code: at for code, at in planned.items() if code not in held_back}

    def agrees(starts):
        links = [x for x in case.links if x.job in starts and x.job != first]
        needs = case.jobs[first].needs
        return all(link_holds(case, link, starts | later) for link in links) and all(
            crews_fit(case, starts, each, first) and needs_agree(case, starts, each, first, needs)
            for each in range(start, day)
        )

    assert held_back <= planned.keys()
    assert agrees(begun)
    if result.schedule:
        assert {code: at for code, at in result.schedule.starts.items() if at < day} == begun
    else:
        # Only a package that has begun can make work mandatory here.
        assert (
            any(len(steps_with(case, code)) > 1 for code in begun)
            or finish_of(case, first, start) > case.days
        )
    for note in told:
        (source,) = named(r"because (?:\w+ predecessor )?([A-E])", note) or {first}
        linked = {x.job for x in case.links if x.before == source}
        assert "predecessor" not in note or named(rf": {JOBS}\.", note) <= linked
    if not case.conditions:
        assert (begun == planned) == agrees(planned)


def crews_fit(case, starts, day, first):
    others = [case.jobs[code] for code in at_work(case, starts, day) if code != first]
    return first not in at_work(case, starts, day) or all(
        not (load := sum(job.crews.get(shop, 0) for job in others))
        or load + workers <= workforce(case.shops[shop], day)
        for shop, workers in case.jobs[first].crews.items()
    )


def needs_agree(case, starts, day, first, needs):
    there = (code for code, start in starts.items() if day in span_of(case, code, start))
    others = [case.jobs[code].needs for code in there if code != first]
    return all(other.get(code, state) == state for other in others for code, state in needs.items())
