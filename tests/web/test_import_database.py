"""Requirements, shops, MAFs, histories and events are settled on screen. The data are invented."""

from datetime import date

import pytest
import yaml

from cmavs_gamspy import InputError, db_build, init
from cmavs_gamspy.web.state.database.open_database import open_database
from cmavs_gamspy.web.state.folder import WorkFolder
from cmavs_gamspy.web.state.importing.kinds import DATABASE_KINDS, Kind
from tests.support.importing import Importing
from tests.support.sessions import all_files

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
REQUIREMENTS = {
    "Card": "Requirement id",
    "Wording": "Description",
    "How often": "Periodicity",
    "Gang": "Shop",
    "Hours on job": "Elapsed hours",
    "Labour": "Man-hours",
    "Unit of Labour": "hours",
}
PLAIN = "Requirement,Description,Shop,Workers,Days,Periodicity\n"


def stored(database, kind="jobs"):
    return yaml.safe_load((database / f"{kind}.yaml").read_text())[kind]


def table(root, text, kinds=DATABASE_KINDS, database="", name="table.csv"):
    (root / name).write_text(text)
    return Importing(root, name, kinds, database)


@pytest.fixture
def yard(tmp_path):
    assert (
        Importing(tmp_path, "req.csv", DATABASE_KINDS).answer(REQUIREMENTS).commit() == "database"
    )
    return tmp_path


def built(yard, mafs, **files):
    given = {key: yard / name for key, name in files.items()}
    out, start = yard / "case", "2027-01-04"
    return db_build(
        yard / "database", yard / mafs, out=out, days=40, start_date=start, **given
    ).case


@pytest.mark.parametrize("shown", ["", "example/db"])
def test_ones_own_requirements_do_not_go_into_the_example_unasked(tmp_path, shown):
    init(tmp_path / "example", example="database")
    before = all_files(tmp_path / "example")
    own = table(tmp_path, f"{PLAIN}K-1,Grease davit,31G,2,3,Q-1\n", database=shown)
    assert own.open == ["Database"]
    own.answer({"Database": "A new", "Name of the new database": "ours"})
    assert not (tmp_path / "ours").exists()
    assert [*stored(tmp_path / own.commit())] == ["K-1"]
    assert all_files(tmp_path / "example") == before
    assert Importing(tmp_path, "table.csv", DATABASE_KINDS).asked["Database"].value == "ours"


def test_the_kind_can_be_chosen_and_is_remembered(tmp_path):
    table(tmp_path, "Shop,Description,Workforce\n31G,Pumps,9\n").commit()
    cards = Importing(tmp_path, "req-taken-as-shops2.csv", DATABASE_KINDS)
    assert "31G: workforce 9 → 2" in str(cards.answer({"Kind of file": "Shops"}).words)
    cards.answer({"Kind of file": "Requirements", "Card": "Requirement id"})
    cards.answer(
        {"Time taken": "Duration", "Unit of Time taken": "days", "How often": "Periodicity"}
    )
    entry = stored(database := tmp_path / cards.commit())["K-1"]
    assert (entry["duration"], entry["crews"], entry["periodicity"]) == (3, {"31G": 2}, "Q-1")
    assert stored(database, "shops")["31G"]["workforce"] == 9
    again = Importing(tmp_path, "req-taken-as-shops2.csv", DATABASE_KINDS[::-1])
    assert again.says("3 unchanged")


def test_edits_are_kept_or_replaced_as_previewed_and_undo_takes_the_import_back(tmp_path):
    table(tmp_path, f"{PLAIN}K-1,Grease davit,31G,2,3,Q-1\n").commit()
    jobs = tmp_path / "database" / "jobs.yaml"
    jobs.write_text(jobs.read_text().replace("duration: 3", "duration: 7"))
    before = all_files(jobs.parent)
    later = table(tmp_path, f"{PLAIN}K-1,Grease davit,31G,2,4,Q-1\n")
    assert later.says("0 changed, 1 kept")
    assert later.answer({"Replace my own edits": True}).says("duration 7 → 4")
    assert stored(tmp_path / later.commit())["K-1"]["duration"] == 4
    open_database(WorkFolder(tmp_path), "database").history.undo()
    assert all_files(jobs.parent) == before


def test_a_database_that_changed_since_the_preview_is_left_alone(tmp_path):
    table(tmp_path, f"{PLAIN}K-1,Grease davit,31G,2,3,Q-1\n").commit()
    waiting = table(tmp_path, f"{PLAIN}K-2,Test horn,51B,1,1,A-1\n")
    table(tmp_path, f"{PLAIN}K-2,Clean strainer,38A,1,1,M-1\n", name="other.csv").commit()
    with pytest.raises(InputError, match="has changed since the preview"):
        waiting.commit()
    assert stored(tmp_path / "database")["K-2"]["description"] == "Clean strainer"


