"""Building a case from MAFs, and answering its questions, now or later."""

import shutil
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from cmavs_gamspy import InputError, Link, db_build, db_import, init, load_case
from cmavs_gamspy.web.state import building
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.building import Build
from cmavs_gamspy.web.state.case_mover import CaseMover
from cmavs_gamspy.web.state.database.entry_draft import EntryDraft
from cmavs_gamspy.web.state.database.new_job_draft import NewJobDraft
from cmavs_gamspy.web.state.database.shop_draft import ShopDraft
from cmavs_gamspy.web.state.folder import WorkFolder
from cmavs_gamspy.web.state.importing.file_import import FileImport
from cmavs_gamspy.web.state.importing.kinds import Kind
from cmavs_gamspy.web.state.questions import Questions, waiting_cases
from cmavs_gamspy.web.state.unanswered import unanswered_mafs
from tests.support.building import ROOT, contents, edit, write
from tests.support.small_database import line, on_file, restarted, rows_of, small_database

FAULTS = Path(__file__).parent / "faults"
MAFS = """\
job,description,priority,deadline
M1,Test trim pump,,
M2,PMP NOISY,1,2027-01-15
M3,HATCH GSKT TORN,,
M4,hatch gskt torn!,2,
"""
TOO_LARGE = (
    "M2 PMP NOISY needs 2 workers from 31G, which has 1, and cannot be scheduled. Correct the "
    "crew or the workforce."
)


@pytest.fixture
def root(tmp_path):
    small_database(tmp_path)
    return write(tmp_path, mafs_csv=MAFS)


def build(root, **values):
    usual = Build("db", "mafs.csv", "boat", 20, "2027-01-04")
    return building.run_build(WorkFolder(root), replace(usual, **values))


def questions(root, case="boat"):
    """As after a restart."""
    return Questions(WorkFolder(root), case, "db")


def answer(root, maf, entry, case="boat"):
    asked = questions(root, case)
    asked.choose(next(each for each in asked.asked() if maf in each.mafs), entry)
    return asked


def entries(root, case="boat"):
    return {job.code: job.entry for job in load_case(root / case).jobs}


def test_unanswered_mafs_stay_with_their_own_case(root):
    build(root)
    shutil.copy(FAULTS / "mafs-boat-b.csv", root)
    build(root, mafs="mafs-boat-b.csv", case="other")
    assert waiting_cases(WorkFolder(root)) == {"boat": 3, "other": 2}
    assert [each.mafs for each in questions(root).asked()] == [["M2"], ["M3", "M4"]]
    answer(root, "M3", "HATCH").add_answered()
    assert unanswered_mafs(root / "boat") == {"M2": "PMP NOISY"}
    answer(root, "M2", "OPEN").add_answered()
    assert waiting_cases(WorkFolder(root)) == {"other": 2}
    assert (
        building.what_is_replaced(WorkFolder(root), building.build_of(WorkFolder(root), "boat"))
        == []
    )


def test_a_late_answer_adds_its_job_to_the_case_as_it_has_been_edited(root):
    build(root)
    (root / "mafs.csv").write_text("job,description\nM2,Next month's work\n")
    edit(root / "boat/jobs.csv", "Test trim pump", "Test it twice")
    edit(root / "boat/shops.csv", "31G,,6", "31G,,5")
    with (root / "boat/case.yaml").open("a") as file:
        file.write("workdays: mon-fri  # after all\n")
    before = contents(root / "boat")
    answer(root, "M2", "OPEN").add_answered()
    case = load_case(root / "boat")
    assert (case.job["M1"].description, case.shop["31G"].workforce) == ("Test it twice", 5)
    new = case.job["M2"]
    assert (new.description, new.priority, new.duration) == ("PMP NOISY", 1, 3)
    # Friday 15 January is the tenth day of five-day weeks.
    assert (new.finish_by, new.crews, new.needs) == (10, {"31G": 2, "51A": 1}, {"DTO": "active"})
    assert case.links == (Link(job="M1", predecessor="M2"),)
    assert rows_of(root / "boat/jobs.csv", "finish_by")[1] == ("2027-01-15",)
    assert (root / "boat/case.yaml").read_bytes() == before[root / "boat/case.yaml"]
    assert on_file(root, "jobs")["OPEN"]["aliases"] == ["PMP NOISY"]
    told = building.what_is_replaced(WorkFolder(root), building.build_of(WorkFolder(root), "boat"))
    assert "edited" in told[0]
    history = Workbench(root).session("boat").history
    history.undo()
    history.undo()
    assert contents(root / "boat") == before


