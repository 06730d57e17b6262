import json
from dataclasses import replace
from datetime import date
from random import Random

import pytest

from cmavs_gamspy import Link, Schedule, Shop, load_case, reschedule
from cmavs_gamspy.domain.calendar import Calendar
from cmavs_gamspy.domain.case_variants import with_durations
from cmavs_gamspy.domain.checker import breaches
from tests.support.building import OFF, ON, case, condition, drawn, job, save, states, write
from tests.support.exported import run_text

HEAD = "job,actual_start,actual_finish,remaining\n"
LINE = case(
    *(job("A", 3, 4), job("B", 2, 4), job("C", 2, 4), job("D", 1, 4)),
    links=[Link(job="B", predecessor="A")],
    days=14,
)
PLANNED = {"A": 1, "B": 4, "C": 6, "D": 12}


@pytest.fixture
def again(cmavs, tmp_path):
    """Reschedules into `new`, and gives the run and its schedule.json."""

    def rescheduled(now, day, progress="", *more, starts=PLANNED, was=LINE):
        write(tmp_path, old_json=json.dumps({"starts": starts}), news_csv=HEAD + progress)
        assert cmavs("report", save(was, tmp_path / "was"), "old.json", "--out", "old").status == 0
        options = ("--baseline", "old/schedule.json", "--progress", "news.csv", "--out", "new")
        run = cmavs("reschedule", save(now, tmp_path / "now"), "--day", day, *options, *more)
        saved = tmp_path / "new/schedule.json"
        return run, json.loads(saved.read_text("utf-8")) if saved.exists() else None

    return rescheduled


def test_with_no_progress_nothing_moves_unless_asked(again):
    starts = {"A": 2, "B": 7, "C": 10}
    run, saved = again(LINE, 3, starts=starts)
    assert (saved["starts"], saved["changes"]["moved"]) == (starts, {})
    assert "Assumed to have gone as planned" in run.out
    free = again(LINE, 3, "", "--reoptimize", starts=starts)[1]["starts"]
    assert (free["A"], free["D"], {free["B"], free["C"]}) == (2, 5, {6, 8})


def test_an_overrun_moves_the_fewest_jobs_by_the_fewest_days(again, cmavs, open_page, tmp_path):
    run, saved = again(LINE, 4, "A,1,,1\n")
    assert saved["starts"] == {"A": 1, "B": 8, "C": 6, "D": 12}
    assert "B: start Thu 7 Jan → Mon 11 Jan (+4 days)" in run.out
    assert "A: finish Wed 6 Jan → Thu 7 Jan (+1 day)" in run.out
    assert cmavs("check", "now", "new/schedule.json").status == 0
    assert cmavs("check", "now", "new/schedule.xml").status == 0
    page = open_page(tmp_path / "new/report.html")
    assert page.locator("#gantt .lane .was").count() == 2
    assert "status date, Wed 6 Jan" in page.inner_text("#gantt .key")


def test_the_past_is_accepted_though_it_broke_the_rules(again):
    run, saved = again(LINE, "2027-01-07", "B,2027-01-04,2027-01-05,\nA,2,,2\nC,2,,1\n")
    assert (run.status, saved["starts"]) == (0, {"A": 2, "B": 1, "C": 2, "D": 12})


def test_jobs_and_shops_may_have_changed(again):
    jobs = (*LINE.jobs[:2], replace(LINE.jobs[3], crews={"T": 1}), job("E", 5, 4, earliest=6))
    run, saved = again(
        replace(LINE, jobs=jobs, shops=(*LINE.shops, Shop(code="T", workforce=0))), 5
    )
    changes = saved["changes"]
    assert [changes[kind] for kind in ("added", "dropped", "cancelled")] == [["E"], ["D"], ["C"]]
    assert "The finish moves: Fri 15 Jan → Wed 13 Jan (-2 days)" in run.out


def test_a_job_that_has_missed_its_window_is_explained_in_the_planners_days(again):
    tight = replace(LINE, jobs=(*LINE.jobs[:2], replace(LINE.jobs[2], latest=6), LINE.jobs[3]))
    saved = again(tight, 8, "C,,,\n", was=tight)[1]
    assert "its latest start is Sat 9 Jan, and that day has passed" in saved["unscheduled"]["C"]


def test_a_job_under_way_keeps_its_condition_and_the_planner_has_the_last_word(again):
    jobs = (job("A", 2, needs={"C": ON}), job("B", needs={"C": OFF}))
    both = case(*jobs, conditions=[condition("C", ON)], days=8)
    usual = {"starts": {"A": 1, "B": 4}, "was": both}
    run, saved = again(both, 4, "A,1,,2\n", **usual)
    assert (drawn(saved["conditions"]["C"]), saved["starts"]["B"]) == ("#####v..", 7)
    assert "C is assumed active" in run.out
    run, saved = again(both, 4, "A,1,,2\n", "--condition", "c=inactive", **usual)
    assert (saved["conditions"]["C"][2:], saved["starts"]["B"]) == (list(states("......")), 4)


def test_the_remainder_is_a_case_that_gams_can_take(again):
    again(LINE, 4, "A,1,,1\n")
    rest = load_case("new/remainder")
    assert (rest.days, str(rest.calendar.start_date)) == (11, "2027-01-07")
    found = run_text(rest).schedule(rest).starts
    assert (found["A"], found["D"], len(found)) == (1, 2, 4)


