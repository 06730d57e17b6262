"""What-ifs: making one, and adopting it. Day 1 is Monday 4 January."""

from datetime import date

import pytest

from cmavs_gamspy import InputError, Shop, load_case
from cmavs_gamspy.domain.calendar import Calendar
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.progress.entries import Entries
from cmavs_gamspy.web.state.what_if import changes
from cmavs_gamspy.web.state.what_if.listing import listed_plans
from cmavs_gamspy.web.state.what_if.recipes import Recipe
from cmavs_gamspy.web.state.what_if.store import free_name
from tests.support.building import MONDAY, case, edit, job
from tests.support.sessions import (
    accepted,
    all_files,
    done,
    gone_back,
    on_disk,
    opened,
    restarted,
    updated,
)
from tests.support.small_database import rows_of

# The shop holds one job at a time, so A and B fill the eight days and C is deferred.
MADE = case(job("A", 4, 4), job("B", 4, 4, priority=2), job("C", 3, 4, priority=4), days=8)


def solved(tmp_path, made=MADE, name="plan"):
    session = opened(tmp_path, made, name)
    done(session, session.solve, "value", 10)
    return session


def tried(session, draft, name="Try"):
    done(session, session.try_out, {name: draft}, 10)
    return session.what_if(name).opened.plan()


def tried_recipe(session, recipe, name="Try"):
    done(session, session.try_out, {name: recipe.applied_to(session.draft())}, 10, recipe)
    return session.what_if(name).opened.plan()


def more_workers(session, days=()):
    return tried_recipe(session, Recipe(("S",), days, 4))


def adopted(session):
    return accepted(session, session.adopt, "Try", 10)


def states(session):
    return {each.title: each.state for each in listed_plans(session)[1:]}


@pytest.mark.parametrize("name", ["plan", "plan.xlsx", "."])
def test_a_what_if_touches_nothing_until_its_own_plan_is_adopted(tmp_path, name):
    session = solved(tmp_path, name=name)
    before = all_files(tmp_path)
    theirs = more_workers(session)
    assert theirs.schedule.starts.keys() == {"A", "B", "C"}
    assert before.items() <= all_files(tmp_path).items()
    assert session.folder.cases() == [name]
    session = restarted(session)
    done(session, session.adopt, "Try", 10)
    assert session.preview.trials[0].draft.edits == ("Shop S: workers 4 → 8",)
    assert adopted(session).schedule == theirs.schedule
    assert (load_case(session.path).shop["S"].workforce, states(session)) == (8, {"Try": "Adopted"})
    session.undo()
    assert (load_case(session.path).shop["S"].workforce, states(session)) == (4, {"Try": ""})


def test_adopting_keeps_later_progress_and_later_edits(tmp_path):
    session = solved(tmp_path)
    more_workers(session, (date(2027, 1, 6), date(2027, 1, 11)))
    updated(session, 2, A={"actual_start": "2", "remaining": "3", "remark": "Late"})
    session.files().edit("jobs", {4: {"duration": "2"}})
    assert states(session) == {"Try": "Out of date"}
    adopted(session)
    told, real = on_disk(session), load_case(session.path)
    assert (told["starts"]["A"], told["finishes"]["A"], told["reschedule"]["day"]) == (2, 5, 3)
    assert (told["progress"]["A"]["remark"], [*sorted(told["starts"])]) == ("Late", ["A", "B", "C"])
    assert [real.shop["S"].workforce_on(day) for day in (2, 3, 8)] == [4, 8, 8]
    assert real.job["C"].duration == 2


def test_a_job_that_has_begun_outlives_a_what_if_that_deleted_it(tmp_path):
    session = solved(tmp_path)
    tried(session, session.draft())
    copy = session.what_if("Try").opened
    copy.files().delete("jobs", [2])
    copy.files().edit("shops", {2: {"workforce": "6"}})
    assert states(session) == {"Try": "Not replanned"}
    updated(session, 2, A={"status": "on plan"})
    edit(session.path / "shops.csv", ",4", ",5")
    done(session, session.adopt, "Try", 10)
    assert session.preview.trials[0].draft.edits == (
        "Shop S: workers 5 → 6",
        "A: kept, as work has begun.",
        "Shop S: changed in both, and the what-if's value is taken.",
    )
    assert adopted(session).result.case.job["A"].crews == {"S": 4}


