"""A pin, a fix or a job brought in is shown first, and what is shown is what is saved."""

import re
import sys
from dataclasses import replace

import pytest

from cmavs_gamspy import InputError, Link, Shop, check, load_case
from cmavs_gamspy.domain.calendar import Calendar
from cmavs_gamspy.domain.given_days import Elapsed
from cmavs_gamspy.results.wording.trials import cost_lines
from cmavs_gamspy.web.state import scheduling
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.gams_runs import gams_plans, own_gams, run_gams
from cmavs_gamspy.workflows.monitor import workbench_monitor
from tests.support.building import MONDAY, case, job
from tests.support.exported import stand_in
from tests.support.sessions import accepted, all_files, done, gone_back, opened, updated

# Each job takes the whole shop for three of the six days, so one of them is deferred.
FULL = case(
    job("A", 3, 4, priority=1),
    job("B", 3, 4, priority=2),
    job("C", 3, 4, priority=3),
    links=[Link(job="C", predecessor="A")],
    days=6,
)
# Monday to Sunday, in a shop that is closed at the weekend.
WEEK = case(
    job("A", 5, 4, priority=1),
    job("B", 2, 4, priority=3),
    shops=[Shop(code="S", workforce=4, workdays=("mon", "tue", "wed", "thu", "fri"))],
    days=7,
)
MON_FRI = Calendar(start_date=MONDAY, workdays=("mon", "tue", "wed", "thu", "fri"))
BOTH_NEEDED = case(job("A", 3, 4, mandatory=True), job("B", 3, 4, mandatory=True), days=7)


def solved(folder, made, name="plan"):
    session = opened(folder, made, name)
    done(session, session.solve, "value", 10)
    return session


def cost_of(session, trial):
    return cost_lines(session.plan().result, trial.result, session.preview.job)


@pytest.mark.parametrize("name", ["plan", "plan.xlsx"])
def test_a_job_comes_in_after_its_predecessor_at_the_cost_that_was_shown(tmp_path, name):
    session = solved(tmp_path, FULL, name)
    before = all_files(tmp_path)
    assert done(session, session.bring_in, "C").schedule.starts == {"A": 1, "B": 4}
    (trial,) = session.preview.trials
    assert cost_of(session, trial) == [
        "C would run from Thu 7 Jan to Sat 9 Jan.",
        "It would defer 1 job: B (priority 2).",
        "It would move no other job.",
    ]
    assert all_files(tmp_path) == before

    session.accept_trial(session.preview, trial)
    assert session.plan().schedule.starts == {"A": 1, "C": 4}
    assert not session.is_stale(session.plan())
    assert check(tmp_path / name, session.runs.path(file="schedule.json")) == []
    assert done(session, session.solve, "value", 10).schedule.starts == {"A": 1, "C": 4}


def test_one_undo_after_a_restart_takes_back_both_the_case_and_the_plan(tmp_path):
    session = solved(tmp_path, FULL)
    before = all_files(tmp_path / "plan"), all_files(session.runs.path())
    accepted(session, session.bring_in, "C")
    Workbench(tmp_path).session("plan").undo()
    assert (all_files(tmp_path / "plan"), all_files(session.runs.path())) == before


def test_overtime_is_offered_beside_giving_up_other_work(tmp_path):
    session = solved(tmp_path, WEEK)
    done(session, session.bring_in, "B")
    plain, overtime = session.preview.trials
    assert [*plain.result.schedule.starts] == ["B"]
    assert "It would defer no job." in cost_of(session, overtime)
    assert "Sat 9 Jan" in overtime.draft.edits[0]
    assert "Sun 10 Jan" in overtime.draft.edits[0]
    done(session, session.search_longer, session.preview, overtime, 5)
    overtime = session.preview.trials[session.preview.shown]
    assert (overtime.title, session.remarks) == ("With overtime", [scheduling.NO_BETTER])
    session.accept_trial(session.preview, overtime)
    assert session.plan().schedule.starts.keys() == {"A", "B"}
    assert not load_case(tmp_path / "plan").job["B"].mandatory
    assert check(tmp_path / "plan", session.runs.path(file="schedule.json")) == []