@pytest.mark.parametrize("way", ["add", "build again"])
def test_undo_takes_back_what_the_database_learnt_from_an_answer(root, way):
    build(root)
    before = contents(root / "db")
    asked = answer(root, "M2", "OPEN")
    asked.add_answered() if way == "add" else build(root)
    after = contents(root / "db")
    questions(root).history.undo()
    assert (contents(root / "db"), entries(root)) == (before, {"M1": "TEST"})
    questions(root).history.redo()
    assert (contents(root / "db"), entries(root)["M2"]) == (after, "OPEN")


def test_a_late_job_brings_the_shops_and_conditions_that_the_case_lacks(root):
    build(root)
    session = Workbench(root).session("boat")
    for table, column, code in (("conditions", "condition", "Divers"), ("shops", "shop", "72A")):
        session.files().delete(table, session.files().table(table).lines_with(column, code))
    draft = ShopDraft(restarted(root), "31G")
    draft.main["shop"] = "Pumps"
    draft.save()
    answer(root, "M3", "HATCH").add_answered()
    case = load_case(root / "boat")
    assert case.packages == {"M3": ("M3.1", "M3.2"), "M4": ("M4.1", "M4.2")}
    assert (case.job["M4.2"].crews, case.job["M4.2"].priority) == ({"72A": 1, "31G": 1}, 2)
    assert ({*case.shop}, case.rivals["Divers"]) == ({"31G", "51A", "72A"}, ["DTO"])
    assert Link(job="M3.2", predecessor="M3.1", min_lag=1) in case.links


@pytest.mark.parametrize("has_begun", [False, True])
def test_a_late_maf_stands_for_the_same_work_that_is_due_unless_that_has_begun(root, has_begun):
    write(root, history_csv="requirement,last_done\nLUBE,2026-10-12\n")
    build(root, history="history.csv")
    edit(root / "boat/job_shops.csv", "LUBE,31G,0.75", "LUBE,31G,3")
    remarks = answer(root, "M2", "LUBE").add_answered(lambda: ["LUBE"] * has_begun)
    case = load_case(root / "boat")
    if has_begun:
        assert {*case.job} == {"M1", "LUBE", "M2"}
        assert any("same entry as LUBE" in each for each in remarks)
    else:
        job = case.job["M2"]
        assert {*case.job} == {"M1", "M2"}
        assert any("Its priority was 3, and is now 1," in each for each in remarks)
        # It is due on 12 January, and its deadline is the 15th.
        assert (job.crews, job.priority, job.due, job.finish_by) == ({"31G": 3}, 1, 9, 12)
        assert [(x.job, x.predecessor, x.type) for x in case.links] == [("M1", "M2", "SS")]


def test_a_late_maf_does_not_replace_what_the_planner_gave_the_due_job(root):
    write(root, history_csv="requirement,last_done\nLUBE,2026-10-12\n")
    build(root, history="history.csv")
    session = Workbench(root).session("boat")
    session.files().edit("jobs", {3: {"description": "Both sides", "priority": "4"}})
    remarks = " ".join(answer(root, "M2", "LUBE").add_answered())
    job = load_case(root / "boat").job["M2"]
    assert (job.description, job.priority, job.finish_by) == ("Both sides", 4, 12)
    assert "It keeps the case's priority and description, not the MAF's." in remarks


def test_undo_in_a_copy_leaves_what_the_original_taught_the_database(root):
    build(root)
    answer(root, "M2", "OPEN").add_answered()
    bench = Workbench(root)
    CaseMover(bench.folder, bench.sessions).copy("boat", "twin")
    bench.session("twin").undo()
    assert (entries(root, "twin"), entries(root)["M2"]) == ({"M1": "TEST"}, "OPEN")
    assert on_file(root, "jobs")["OPEN"]["aliases"] == ["PMP NOISY"]


def test_a_late_maf_leaves_recurring_work_on_its_dates(root):
    edit(root / "db/jobs.yaml", "Q-1", "2W")
    write(root, history_csv="requirement,last_done\nLUBE,2026-12-29\n")
    build(root, history="history.csv", days=30, each_time=True)
    before = load_case(root / "boat").job
    remarks = " ".join(answer(root, "M2", "LUBE").add_answered())
    after = load_case(root / "boat").job
    assert ({*before}, {*after} - {*before}) == ({"M1", "LUBE", "LUBE-2"}, {"M2"})
    assert all(after[code] == before[code] for code in before)
    assert "If they are one job, build again" in remarks


