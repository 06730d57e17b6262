"""Building a case from MAFs, and answering its questions, now or later."""

import shutil
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from cmavs_gamspy import InputError, db_import, load_case
from cmavs_gamspy.web.state import building
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.case_mover import CaseMover
from cmavs_gamspy.web.state.database.entry_draft import EntryDraft
from cmavs_gamspy.web.state.database.new_job_draft import NewJobDraft
from cmavs_gamspy.web.state.folder import WorkFolder
from cmavs_gamspy.web.state.importing.file_import import FileImport
from cmavs_gamspy.web.state.importing.kinds import Kind
from cmavs_gamspy.web.state.questions import waiting_cases
from cmavs_gamspy.web.state.unanswered import unanswered_mafs
from tests.support.boat_builds import MAFS, answer, build, entries, questions
from tests.support.building import contents, edit, write
from tests.support.small_database import line, on_file, restarted, rows_of, small_database

FAULTS = Path(__file__).parent / "faults"


@pytest.fixture
def root(tmp_path):
    small_database(tmp_path)
    return write(tmp_path, mafs_csv=MAFS)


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


def test_undo_in_a_copy_leaves_what_the_original_taught_the_database(root):
    build(root)
    answer(root, "M2", "OPEN").add_answered()
    bench = Workbench(root)
    CaseMover(bench.folder, bench.sessions).copy("boat", "twin")
    bench.session("twin").undo()
    assert (entries(root, "twin"), entries(root)["M2"]) == ({"M1": "TEST"}, "OPEN")
    assert on_file(root, "jobs")["OPEN"]["aliases"] == ["PMP NOISY"]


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