def test_bringing_it_up_to_date_gives_it_the_real_progress(tmp_path):
    session = solved(tmp_path)
    more_workers(session)
    updated(session, 2, A={"remaining": "4"})
    done(session, session.bring_up_to_date, "Try", 10)
    plan = session.what_if("Try").opened.plan()
    assert (plan.timeline.spans["A"], plan.on_file.shop["S"].workforce) == ((1, 6), 8)
    assert states(session) == {"Try": ""}


def test_a_range_of_lengths_shows_where_the_last_job_comes_in(tmp_path):
    session = solved(tmp_path)
    drafts = {f"{n} days": changes.ending_on(session.draft(), n, [], 1) for n in (10, 11)}
    done(session, session.try_out, drafts, 10)
    found = {each.title: each.plan.jobs_scheduled for each in listed_plans(session)[1:]}
    assert found == {"10 days": "2 of 3", "11 days": "3 of 3"}
    assert free_name(session, "", "10 DAYS") == "10 DAYS (2)"
    with pytest.raises(InputError, match="12 is the most"):
        changes.lengths_between(1, 13, 1)


def test_the_ticked_events_move_with_the_departure(tmp_path):
    session = solved(tmp_path)
    events = "event,day\nPARTS,2027-01-06\nDONE,2027-01-09\nSAIL,2027-01-11\n"
    (session.path / "events.csv").write_text(events)
    edit(session.path / "case.yaml", "days: 8", "end_date: SAIL")
    assert changes.events_that_may_follow(session.draft().case, 1) == ["PARTS", "DONE"]
    later = changes.ending_on(session.draft(), 11, ["DONE"], 1).case
    assert (later.days, [each.day for each in later.events]) == (11, [3, 9, 11])


def test_overtime_on_a_day_that_the_whole_case_has_off(tmp_path):
    week = Calendar(start_date=MONDAY, workdays=("mon", "tue", "wed", "thu", "fri"))
    shops = [Shop(code="S", workforce=4), Shop(code="T", workforce=1)]
    made = case(job("A", 7, 4), job("U", 7, crews={"T": 1}), shops=shops, calendar=week, days=6)
    session = solved(tmp_path, made)
    weekend = [date(2027, 1, 9), date(2027, 1, 10)]
    assert [*changes.closed_dates(made, "S", MONDAY)] == weekend
    plan = tried(session, changes.overtime(session.draft(), ["S"], weekend[:1]))
    assert plan.dates == {"A": (MONDAY, date(2027, 1, 11))}


def test_a_job_forced_in_displaces_other_work_or_is_told_not_to_fit(tmp_path):
    session = solved(tmp_path)
    assert tried(session, changes.forced_in(session.draft(), "C")).schedule.starts.keys() == {*"AC"}
    session.files().edit("jobs", {4: {"duration": "9"}})
    tried(session, changes.forced_in(session.draft(), "C"), "Too long")
    listed = listed_plans(session)[-1]
    assert (listed.plan, listed.state) == (None, "No schedule was found")
    assert "mandatory" in " ".join(listed.details)


def test_what_ifs_follow_a_renamed_case_with_their_undo(tmp_path):
    more_workers(solved(tmp_path))
    bench = Workbench(tmp_path)
    copy = bench.session(bench.session("plan").what_if("Try").opened.name)
    copy.edit("Edit", lambda: copy.files().edit("shops", {2: {"workforce": "7"}}))
    bench.mover.rename("plan", "boat")
    copy = bench.session(bench.moved_to(copy.name))
    copy.undo()
    assert copy.files().case.shop["S"].workforce == 8
    bench.session("boat").what_if("Try").delete()
    assert states(bench.session("boat")) == {}