def test_building_again_tells_of_an_answer_that_another_case_has_changed(root):
    build(root)
    build(root, case="twin")
    answer(root, "M2", "OPEN").add_answered()
    answer(root, "M2", "HATCH", "twin").add_answered()
    told = [each for each in build(root) if "is now made from" in each]
    assert [each.split(",")[:2] for each in told] == [
        ["M2 is now made from the entry HATCH", " not OPEN"]
    ]
    assert restarted(root).history.done[-1].label.startswith("What the database learnt from")


def test_building_again_tells_of_a_job_whose_wording_has_come_to_fit_two_entries(root):
    build(root)
    edit(root / "db/jobs.yaml", "PUMP LEAKS; REPLACE SEAL", "Test trim pump")
    edit(root / "db/jobs.yaml", "description: Test trim pump", "description: Run it")
    edit(root / "db/jobs.yaml", "priority: 2  # says the engineer", "aliases: [Test trim pump]")
    assert any(each.endswith("job M1 was from the entry TEST.") for each in build(root))


@pytest.mark.parametrize("is_changed", [False, True])
def test_undo_says_when_the_database_keeps_what_it_learnt(root, is_changed):
    build(root)
    (asked := answer(root, "M2", "OPEN")).add_answered()
    if is_changed:
        edit(root / "db/jobs.yaml", "Q-1", "M-1")
    assert ("The database is left" in asked.history.undo()) == is_changed
    assert ("aliases" in on_file(root, "jobs")["OPEN"]) == is_changed


def test_undo_says_nothing_of_a_database_that_has_undone_its_part(root):
    build(root)
    (asked := answer(root, "M2", "OPEN")).add_answered()
    restarted(root).history.undo()
    assert asked.history.undo() == ""


def test_a_due_job_with_a_note_of_the_planners_own_is_kept(root):
    write(root, history_csv="requirement,last_done\nLUBE,2026-10-12\n")
    build(root, history="history.csv")
    header, first, due = (root / "boat/jobs.csv").read_text("utf-8-sig").splitlines()
    write(root / "boat", jobs_csv=f"{header},ours\n{first},\n{due},Oil on order\n")
    answer(root, "M2", "LUBE").add_answered()
    found = rows_of(root / "boat/jobs.csv", "job", "ours")
    assert found == [("M1", ""), ("LUBE", "Oil on order"), ("M2", "")]


def test_a_late_mafs_event_is_that_of_the_case_as_it_is_now(root):
    write(
        root, mafs_csv=MAFS.replace("2027-01-15", "SAIL"), events_csv="event,day\nSAIL,2027-01-15\n"
    )
    build(root)
    asked = answer(root, "M2", "OPEN")
    edit(root / "boat/events.csv", "SAIL", "GO")
    assert "M2 PMP NOISY has no deadline now: that was SAIL" in " ".join(asked.add_answered())
    assert load_case(root / "boat").job["M2"].finish_by is None
    asked.history.undo()
    write(root / "boat", events_csv="event,day\nSAIL,2027-01-12\n")
    asked.add_answered()
    assert load_case(root / "boat").job["M2"].finish_by == 9
    assert rows_of(root / "boat/jobs.csv", "finish_by")[1] == ("SAIL",)


def test_a_late_maf_with_a_deadline_uses_the_cases_code_for_a_renamed_shop(root):
    build(root)
    draft = ShopDraft(restarted(root), "31G")
    draft.main["shop"] = "31Z"
    draft.save()
    answer(root, "M2", "OPEN").add_answered()
    added = load_case(root / "boat").job["M2"]
    assert (added.crews, added.finish_by) == ({"31G": 2, "51A": 1}, 12)


def test_a_late_maf_joins_its_package(root):
    rows = "M1,Replace hatch gasket,P\nM2,PMP NOISY,P\n"
    write(root, mafs_csv=f"job,description,package\n{rows}")
    build(root)
    answer(root, "M2", "OPEN").add_answered()
    case = load_case(root / "boat")
    assert case.packages == {"P": ("M1.1", "M1.2", "M2")}
    assert Link(job="M2", predecessor="M1.2") in case.links


def test_a_late_maf_is_refused_with_a_reason_once_its_dates_mean_nothing(root):
    build(root)
    edit(root / "boat/case.yaml", "start_date: 2027-01-04\n", "")
    with pytest.raises(InputError, match="no start date"):
        answer(root, "M2", "OPEN").add_answered()


