"""What a MAF that is answered after the build does to its case."""

import shutil

import pytest

from cmavs_gamspy import InputError, Link, db_build, init, load_case
from cmavs_gamspy.web.state import building
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.database.entry_draft import EntryDraft
from cmavs_gamspy.web.state.database.shop_draft import ShopDraft
from cmavs_gamspy.web.state.folder import WorkFolder
from tests.support.boat_builds import MAFS, answer, build, entries, questions
from tests.support.building import ROOT, contents, edit, write
from tests.support.small_database import on_file, restarted, rows_of, small_database

TOO_LARGE = (
    "M2 PMP NOISY needs 2 workers from 31G, which has 1, and cannot be scheduled. Correct the "
    "crew or the workforce."
)


@pytest.fixture
def root(tmp_path):
    small_database(tmp_path)
    return write(tmp_path, mafs_csv=MAFS)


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