def test_an_interval_in_words_of_its_own_and_a_missing_crew_are_settled(tmp_path):
    cards = table(tmp_path, "Requirement,Description,Periodicity\nK-1,Grease davit,each patrol\n")
    assert cards.open == ['Periodicity "each patrol"']
    cards.answer({cards.open[0]: "6 months", "Shop, where the file gives none": "38A"})
    entry = stored(tmp_path / cards.commit())["K-1"]
    assert (entry["periodicity"], entry["crews"]) == ("6 months", {"38A": 1})


@pytest.mark.parametrize(
    ("order", "deadline"), [("Month", date(2027, 2, 3)), ("Day", date(2027, 3, 2))]
)
def test_the_dates_of_mafs_reach_the_build_as_they_were_settled(yard, order, deadline):
    mafs = Importing(yard, "mafs-us-dates.csv", [Kind.MAFS], "database")
    file = mafs.answer({"Order of dates": order}).commit()
    assert Importing(yard, file, [Kind.MAFS], "database").review.preview.is_as_it_is
    assert f"A2,Reseat snorkel head valve,1,{deadline}" in (yard / file).read_text()
    assert built(yard, file).job["A2"].priority == 1


def test_a_file_that_needs_nothing_is_used_itself(yard):
    assert table(yard, "JCN,Summary\nA,Test run trim pump\n", [Kind.MAFS]).commit() == "table.csv"


def due_by(yard, history):
    (yard / "mafs.csv").write_text("JCN,Summary\nA,Reseat snorkel head valve\n")
    return {job.entry for job in built(yard, "mafs.csv", history=history).jobs} - {"R-2"}


def test_a_history_with_headings_of_its_own(yard):
    history = Importing(yard, "history-own-headings.csv", [Kind.HISTORY], "database")
    assert due_by(yard, history.answer({"Card": "Requirement id"}).commit()) == {"P-1", "P-2"}


@pytest.mark.parametrize(
    ("answer", "due"),
    [({"Leave out row 3": True}, {"P-1"}), ({"Row 3, requirement": "P-2"}, {"P-1", "P-2"})],
)
def test_a_history_with_an_unknown_requirement(yard, answer, due):
    history = Importing(yard, "history-unknown.csv", [Kind.HISTORY], "database")
    assert history.open == ["Row 3, requirement"]
    assert due_by(yard, history.answer(answer).commit()) == due


def test_events_with_headings_and_dates_of_their_own(yard):
    events = table(yard, "Key,On\nSAIL,2/3/2027\n12,1/8/2027\n", [Kind.EVENTS])
    events.answer({"Key": "Event code", "On": "Date", "Order of dates": "Month"})
    file = events.answer({"Row 3, Key": "DOCK"}).commit()
    (yard / "mafs.csv").write_text("JCN,Summary\nA,Reseat snorkel head valve\n")
    assert {x.code: x.day for x in built(yard, "mafs.csv", events=file).events} == {
        "SAIL": 31,
        "DOCK": 5,
    }


def test_a_table_is_taken_for_the_kind_that_most_of_its_headings_suit(tmp_path):
    tables = {
        Kind.REQUIREMENTS: "Requirement,Description,Shop,Len,Workers\nR9,Foo,38A,2,2\n",
        Kind.SHOPS: "Shop,Description,Workforce\n38A,Valves,2\n",
        Kind.CONDITIONS: "Condition,Description,Shop\nDTO,Tag-out,38A\n",
    }
    assert [table(tmp_path, text).file.kind for text in tables.values()] == [*tables]


def test_a_saved_answer_holds_for_a_file_that_reads_unaided_and_not_for_its_tidy_copy(yard):
    text = "Job,Description,Priority\nA,Leak,1 low\nB,Noise,2\n"
    table(yard, text, [Kind.MAFS]).answer({'Priority "1 low"': "2", 'Priority "2"': "1"}).commit()
    later = table(yard, "Job,Description,Priority\nC,Smell,2\n", [Kind.MAFS], name="later.csv")
    assert not later.review.preview.is_as_it_is
    copy = table(yard, text, [Kind.MAFS]).commit()
    assert Importing(yard, copy, [Kind.MAFS]).commit() == copy
    assert (yard / copy).read_text().split()[1:] == ["A,Leak,2", "B,Noise,1"]
