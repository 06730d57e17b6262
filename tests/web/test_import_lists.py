"""A planner's own list becomes a case. All the data are invented."""

import json
from datetime import date

import pytest
from openpyxl import load_workbook

from cmavs_gamspy import InputError, convert, init, load_case
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.downloads import exported_file
from tests.support.importing import FAULTS, Importing
from tests.support.sessions import all_files, done
from tests.support.workbooks import xlsx

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
APRIL = {"Done by": "Shop", "Hands": "Workers", "Waits on": "Predecessors", "Urg": "Priority"}
JANUARY = {
    "What to do": "Description",
    "Urg": "Priority",
    "Who": "Shop",
    "Bodies": "Workers",
    "How long": "Duration",
    "Waits on": "Predecessors",
    "Unit of How long": "days",
}
HEAD = "Job,Description,Shop,Men,Days"


def listing(root, text, name="list.csv"):
    (root / name).write_text(text, "utf-8")
    return Importing(root, name)


def jobs_of(case):
    before = {job.code: set() for job in case.jobs}
    for link in case.links:
        before[link.job].add(link.predecessor)
    return {
        x.code: (x.description, x.crews, x.duration, before[x.code], x.priority) for x in case.jobs
    }


def as_typed(file, ranks=None):
    """The month's work list, read by position."""
    ranks = {"A": 1, "B": 2, "C": 3, **(ranks or {})}
    rows = [*load_workbook(FAULTS / file).worksheets[-1].values][3:]
    return {
        code: (words, {shop: men}, days, {*after.split(", ")} if after else set(), ranks[rank])
        for code, words, shop, men, days, after, rank, _ in rows
    }


def test_next_months_file_is_read_as_the_last_was(tmp_path):
    assert jobs_of(Importing(tmp_path, "april.xlsx").answer(APRIL).case()) == as_typed("april.xlsx")
    for _ in range(2):
        may = Importing(tmp_path, "may.xlsx")
        assert "april" in may.review.match_words
        assert jobs_of(may.case()) == as_typed("may.xlsx")
    assert [path.name for path in (tmp_path / "mappings").iterdir()] == ["april.json"]


def test_only_what_is_new_is_asked(tmp_path):
    Importing(tmp_path, "january.xlsx").answer(JANUARY).commit()
    march = Importing(tmp_path, "march-new-priority.xlsx")
    assert (march.open, march.review.preview) == (['Priority "D"'], None)
    march.answer({'Priority "D"': "4"})
    assert jobs_of(march.case()) == as_typed("march-new-priority.xlsx", {"D": 4})
    for file in ("february-sheet-renamed.xlsx", "cover-sheet.xlsx", "march-new-priority.xlsx"):
        assert jobs_of(Importing(tmp_path, file).case()) == as_typed(file, {"D": 4})


def test_a_column_that_was_renamed_is_asked_about_and_one_that_moved_is_not(tmp_path):
    first = listing(tmp_path, "Ref,Text,Gang,Bods,Days,Note\nA,Pump,S,2,3,x\n")
    first.answer({"Ref": "Job code", "Text": "Description", "Gang": "Shop", "Bods": "Workers"})
    first.commit()
    later = listing(tmp_path, "Days,GANG,Note,Folk,Ref,Text\n4,T,y,5,B,Fan\n", "later.csv")
    assert later.open == ["Folk"]
    assert "Bods (Workers)" in later.review.match_words
    assert jobs_of(later.answer({"Folk": "Workers"}).case()) == {
        "B": ("Fan", {"T": 5}, 4, set(), 3)
    }
    assert jobs_of(Importing(tmp_path, "list.csv").case())["A"][1] == {"S": 2}