def two_shops_on_weekdays(tmp_path):
    week = Calendar(start_date=MONDAY, workdays=("mon", "tue", "wed", "thu", "fri"))
    shops = [Shop(code="S", workforce=4), Shop(code="T", workforce=1)]
    made = case(job("A", 8, 4), job("U", 8, crews={"T": 1}), shops=shops, calendar=week, days=10)
    return solved(tmp_path, made)


def test_the_weekend_after_the_status_date_can_be_bought_in_two_what_ifs(tmp_path):
    session = two_shops_on_weekdays(tmp_path)
    friday, saturday, sunday = (date(2027, 1, day) for day in (8, 9, 10))
    assert updated(session, 5, A={"remaining": "3"}, U={"remaining": "3"}).open_date == saturday
    plan = tried_recipe(session, Recipe(("S",), (saturday,)))
    assert (plan.status_date, plan.dates["A"][1]) == (friday, date(2027, 1, 12))
    tried_recipe(session, Recipe(("T",), (sunday,)), "Sunday")
    adopted(session)
    plan = accepted(session, session.adopt, "Sunday", 10)
    assert (plan.status_date, {plan.dates[x][1] for x in "AU"}) == (friday, {date(2027, 1, 12)})


def with_notes(tmp_path):
    rows = "job,description,duration,My note,priority\nA,Pump,4,a,1\nB,Valve,4,b,2\nC,Hatch,3,c,4\n"
    session = opened(tmp_path, MADE)
    (session.path / "jobs.csv").write_text(rows)
    done(session, session.solve, "value", 10)
    return session


def jobs_on_file(session):
    return rows_of(session.path / "jobs.csv", "job", "duration", "My note")


def test_a_job_renamed_on_either_side_keeps_both_sides_edits_and_its_own_cells(tmp_path):
    session = with_notes(tmp_path)
    tried(session, session.draft())
    copy = session.what_if("Try").opened
    for edits in ({2: {"job": "A2"}}, {3: {"duration": "2"}, 4: {"own_3": "theirs"}}):
        copy.files().edit("jobs", edits)
    for edits in ({3: {"job": "B2"}}, {2: {"duration": "1", "own_3": "ours"}}):
        session.files().edit("jobs", edits)
    done(session, session.adopt, "Try", 10)
    assert session.preview.trials[0].draft.edits == (
        "Job A: code A → A2",
        "Job B2 Valve: duration 4 → 2",
        "Job C: My note c → theirs",
    )
    adopted(session)
    assert jobs_on_file(session) == [("A2", "1", "ours"), ("B2", "2", "b"), ("C", "3", "theirs")]


def test_a_job_that_has_begun_keeps_its_code(tmp_path):
    session = with_notes(tmp_path)
    tried(session, session.draft())
    session.what_if("Try").opened.files().edit("jobs", {2: {"job": "A2"}})
    updated(session, 2, A={"actual_start": "1", "actual_finish": "2"})
    assert adopted(session).timeline.spans["A"] == (1, 2)
    assert [row[0] for row in jobs_on_file(session)] == ["A", "B", "C"]


def test_going_back_over_a_rename_and_a_deletion_leaves_the_plan_current(tmp_path):
    session = with_notes(tmp_path)
    session.runs.keep("First")
    session.files().edit("jobs", {3: {"job": "B2"}})
    session.files().delete("jobs", [2])
    assert not session.is_stale(gone_back(session, "First"))
    assert jobs_on_file(session) == [("B", "4", "b"), ("C", "3", "c"), ("A", "4", "")]


def test_an_older_what_if_does_not_undo_the_dates_that_another_has_brought(tmp_path):
    session = solved(tmp_path)
    tried(session, changes.ending_on(session.draft(), 12, [], 1), "Longer")
    more_workers(session)
    starts = adopted(session).schedule.starts
    assert accepted(session, session.adopt, "Longer", 10).schedule.starts == starts