@pytest.mark.parametrize(
    ("progress", "message"),
    [
        ("A,4,,\n", "started on Thu 7 Jan (day 4), after the status date, Wed 6 Jan"),
        ("A,3,2,\n", "before it started"),
        ("D,,2,\n", "no start"),
        ("A,1,2,1\n", "both a finish and days"),
        ("Z,1,,\n", '"Z" is not in the case'),
    ],
)
def test_progress_that_contradicts_itself_is_refused(again, progress, message):
    run, saved = again(LINE, 4, progress)
    assert (run.status, saved) == (2, None)
    assert "news.csv line 2" in run.err
    assert message in run.err


def test_a_replay_day_by_day_never_changes_the_past(cmavs, plan, tmp_path):
    random, now = Random(4), load_case(plan)
    now = replace(now, jobs=tuple(replace(each, mandatory=False) for each in now.jobs))
    cmavs("solve", save(now, plan), "--out", "1")
    overruns = 0
    for day in range(2, now.days + 1):
        old = json.loads((tmp_path / f"{day - 1}/schedule.json").read_text("utf-8"))
        late = [j for j, end in old["finishes"].items() if end == day - 1 and random.random() < 0.5]
        overruns += len(late)
        news = "".join(f"{j},{old['starts'][j]},,{random.randint(1, 3)}\n" for j in late)
        write(tmp_path, news_csv=HEAD + news)
        if day % 6 == 0:
            new_job = job(f"N{day}", 3, crews={"31A": 7}, needs={"DTO": random.choice([ON, OFF])})
            now = replace(now, jobs=(*now.jobs, new_job))
        options = ("--baseline", f"{day - 1}/schedule.json", "--progress", "news.csv")
        assert (
            cmavs("reschedule", save(now, plan), *options, "--day", day, "--out", day).status == 0
        )
        new = json.loads((tmp_path / f"{day}/schedule.json").read_text("utf-8"))

        def past_days(saved, day=day):
            spans = ((j, s, saved["finishes"][j]) for j, s in saved["starts"].items() if s < day)
            conditions = {code: days[: day - 1] for code, days in saved["conditions"].items()}
            return {(j, start, min(end, day - 1)) for j, start, end in spans}, conditions

        assert past_days(new) == past_days(old)
        ran = with_durations(now, {j: new["finishes"][j] - s + 1 for j, s in new["starts"].items()})
        timelines = {code: states(drawn(days)) for code, days in new["conditions"].items()}
        # Reports came on time, so the past is valid too, unless an overrun passes the last day.
        broken = breaches(ran, Schedule(new["starts"], timelines))
        assert {each.rule for each in broken} <= {"window"}
        assert breaches(ran, Schedule(new["starts"], timelines, day)) == []
    assert overruns > 3


def test_a_start_date_that_was_picked_is_told_once(cmavs, tmp_path):
    write(tmp_path, old_csv="job,start\nA,1\n")
    undated = save(case(job("A", 3), calendar=Calendar()), tmp_path / "case")
    run = cmavs("reschedule", undated, "--baseline", "old.csv", "--day", 2, "--out", "new")
    assert run.out.count("has no start date") == 1


def test_a_new_start_date_is_pointed_out(again):
    later = replace(LINE, calendar=Calendar(start_date=date(2027, 1, 11)))
    told = [again(now, 1)[0].out for now in (LINE, later)]
    assert ["The calendar has changed" in each for each in told] == [False, True]
    assert ["The finish stays" in each for each in told] == [True, False]


def test_a_date_on_a_day_off_is_not_moved_in_silence(again):
    week = ("Mon", "Tue", "Wed", "Thu", "Fri")
    made = replace(LINE, calendar=Calendar(start_date=date(2027, 1, 4), workdays=week))
    run, _ = again(made, 7, "A,2027-01-04,2027-01-06,\nB,2027-01-07,2027-01-09,\n", was=made)
    told = " ".join(run.out.split())
    assert "day off: B finished on Sat 9 Jan 2027, counted as Fri 8 Jan." in told
    run, saved = again(made, 6, "A,2027-01-04,2027-01-06,\nB,2027-01-09,,3\n", was=made)
    assert "B started on Sat 9 Jan 2027, counted as Fri 8 Jan." in " ".join(run.out.split())
    # Three days remain from Monday, which is day 6.
    assert saved["finishes"]["B"] == 8


@pytest.mark.parametrize("day", [4, 5, 9])
def test_a_later_update_keeps_a_state_that_a_job_went_on_without(tmp_path, day):
    """The condition was reported down on day 3, and is set up again on day 7 for the next job."""
    jobs = job("A", 7, needs={"C": ON}), job("B", 2, needs={"C": ON}, earliest=8)
    whole = case(*jobs, conditions=[condition("C", ON, setup_cost=100, daily_cost=1)])
    write(tmp_path, news_csv=f"{HEAD}A,1,,4\n")
    told = {"progress": tmp_path / "news.csv", "conditions": {"C": "inactive"}}
    first = reschedule(whole, Schedule({"A": 1, "B": 8}, {"C": states("#" * 10)}), 4, **told)
    later = reschedule(whole, first, day)
    assert later.schedule.conditions["C"][:9] == states("##....^##")
    assert later.score.cost == first.score.cost