def test_a_fuller_mapping_outranks_a_newer_guess_and_a_damaged_match_is_passed_over(tmp_path):
    (saved := tmp_path / "mappings").mkdir()
    guess = "columns:\n  job: Ticket\n  description: Description\n  duration: Days\n"
    more = "  shop: Done by\n  workers: Hands\n  predecessors: Waits on\n  priority: Urg\n"
    (saved / "april.yaml").write_text(f"{guess}{more}values:\n  priority: {{A: 1, B: 2, C: 3}}\n")
    (saved / "may.yaml").write_text(guess)
    for number, text in enumerate(("{", "[]", '{"columns": {"Ticket": 3}}')):
        (saved / f"{number}.json").write_text(text)
    assert jobs_of(Importing(tmp_path, "may.xlsx").case()) == as_typed("may.xlsx")


def test_two_columns_of_shops_are_two_crews(tmp_path):
    crews = [{"31F": 2, "72A": 1}, {"31D": 3}, {"51B": 1, "72A": 2}]
    assert [job.crews for job in Importing(tmp_path, "two-shop-columns.csv").case().jobs] == crews
    own = listing(tmp_path, "Key,Us,Ours,Them,Theirs,Days\nT1,31F,2,72A,1,3\nT2,31D,3,,,2\n")
    own.answer({"Us": "(not read)", "Them": "(not read)", "Key": "Job code"})
    own.answer({"Us": "Shop", "Ours": "Workers", "Them": "Shop", "Theirs": "Workers"})
    assert [job.crews for job in own.case().jobs] == crews[:2]


def test_two_columns_of_one_heading_are_both_read(tmp_path):
    assert jobs_of(Importing(tmp_path, "dup-heading.csv").case())["T3"][3] == {"T1", "T2"}


@pytest.mark.parametrize(("answer", "ranks"), [("4", [1, 3, 4]), ("Leave", [1, 3])])
def test_a_word_that_says_nothing_of_its_rank_is_not_guessed(tmp_path, answer, ranks):
    words = Importing(tmp_path, "pri-words.csv")
    assert words.open == ['Priority "Deferred"']
    case = words.answer({'Priority "Deferred"': answer}).case()
    assert [job.priority for job in case.jobs] == ranks


def test_letters_under_known_headings_can_be_ranked(tmp_path):
    letters = Importing(tmp_path, "known-headings-priority-letters.csv")
    assert [x.priority for x in letters.answer({'Priority "C"': "4"}).case().jobs] == [1, 2, 4]


def test_the_sheet_is_asked_for_where_it_is_in_doubt(tmp_path):
    cover = Importing(tmp_path, "cover-sheet.xlsx")
    assert cover.open == ["Sheets"]
    cover.answer({"Sheets": ["Work list"], **JANUARY})
    assert cover.says("Sheets not read: Read me.")
    assert jobs_of(cover.case()) == as_typed("cover-sheet.xlsx")


def test_last_months_sheet_is_not_taken_for_this_months(tmp_path):
    months = [(name, [HEAD.split(","), [name, "Work", "S", 1, 2]]) for name in ("Jan", "Feb")]
    (tmp_path / "one.xlsx").write_bytes(xlsx(months[0]))
    (tmp_path / "two.xlsx").write_bytes(xlsx(*months))
    Importing(tmp_path, "one.xlsx").commit()
    two = Importing(tmp_path, "two.xlsx")
    assert two.open == ["Sheets"]
    assert [*two.answer({"Sheets": ["Feb", "Jan"]}).case().job] == ["Jan", "Feb"]


@pytest.mark.parametrize(("answer", "codes"), [("Leave", "1234"), ("Read", "123456")])
def test_rows_that_are_filtered_out_are_asked_about(tmp_path, answer, codes):
    hidden = "Rows that are hidden or filtered out"
    sheet = Importing(tmp_path, "filtered.xlsx")
    assert sheet.open == [hidden]
    sheet.answer({hidden: answer, "No": "Workers", "#": "Job code"})
    sheet.answer({'Work: "item"': "Description", "Dept": "Shop"})
    assert sheet.says(f"6 rows read: {len(codes)} jobs made")
    made = jobs_of(sheet.case())
    assert ([*made], made["4"]) == ([*codes], ("Job 4", {"31": 2}, 4, {"2", "3"}, 3))