def test_late_answers_give_the_case_that_a_build_with_them_gives(tmp_path):
    init(tmp_path, example="database")
    values = {"mafs": "mafs-spring.csv", "start_date": "2027-04-05", "days": 30}
    build(tmp_path, **values)
    asked = questions(tmp_path)
    for question, codes in zip(asked.asked(), asked.suggestions(asked.asked()), strict=True):
        asked.choose(question, codes[0])
        asked.add_answered()
    build(tmp_path, case="whole", **values)
    late, whole = load_case(tmp_path / "boat"), load_case(tmp_path / "whole")
    assert (late.job, {*late.links}) == (whole.job, {*whole.links})
    assert len(late.whole_jobs(late.job)) == 6


def test_a_job_that_was_added_by_hand_keeps_its_code(root):
    build(root)
    for table in ("jobs", "job_shops"):
        edit(root / f"boat/{table}.csv", "M1,", "M2,")
    answer(root, "M2", "LUBE").add_answered()
    assert entries(root) == {"M2": "TEST", "M2-2": "LUBE"}


def test_a_workbook_takes_a_late_answer_from_a_commands_build(root):
    db_build(root / "db", root / "mafs.csv", out=root / "b.xlsx", days=20, start_date="2027-01-04")
    remarks = answer(root, "M2", "OPEN", "b.xlsx").add_answered()
    assert entries(root, "b.xlsx") == {"M1": "TEST", "M2": "OPEN"}
    assert any("Only the wording of M2" in each for each in remarks)


def test_an_answer_that_was_typed_in_the_earlier_release_is_added(tmp_path):
    shutil.copytree(ROOT / "tests/released/502c852/workbench", root := tmp_path / "then")
    assert [each.entry for each in questions(root, "spring").asked()] == ["DOOR"]
    questions(root, "spring").add_answered()
    assert entries(root, "spring") == {"M1": "DOOR", "M2": "DOOR"}


def test_an_answer_that_cannot_be_added_changes_nothing_and_names_its_maf(root):
    build(root)
    asked = answer(root, "M2", "LUBE")
    draft = EntryDraft(restarted(root), "LUBE")
    draft.delete(draft.deletion())
    before = contents(root / "boat"), contents(root / "db")
    for attempt in (asked.add_answered, lambda: build(root)):
        with pytest.raises(InputError, match=r"^The answer to M2: "):
            attempt()
    answer(root, "M2", "OPEN")
    edit(root / "boat/jobs.csv", "M1,", ",")
    with pytest.raises(InputError, match="has errors"):
        asked.add_answered()
    assert contents(root / "db") == before[1]


def test_building_again_takes_the_new_values_and_the_answers_and_can_be_undone(root):
    build(root)
    asked = answer(root, "M2", "OPEN")
    before = contents(root / "boat")
    build(root, days=12, start_date="2027-01-11", workdays="mon,tue,wed,thu,fri")
    case = load_case(root / "boat")
    assert (case.days, case.calendar.start_date) == (12, date(2027, 1, 11))
    assert (case.job["M2"].finish_by, [*unanswered_mafs(root / "boat")]) == (5, ["M3", "M4"])
    assert building.build_of(WorkFolder(root), "boat").days == 12
    asked.history.undo()
    assert all(path.read_bytes() == x for path, x in before.items() if path.suffix == ".csv")
    assert building.build_of(WorkFolder(root), "boat").days == 20


def test_a_deadline_keeps_its_date_whenever_the_week_is_set(root):
    shutil.copy(FAULTS / "mafs-deadline.csv", root / "mafs.csv")
    edit(root / "db/jobs.yaml", "Open trim pump", "Trace ground in port switchboard")
    build(root, case="first", workdays="mon,tue,wed,thu,fri")
    build(root, case="later")
    Workbench(root).session("later").files().set({"workdays": "mon-fri"})
    for name in ("first", "later"):
        assert rows_of(root / name / "jobs.csv", "finish_by") == [("2027-01-15",)]
        assert load_case(root / name).job["D1"].finish_by == 10


def test_one_boats_answer_is_not_learnt_for_the_next_boats_maf(root):
    write(
        root,
        more_csv="requirement,description,shop,duration,workers\nP-3,Test run trim pump,31G,1,2\n",
    )
    db_import(root / "db", root / "more.csv")
    for boat in "ab":
        shutil.copy(FAULTS / f"mafs-boat-{boat}.csv", root)
    build(root, mafs="mafs-boat-a.csv")
    asked = answer(root, "1", "HATCH")
    (old,) = asked.asked()
    again = replace(building.build_of(WorkFolder(root), "boat"), mafs="mafs-boat-b.csv")
    assert "another list" in building.what_is_replaced(WorkFolder(root), again)[0]
    build(root, mafs="mafs-boat-b.csv")
    assert [(x.wording, x.is_answered) for x in asked.asked()] == [("PERISCOPE FOGGED", False)]
    assert "PERISCOPE" not in (root / "db/jobs.yaml").read_text("utf-8")
    # A second tab may still show the first boat's question.
    with pytest.raises(InputError, match="no longer asked"):
        asked.choose(old, "HATCH")