@pytest.mark.parametrize("days", [(), (date(2027, 1, 6), date(2027, 1, 8))])
def test_more_workers_are_added_to_those_that_the_shop_has_by_then(tmp_path, days):
    session = solved(tmp_path)
    more_workers(session, days)
    session.files().edit("shops", {2: {"shop": "S2"}})
    session.files().edit("shops", {2: {"workforce": "10"}})
    with pytest.raises(InputError, match="no longer fits the case: S is no longer in the case"):
        session.bring_up_to_date("Try", 10)
    session.files().edit("shops", {2: {"shop": "S"}})
    done(session := restarted(session), session.bring_up_to_date, "Try", 10)
    assert session.what_if("Try").case.shop["S"].workforce_on(4) == 14
    assert adopted(session).on_file.shop["S"].workforce_on(4) == 14


def test_adopted_overtime_keeps_a_newer_shop_closed_and_is_never_in_the_past(tmp_path):
    session = two_shops_on_weekdays(tmp_path)
    tried_recipe(session, Recipe(("S",), (date(2027, 1, 9),)))
    session.files().edit("shops", {4: {"shop": "NEW", "workforce": "2"}})
    real = adopted(session).on_file
    assert [real.is_open(shop, 6) for shop in ("S", "NEW")] == [True, False]
    session.undo()
    updated(session, 6)
    with pytest.raises(InputError, match="now past"):
        session.adopt("Try", 10)


def test_an_adopted_what_if_stays_adopted_and_never_adds_its_workers_twice(tmp_path):
    session = solved(tmp_path)
    more_workers(session)
    adopted(session)
    session.files().edit("jobs", {2: {"description": "Pump"}})
    session = restarted(session)
    assert states(session) == {"Try": "Adopted"}
    with pytest.raises(InputError, match="already been adopted"):
        session.adopt("Try", 10)
    session.what_if("Try").opened.files().edit("jobs", {4: {"duration": "1"}})
    real = adopted(session).on_file
    assert (real.shop["S"].workforce, real.job["C"].duration) == (8, 1)
    assert states(session) == {"Try": "Adopted"}


def test_an_adoption_is_taken_back_by_going_back_and_is_not_inherited_by_a_name(tmp_path):
    session = solved(tmp_path)
    session.runs.keep("First")
    more_workers(session)
    adopted(session)
    gone_back(session, "First")
    assert states(session) == {"Try": ""}
    session.edit("Edit", lambda: session.files().edit("jobs", {2: {"description": "Pump"}}))
    assert states(session) == {"Try": "Out of date"}
    session.undo()
    session.undo()
    session.what_if("Try").delete()
    session.undo()
    more_workers(session)
    session.history.redo()
    session.files().edit("shops", {2: {"workforce": "5"}})
    assert states(session) == {"Try": "Out of date"}


@pytest.mark.parametrize("name", ["plan", "plan.xlsx"])
def test_two_new_jobs_that_took_the_same_code_are_both_kept(tmp_path, name):
    session = solved(tmp_path, name=name)
    tried(session, session.draft())
    copy = session.what_if("Try").opened
    for each, words, crew in ((copy, "Paint", "1"), (session, "Leak", "2")):
        each.files().edit("jobs", {5: {"job": "D", "description": words, "duration": "1"}})
        each.files().edit("job_shops", {5: {"job": "D", "shop": "S", "workers": crew}})
    for duration in (1, 2):
        copy.files().edit("jobs", {5: {"duration": str(duration)}})
        jobs = adopted(session).on_file.jobs[3:]
        assert [(x.code, x.description, x.duration, x.crews) for x in jobs] == [
            ("D", "Leak", 1, {"S": 2}),
            ("D-2", "Paint", duration, {"S": 1}),
        ]


def test_a_review_names_a_new_job_that_does_not_fit(tmp_path):
    session = solved(tmp_path)
    session.files().edit("jobs", {5: {"job": "D", "description": "Leak", "duration": "9"}})
    done(session, session.review, Entries(session).status_day, 10)
    assert [line.split(":")[0] for line in session.proposal.new_but_deferred] == ["D Leak"]