def test_rows_are_chosen_by_a_column_and_a_new_value_of_it_is_asked_about(tmp_path):
    rows = f"{HEAD},Status\nA,a,S,1,1,Open\nB,b,S,1,junk,Closed\nC,c,S,1,1,\n"
    first = listing(tmp_path, rows).answer({"Choose rows by a column": ["Status"]})
    assert [*first.answer({'Rows whose Status is "Closed"': "Leave"}).case().job] == ["A", "C"]
    later = listing(tmp_path, f"{rows}D,d,S,1,1,Hold\nE,e,S,1,1,CLOSED\n", "later.csv")
    assert later.open == ['Rows whose Status is "Hold"']
    assert [*later.answer({later.open[0]: "Read"}).case().job] == ["A", "C", "D"]


def test_a_paste_from_project_needs_no_answers(tmp_path):
    assert jobs_of(Importing(tmp_path, "project-paste.csv").case()) == {
        "2": ("Remove pump", {"31G": 2}, 2, set(), 3),
        "3": ("Refit pump", {"31G": 3, "72A": 1}, 3, {"2"}, 3),
    }


def test_the_row_of_headings_can_be_chosen_or_be_none(tmp_path):
    two = listing(tmp_path, f"{HEAD}\nOld,a,S,1,1\nKey,Span\nA,16\n")
    two.answer({"Row of headings": "Row 3", "Key": "Job code", "Span": "Duration"})
    assert two.open == ["Unit of Span"]
    assert [(x.code, x.duration) for x in two.answer({"Unit of Span": "hours"}).case().jobs] == [
        ("A", 2)
    ]
    bare = listing(tmp_path, "A,3\nB,4\n", "bare.csv").answer({"Row of headings": "(there"})
    bare.answer({"Column A": "Job code", "Column B": "Duration", "Unit of Column B": "days"})
    assert [(job.code, job.duration) for job in bare.case().jobs] == [("A", 3), ("B", 4)]


def test_a_date_order_is_asked_once_and_gives_way_to_what_a_file_shows(tmp_path):
    def due(importing):
        case = importing.answer({"Start date": "2027-03-01", "Length in working days": "90"}).case()
        return case.calendar.date_of(case.jobs[0].due)

    rows = f"{HEAD},Due\nA,a,S,1,2,3/4/2027\n"
    first = listing(tmp_path, rows)
    assert first.open == ["Order of dates"]
    assert due(first.answer({"Order of dates": "Day first"})) == date(2027, 4, 3)
    assert due(listing(tmp_path, rows)) == date(2027, 4, 3)
    assert due(listing(tmp_path, f"{rows}B,b,S,1,2,3/25/2027\n")) == date(2027, 3, 4)


@pytest.mark.parametrize(("mark", "cost"), [("A point", 1250), ("A comma", 1.25)])
def test_a_decimal_mark_is_asked(tmp_path, mark, cost):
    costs = listing(tmp_path, f'{HEAD},Cost\nA,a,S,1,2,"1,250"\n')
    assert costs.open == ["Decimal mark"]
    assert costs.answer({"Decimal mark": mark}).case().jobs[0].cost == cost


def test_an_alphabet_can_be_chosen(tmp_path):
    (tmp_path / "list.csv").write_bytes(f"{HEAD}\nA,Łańcuch,S,1,2\n".encode("cp1250"))
    case = Importing(tmp_path, "list.csv").answer({"Alphabet": "Central"}).case()
    assert case.jobs[0].description == "Łańcuch"