@pytest.mark.parametrize("last", ["suggestion", "new job"])
def test_only_the_last_of_a_suggestion_and_a_new_job_counts(root, last):
    shutil.copy(FAULTS / "mafs-change-mind.csv", root / "mafs.csv")
    build(root)
    asked = answer(root, "B1", "OPEN")
    draft = NewJobDraft(asked, asked.asked()[0])
    draft.main["duration"], draft.crews[0]["shop"] = "2", "51A"
    draft.links.append(line(predecessor="LUBE", type="SS", min_lag="2ed", max_lag="5ed"))
    draft.save()
    assert NewJobDraft(asked, asked.asked()[0]).links[0]["max_lag"] == "5ed"
    if last == "suggestion":
        answer(root, "B1", "OPEN")
    asked.add_answered()
    new = {"SCULLERY-SINK-BLOCKED"} if last == "new job" else set()
    assert on_file(root, "jobs").keys() == {"LUBE", "OPEN", "TEST", "HATCH", *new}
    assert entries(root) == {"B2": "LUBE", "B1": min(new, default="OPEN")}


def test_a_maf_can_be_left_out_and_brought_back(root):
    build(root)
    asked = questions(root)
    for question in asked.asked():
        asked.leave_out(question)
    assert unanswered_mafs(root / "boat") == {}
    questions(root).history.undo()
    assert [*unanswered_mafs(root / "boat")] == ["M3", "M4"]


def test_a_list_of_which_nothing_matches_waits_and_is_then_built(root):
    write(root, mafs_csv="job,description\nM2,PMP NOISY\n")
    build(root)
    assert waiting_cases(WorkFolder(root)) == {"boat": 1}
    answer(root, "M2", "OPEN")
    build(root)
    assert entries(root) == {"M2": "OPEN"}


@pytest.mark.parametrize("name", ["db", "runs", "mafs.csv", "../out", ""])
def test_a_case_is_never_built_into_something_else(root, name):
    before = contents(root)
    with pytest.raises(InputError):
        build(root, case=name)
    assert contents(root) == before


@pytest.mark.parametrize("way", ["add", "build"])
def test_an_answer_is_for_all_its_mafs_though_another_boat_has_taught_their_wording(root, way):
    write(root, other_csv="job,description\nN0,Test trim pump\nN1,HATCH GSKT TORN\n")
    build(root)
    build(root, mafs="other.csv", case="other")
    answer(root, "N1", "OPEN", "other").add_answered()
    asked = answer(root, "M3", "LUBE")
    asked.add_answered() if way == "add" else build(root)
    assert entries(root) == {"M1": "TEST", "M3": "LUBE", "M4": "LUBE"}
    assert unanswered_mafs(root / "boat") == {"M2": "PMP NOISY"}


def test_a_history_with_an_old_code_needs_no_answers(root):
    write(root, history_csv="requirement,last_done\nLUBE,2026-10-12\n")
    draft = EntryDraft(restarted(root), "LUBE")
    draft.main["entry"] = "OIL"
    draft.save()
    review = FileImport(WorkFolder(root), "history.csv", [Kind.HISTORY], "db").review()
    assert (review.needs, review.preview.is_as_it_is) == ([], True)


@pytest.mark.parametrize(
    ("in_database", "workforce", "told"),
    [
        ("{}", 1, [TOO_LARGE]),
        ("{workforce: 6}", 1, [TOO_LARGE]),
        ("{workforce: 1}", 2, []),
    ],
)
def test_a_late_mafs_crew_is_held_against_the_cases_own_shop(root, in_database, workforce, told):
    edit(root / "db/shops.yaml", "{workforce: 6}", in_database)
    build(root)
    shops = root / "boat/shops.csv"
    shops.write_text(f"shop,workforce\n31G,{workforce}\n51A,2\n72A,3\n")
    about = [x for x in answer(root, "M2", "OPEN").add_answered() if "31G" in x]
    assert about == told
    assert load_case(root / "boat").shop["31G"].workforce == workforce
