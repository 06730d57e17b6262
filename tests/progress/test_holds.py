"""A job that waits for a part frees its crew, keeps its conditions, and goes on when it can."""

from datetime import date
from itertools import product
from random import Random

import pytest

from cmavs_gamspy import check, risk, solve
from tests.support.building import edit
from tests.support.project import dates_of, job_tasks, read_project, recalculate
from tests.support.project_editor import ProjectEditor, moment
from tests.support.project_progress import ProjectFile
from tests.support.weekly_updates import Boat

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
PART = {"job": "PUMP", "remaining": 2, "resume": 13, "remark": "bearing on order"}
STAGING = {
    "conditions_csv": "condition,initial\nC,active\n",
    "job_conditions_csv": "job,condition,state\nPUMP,C,active\nDRAIN,C,inactive\n",
}


def pump_and_drain(home, **more):
    return Boat(home, starts={"PUMP": 1, "DRAIN": 7}, PUMP=(4, 1, 4), DRAIN=(6, 2, 4), **more)


@pytest.fixture
def boat(tmp_path):
    made = pump_and_drain(tmp_path, days=16)
    assert made.update(3, PART) == {"PUMP": [1, 2, 13, 14], "DRAIN": [*range(7, 13)]}
    return made


def test_the_hold_stays_and_its_days_are_not_learnt(boat):
    assert boat.update(9)["PUMP"] == [1, 2, 13, 14]
    assert boat.known_as("PUMP")[0] == "on hold"
    assert boat.saved["progress"]["PUMP"]["remark"] == "bearing on order"
    boat.update(15, {"job": "PUMP", "actual_finish": 14})
    assert boat.saved["done"]["PUMP"]["days"] == 4


@pytest.mark.parametrize(
    ("day", "rows", "days"),
    [
        (9, [{"resume": 15}], [1, 2, 15, 16]),
        (14, [{"resume": 15}], [1, 2, 15, 16]),
        (9, [{"remaining": 3}], [1, 2, 13, 14, 15]),
        (9, [{"stop": 1}], [1, 13, 14]),
        (9, [{"actual_finish": 6}], [1, 2, 5, 6]),
        (9, [{"resume": 4, "actual_finish": 6}], [1, 2, 4, 5, 6]),
        (14, [{"resume": 16, "remaining": 1}], [1, 2, 13, 16]),
        # DRAIN is under way until day 12, and has the whole shop.
        (9, [{"resume": 9}], [1, 2, 13, 14]),
        (9, [{"resume": 9}, {"job": "DRAIN", "actual_finish": 8}], [1, 2, 9, 10]),
        (14, [{"job": "DRAIN", "remaining": 1}], [1, 2, 15, 16]),
    ],
)
def test_later_news_of_a_hold(boat, day, rows, days):
    assert boat.update(day, *({"job": "PUMP"} | row for row in rows))["PUMP"] == days


@pytest.mark.parametrize("day", [14, 15])
def test_a_late_part_undoes_a_resumption_that_was_only_assumed(boat, day):
    boat.update(day)
    assert "Counted as resumed on the planned day: PUMP on Sat 16 Jan." in boat.notes()
    assert boat.update(day, {"job": "PUMP", "resume": 15})["PUMP"] == [1, 2, 15, 16]


def test_it_keeps_its_conditions_meanwhile(tmp_path):
    boat = pump_and_drain(tmp_path, days=24, more=STAGING)
    assert boat.update(3, PART)["DRAIN"][0] == 16
    assert set(boat.saved["conditions"]["C"][:14]) == {"active"}
    rest = solve(boat.folder / "remainder").schedule.starts
    assert (rest["PUMP"], rest["DRAIN"]) == (11, 14)


def test_a_condition_cleared_meanwhile_is_set_again_before_it_resumes(tmp_path):
    boat = pump_and_drain(tmp_path, days=24, more=STAGING)
    boat.update(3, PART)
    boat.update(5, conditions={"C": "inactive"}, reoptimise=True)
    assert "PUMP is on hold without C active" in boat.notes()
    assert boat.update(8) == {"PUMP": [1, 2, 13, 14], "DRAIN": [*range(5, 11)]}
    assert boat.saved["conditions"]["C"][11:14] == ["setup", "active", "active"]
    assert solve(boat.folder / "remainder").schedule.starts == {"PUMP": 6, "DRAIN": 1}


def test_a_conflict_names_the_hold(tmp_path):
    boat = pump_and_drain(tmp_path, days=16, more=STAGING)
    edit(
        boat.case / "jobs.csv",
        "priority\nPUMP,4,1\nDRAIN,6,2",
        "priority,mandatory\nPUMP,4,1,\nDRAIN,6,2,yes",
    )
    assert boat.update(3, PART) is None
    assert "PUMP is on hold until Sat 16 Jan, with 2 days remaining" in boat.result.conflict
    assert boat.result.findings.repairs[0].overrides.days == 21


def test_it_follows_the_event_that_it_waits_for(tmp_path):
    boat = pump_and_drain(tmp_path, more={"events_csv": "event,day\nPART,2027-01-16\n"})
    assert boat.update(3, PART | {"resume": "PART"})["PUMP"] == [1, 2, 13, 14]
    edit(boat.case / "events.csv", "01-16", "01-20")
    assert [each.message for each in check(boat.case, boat.plan)] == [
        "PUMP resumes on Sat 16 Jan, but it waits for PART, on Wed 20 Jan."
    ]
    assert boat.update(15)["PUMP"] == [1, 2, 17, 18]
    boat.update(18)
    edit(boat.case / "events.csv", "01-20", "01-22")
    assert boat.update(18)["PUMP"] == [1, 2, 19, 20]