@pytest.mark.parametrize("name", ["plan", "plan.xlsx"])
@pytest.mark.parametrize(("days", "opened_on"), [(11, ["Sat 9"]), (12, ["Sat 9", "Sun 10"])])
def test_overtime_is_found_on_a_weekend_that_the_whole_case_has_off(
    tmp_path, name, days, opened_on
):
    shops = [Shop(code="S", workforce=4), Shop(code="T", workforce=4)]
    other = replace(job("B", 3, earliest=4), crews={"T": 1})
    session = solved(tmp_path, case(job("A", days), other, shops=shops, calendar=MON_FRI), name)
    before = all_files(tmp_path / "plan") or (tmp_path / name).read_bytes()
    done(session, session.bring_in, "A")
    (trial,) = session.preview.trials
    assert cost_of(session, trial) == [
        "A would run from Mon 4 Jan to Fri 15 Jan.",
        "It would defer no job.",
        "It would move no other job.",
    ]
    assert re.findall(r"S\w\w \d+", trial.draft.edits[-1]) == opened_on
    session.accept_trial(session.preview, trial)
    assert session.plan().dates_words("B") == "Thu 7 Jan to Mon 11 Jan"
    assert not session.is_stale(session.plan())
    assert check(tmp_path / name, session.runs.path(file="schedule.json")) == []
    session.undo()
    assert (all_files(tmp_path / "plan") or (tmp_path / name).read_bytes()) == before


def test_weekend_overtime_names_what_else_will_count_the_weekend(tmp_path):
    shops = [Shop(code="S", workforce=4), Shop(code="T", workforce=4)]
    others = (replace(job(x, 3, due=4, earliest=4), crews={"T": 1}) for x in ("Late", "Next"))
    jobs = (job("A", 11), *others, replace(job("Cure"), crews={}))
    links = [
        Link(job="Next", predecessor="Cure", min_lag=1),
        Link(job="Late", predecessor="Cure", min_lag=Elapsed(1)),
    ]
    session = solved(tmp_path, case(*jobs, shops=shops, links=links, calendar=MON_FRI))
    done(session, session.bring_in, "A")
    (trial,) = session.preview.trials
    assert cost_of(session, trial)[1:] == ["It would defer no job.", "It would move no other job."]
    assert "may end sooner: Next after Cure. " in trial.draft.edits[1]
    assert trial.draft.edits[2].endswith("will work on the added days: Cure.")


def test_weekend_overtime_leaves_the_past_alone_and_is_never_in_it(tmp_path):
    jobs = (job("A", 7, 4, priority=1), job("B", 9, 4, priority=3))
    session = solved(tmp_path, case(*jobs, days=15, calendar=MON_FRI))
    updated(session, 6)
    plan = accepted(session, session.bring_in, "B")
    assert plan.dates_words("A") == "Mon 4 Jan to Tue 12 Jan"
    assert plan.dates_words("B") == "Wed 13 Jan to Fri 22 Jan"
    with pytest.warns(UserWarning, match="progress up to Mon 11 Jan"):
        assert check(tmp_path / "plan", session.runs.path(file="schedule.json")) == []


def test_overtime_that_the_panel_has_listed_is_offered_though_a_short_search_misses_it(
    tmp_path, monkeypatch
):
    session = solved(tmp_path, WEEK)
    listed = session.why(session.plan(), "B", workbench_monitor()).facts.free_repairs
    monkeypatch.setattr("cmavs_gamspy.explain.ways_in.overtime_for", lambda *_: None)
    done(session, session.bring_in, "B")
    assert len(session.preview.trials) == 1
    assert "no overtime" in session.preview.remark
    done(session, session.bring_in, "B", [fix for fix in listed if fix.is_overtime])
    assert session.preview.trials[1].result.schedule.starts.keys() == {"A", "B"}
    assert not session.preview.remark


def test_other_deferred_work_is_offered_apart_from_what_the_one_job_costs(tmp_path):
    jobs = (job("Long", 6, 4, priority=1), job("X", 3, 4, priority=4), job("Y", 3, 4, priority=4))
    session = solved(tmp_path, case(*jobs, days=6))
    done(session, session.bring_in, "X")
    alone, fuller = session.preview.trials
    assert alone.result.schedule.starts.keys() == {"X"}
    assert "It would bring in 1 job: Y (priority 4)." in cost_of(session, fuller)
    session.accept_trial(session.preview, alone)
    assert not session.is_stale(session.plan())
    assert "kept out" not in session.plan().result.unscheduled["Y"]


def test_a_job_that_the_planner_deferred_comes_in_with_what_it_waits_for(tmp_path):
    jobs = (job("A", 2, deferred="parts"), job("B", 2, deferred="parts"), job("C", 2))
    session = solved(tmp_path, case(*jobs, links=[Link(job="B", predecessor="A")]))
    assert accepted(session, session.bring_in, "B").schedule.starts == {"A": 1, "B": 3, "C": 1}
    assert not any(each.deferred for each in load_case(tmp_path / "plan").jobs)


def test_a_job_that_cannot_fit_is_offered_no_day(tmp_path):
    session = solved(tmp_path, case(job("A"), job("Huge", 2, 9)))
    done(session, session.bring_in, "Huge")
    assert (session.preview.job, session.preview.trials) == ("Huge", ())