def test_errors_are_corrected_or_left_out_on_screen_and_the_file_stays(tmp_path):
    text = f"{HEAD},Predecessor\nA,a,S,1,soon,\nB,b,S,x,2,\nC,c,S,1,2,Z\nD,d,S,1,1,E\nE,e,S,1,1,D\n"
    faulty = listing(tmp_path, text)
    assert faulty.open == ["Row 2, Days", "Row 3, Men"]
    faulty.answer({"Row 2, Days": "5", "Leave out row 3": True})
    faulty.answer({"Row 4, Predecessor": "A; B"})
    assert faulty.says("the loop")
    faulty.answer({"Row 6, Predecessor": ""})
    assert faulty.says('"B" is not among the rows kept')
    assert faulty.says("Left out 1 row as unwanted: row 3.")
    made = jobs_of(faulty.case())
    assert {code: each[2:4] for code, each in made.items()} == {
        "A": (5, set()),
        "C": (2, {"A"}),
        "D": (1, {"E"}),
        "E": (1, set()),
    }
    assert (tmp_path / "list.csv").read_text() == text
    assert Importing(tmp_path, "list.csv").open == ["Row 2, Days", "Row 3, Men"]


def test_many_errors_are_left_out_at_once(tmp_path):
    rows = "".join(f"J{n},w,S,1,{'soon' if n % 3 else 2}\n" for n in range(60))
    faulty = listing(tmp_path, f"{HEAD}\n{rows}")
    case = faulty.answer({"Leave out the 40 rows with errors": None}).case()
    assert [*case.job] == [f"J{n}" for n in range(0, 60, 3)]


def test_nothing_is_written_before_the_button_and_then_what_was_previewed(tmp_path):
    first = listing(tmp_path, f"{HEAD}\nA,Pump,S,2,3\n")
    first.answer({"Working week": "Monday to Friday", "Start date": "2027-02-01"})
    first.answer({"Length in working days": "10", "Name of the availability": "boat"})
    assert [*all_files(tmp_path)] == [tmp_path / "list.csv"]
    assert first.says("1 job, 1 shop and 0 links, from Mon 1 Feb 2027 to Fri 12 Feb 2027.")
    (tmp_path / "list.csv").write_text(f"{HEAD}\nB,Changed in Excel,S,2,3\n")
    case = first.case()
    assert (case.name, [*case.job], case.calendar.date_of(case.days)) == (
        "boat",
        ["A"],
        date(2027, 2, 12),
    )


def test_a_name_that_is_taken_is_refused_even_if_taken_after_the_preview(tmp_path):
    tabs = [listing(tmp_path, f"{HEAD}\nA,Pump,S,2,3\n") for _ in range(2)]
    tabs[0].commit()
    before = all_files(tmp_path)
    with pytest.raises(InputError, match="is taken"):
        tabs[1].commit()
    assert all_files(tmp_path) == before
    for name in ("list", "runs", "a/b", ""):
        assert tabs[1].answer({"Name of the availability": name}).open == [
            "Name of the availability"
        ]


def test_a_list_with_no_rows_says_so(tmp_path):
    assert listing(tmp_path, f"{HEAD}\n").says("has no rows to read")


def test_a_cases_workbook_is_copied_as_it_is_even_with_errors(tmp_path):
    init(tmp_path / "sample", example="thesis-sample")
    convert(tmp_path / "sample", path := tmp_path / "uploads" / "boat.xlsx")
    book = load_workbook(path)
    book["job_shops"]["A2"] = "no such job"
    book.save(path)
    workbook = Importing(tmp_path, "uploads/boat.xlsx")
    assert workbook.says("This case has 1 error.")
    assert (tmp_path / workbook.commit()).read_bytes() == path.read_bytes()


def test_a_project_file_comes_in_with_its_dates(tmp_path):
    session = Workbench(tmp_path).session(
        listing(tmp_path, f"{HEAD}\nA,a,S,2,3\nB,b,S,2,2\n").commit()
    )
    session.files().edit("jobs", {3: {"pin": "9"}})
    starts = done(session, session.solve, "value", 10).schedule.starts
    (tmp_path / "plan.xml").write_bytes(exported_file(session, "schedule.xml"))
    plan = Importing(tmp_path, "plan.xml")
    assert plan.says("It has 2 of 2 jobs")
    assert [*load_case(tmp_path / plan.commit()).job] == ["A", "B"]
    assert (
        json.loads((tmp_path / "runs/plan/current/schedule.json").read_text())["starts"] == starts
    )
    assert Workbench(tmp_path).availabilities.summary("plan").state == "Planned"