def test_float_and_risk_count_it_from_the_day_that_it_resumes(boat):
    assert boat.result.floats["PUMP"] == 2
    edit(
        boat.case / "jobs.csv",
        "priority\nPUMP,4,1\nDRAIN,6,2",
        "priority,shortest,longest\nPUMP,4,1,4,4\nDRAIN,6,2,6,6",
    )
    assert risk(boat.case, schedule=boat.plan, runs=50).on_time == 1


@pytest.mark.parametrize("seed", range(25))
def test_it_resumes_on_the_first_day_that_costs_no_other_work(tmp_path, seed):
    random, days, today = Random(seed), 10, 3
    jobs = {
        f"J{n}": (random.randint(2, 5), random.randint(1, 4), random.randint(2, 4))
        for n in range(3)
    }
    limits = {job: random.randint(6, days) for job in jobs}
    left, crew, resume = random.randint(1, 3), random.randint(2, 4), random.randint(3, 6)
    rows = "".join(f"{job},{x[0]},{x[1]},{limits[job]}\n" for job, x in jobs.items())
    table = {"jobs_csv": f"job,duration,priority,finish_by\nH,4,1,\n{rows}"}
    boat = Boat(tmp_path, days=days, starts={"H": 1}, more=table, H=(4, 1, crew), **jobs)
    found = boat.update(today, {"job": "H", "remaining": left, "resume": resume})

    def fits(work):
        return all(
            sum(n for first, length, n in work if 0 <= day - first < length) <= 4
            for day in range(days + 1)
        )

    options = [[None, *range(today, limits[job] - x[0] + 2)] for job, x in jobs.items()]
    best = max(
        (sum(12 // x[1] for _, x in chosen), -first)
        for first, *starts in product(range(resume, days - left + 2), *options)
        for chosen in [[pair for pair in zip(starts, jobs.values(), strict=True) if pair[0]]]
        if fits([(first, left, crew), *((start, x[0], x[2]) for start, x in chosen)])
    )
    assert (sum(12 // jobs[job][1] for job in found if job != "H"), -found["H"][2]) == best


def test_it_waits_longer_for_other_work_and_keeps_its_conditions_all_the_while(tmp_path):
    """Were C free while PUMP waits for URGENT's crew, DRAIN could have it inactive then."""
    more = STAGING | {
        "jobs_csv": "job,duration,priority,finish_by\nPUMP,4,1,\nURGENT,8,1,10\nDRAIN,1,2,10\n",
    }
    jobs = {"PUMP": (4, 1, 4), "URGENT": (8, 1, 4), "DRAIN": (1, 2, 0)}
    boat = Boat(tmp_path, days=14, starts={"PUMP": 1}, more=more, **jobs)
    days = boat.update(3, {"job": "PUMP", "remaining": 1, "resume": 4})
    assert days == {"PUMP": [1, 2, 11], "URGENT": [*range(3, 11)]}


@pytest.mark.parametrize("later", [None, 14, 15])
def test_project_shows_a_split_task_and_gives_it_back(boat, mpxj, later):
    if later:
        boat.update(later)
    project = read_project(mpxj, boat.folder / "schedule.xml")
    task = job_tasks(project)["PUMP"]
    pieces = [(str(x.getStart())[8:10], str(x.getEnd())[8:10]) for x in task.getWorkSplits()]
    assert (pieces, task.getDuration().getDuration()) == ([("04", "05"), ("16", "17")], 4)
    recalculate(mpxj, project)
    assert dates_of(task) == (date(2027, 1, 4), date(2027, 1, 17))
    saved = ProjectEditor(mpxj, boat.folder / "schedule.xml").save(boat.home / "saved.xml", True)
    assert boat.update(later or 5, old=saved, progress=saved)["PUMP"] == [1, 2, 13, 14]
    assert not boat.result.findings.project_edits.edits


def test_a_task_split_in_project_is_a_hold(tmp_path, mpxj):
    boat = pump_and_drain(tmp_path)
    editor = ProjectEditor(mpxj, boat.folder / "schedule.xml")
    editor.under_way("PUMP", date(2027, 1, 4), date(2027, 1, 5), 2)
    editor.tasks["PUMP"].setResume(moment(date(2027, 1, 16)))
    assert boat.update(4, progress=editor.save(boat.home / "split.xml"))["PUMP"] == [1, 2, 13, 14]


@pytest.mark.parametrize(
    ("resume", "left", "finish", "days"),
    [
        ("01-18", 2, "01-19", [1, 2, 15, 16]),
        # With a fixed duration, the days remaining take in the split.
        ("01-18", 14, "01-19", [1, 2, 15, 16]),
        ("01-06", 2, "01-07", [1, 2, 3, 4]),
    ],
)
def test_a_split_moved_or_closed_in_project(boat, resume, left, finish, days):
    file = ProjectFile(boat.folder / "schedule.xml")
    file.under_way("PUMP", "2027-01-05", f"2027-{resume}", left, f"2027-{finish}")
    assert boat.update(3, progress=file.save(boat.home / "moved.xml"))["PUMP"] == days