def test_a_pin_says_that_it_makes_a_late_job_later(tmp_path):
    session = solved(tmp_path, case(job("A", 3, due=2)))
    done(session, session.pin, "A", 4)
    assert (
        "It would add to the lateness of 1 job: A" in cost_of(session, *session.preview.trials)[2]
    )


def test_a_pin_that_a_new_holiday_makes_an_error_can_be_taken_off(tmp_path):
    session = solved(tmp_path, case(job("A")))
    accepted(session, session.pin, "A", 3)
    session.files().set({"holidays": "2027-01-06"})
    assert session.files().faults
    session.pin("A", None)
    assert load_case(tmp_path / "plan").job["A"].pin is None


def test_an_impossible_pin_leaves_every_file_as_it_was(tmp_path):
    session = solved(tmp_path, BOTH_NEEDED)
    before = all_files(tmp_path)
    done(session, session.pin, "A", 3)
    assert session.failed_solve.tried == ("Pin A to Wed 6 Jan.",)
    session.discard()
    assert all_files(tmp_path) == before


def test_a_fix_for_an_impossible_pin_is_previewed_with_the_pin(tmp_path):
    session = solved(tmp_path, BOTH_NEEDED)
    before = all_files(tmp_path)
    done(session, session.pin, "A", 3)
    failed = session.failed_solve
    done(session, session.repair, failed, failed.result.findings.repairs[0])
    assert all_files(tmp_path) == before
    (trial,) = session.preview.trials
    assert len(trial.draft.edits) == 2
    session.accept_trial(session.preview, trial)
    assert session.plan().schedule.starts == trial.result.schedule.starts
    assert check(tmp_path / "plan", session.runs.path(file="schedule.json")) == []


def test_a_preview_of_files_that_have_since_changed_cannot_be_accepted(tmp_path):
    session = solved(tmp_path, FULL)
    done(session, session.bring_in, "C")
    preview = session.preview
    (tmp_path / "plan/shops.csv").write_text("shop,workforce\nS,3\n")
    before = all_files(tmp_path)
    with pytest.raises(InputError, match="out of date"):
        session.accept_trial(preview, preview.trials[0])
    assert (session.preview, all_files(tmp_path)) == (None, before)


def test_no_schedule_fits_is_forgotten_once_the_case_is_edited(tmp_path):
    session = solved(tmp_path, replace(BOTH_NEEDED, days=5))
    assert session.failed_solve
    (tmp_path / "plan/shops.csv").write_text("shop,workforce\nS,8\n")
    assert session.failed_solve is None


def test_a_new_plan_says_how_much_of_the_old_one_it_defers(tmp_path):
    session = solved(tmp_path, FULL)
    session.files().edit("jobs", {4: {"priority": "1"}})
    done(session, session.solve, "value", 10)
    assert session.remarks[0].startswith(
        "The new plan defers 1 job that the one before had, and brings in 1."
    )


@pytest.fixture
def weak_search(monkeypatch):
    """From when it is called, a search misses job B, as one that is cut short may."""
    solve = scheduling.solve

    def without_b(made, **options):
        found = solve(made, **options)
        starts = {code: day for code, day in found.schedule.starts.items() if code != "B"}
        return replace(found, schedule=replace(found.schedule, starts=starts))

    return lambda: monkeypatch.setattr(scheduling, "solve", without_b)


def test_a_worse_search_leaves_the_better_plan(tmp_path, weak_search):
    session = solved(tmp_path, FULL)
    before = all_files(tmp_path)
    weak_search()
    done(session, session.solve, "value", 10)
    assert (all_files(tmp_path), session.remarks) == (before, [scheduling.KEPT])


def test_a_worse_search_of_a_changed_case_asks_first(tmp_path, weak_search):
    session = solved(tmp_path, FULL)
    (tmp_path / "plan/shops.csv").write_text("shop,workforce\nS,5\n")
    weak_search()
    assert done(session, session.solve, "value", 10).schedule.starts == {"A": 1, "B": 4}
    assert "It would defer 1 job: B (priority 2)." in cost_of(session, session.preview.trials[0])


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")
def test_a_plan_from_the_planners_own_gams_is_kept_beside_the_current_one(tmp_path, monkeypatch):
    """The program here is the tests' reader of GAMS text, and not GAMS."""
    program = stand_in(tmp_path / "bin")
    monkeypatch.setenv("PATH", str(program.parent))
    session = solved(tmp_path / "yard", FULL)
    current = all_files(session.runs.path())
    assert own_gams() == program
    done(session, run_gams, session, "cplex", 10)
    assert gams_plans(session) == ["GAMS"]
    assert session.runs.plan("GAMS").schedule.starts.keys() == {"A", "B"}
    assert all_files(session.runs.path()) == current
    gone_back(session, "GAMS")
    assert not session.is_stale(session.plan())
