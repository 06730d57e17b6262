import csv
from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook, load_workbook

from cmavs_gamspy import InputError, load_case, solve, write_result
from cmavs_gamspy.cases.destination import stored_files
from cmavs_gamspy.cases.to_rows import case_settings, case_tables
from cmavs_gamspy.domain.calendar import WEEKDAYS, Calendar
from cmavs_gamspy.tables.values.cells import CONTROL, cell_text
from cmavs_gamspy.tables.writing.writer import write_output
from tests.support.building import AWKWARD_TEXTS, MONDAY, ROOT, appendix, case, edit, job, write
from tests.support.random_cases import tiny_cases

TEXTS = st.sampled_from([*AWKWARD_TEXTS, "0045", "1E3", "TRUE", "<r>x</r>", "_x0041_"]) | st.text(
    max_size=12
).map(lambda text: cell_text(CONTROL.sub("", text)))
CALENDARS = st.builds(
    Calendar,
    start_date=st.none() | st.just(MONDAY),
    workdays=st.sampled_from([WEEKDAYS, WEEKDAYS[:5], ("sun",)]),
    holidays=st.frozensets(st.dates(date(2027, 1, 1), date(2027, 12, 31)), max_size=3),
)


@pytest.mark.filterwarnings("ignore:.*no workers are counted")
@pytest.mark.parametrize("name", ["folder", "book.xlsx"])
@settings(max_examples=30)
@given(tiny=tiny_cases(), text=TEXTS, calendar=CALENDARS)
def test_a_case_written_and_read_is_the_same(tmp_path_factory, name, tiny, text, calendar):
    jobs = tuple(replace(each, description=text, value=each.value + 0.125) for each in tiny.jobs)
    tiny = replace(tiny, jobs=jobs, name=text, calendar=calendar)
    target = tmp_path_factory.mktemp("case") / name
    folder, files = stored_files(target, case_settings(tiny), case_tables(tiny))
    write_output(folder, files)
    assert load_case(target) == tiny


@pytest.fixture
def wide(tmp_path):
    """Appendix A in the layout in which it is printed."""
    known = appendix()

    def crew(crews, number):
        return [*crews.items(), ("", ""), ("", "")][number]

    def needing(each, state):
        return ", ".join(code for code, needed in each.needs.items() if needed == state)

    head = "Job,Priority,Value,Duration,Earliest,Latest,Mandatory,Prerequisites,Primary Shop,"
    head += "Workforce,Secondary Shop,Workforce,Active Condition,Inactive Condition"
    jobs = [head.split(",")] + [
        [
            *(j.code, j.priority, j.value, j.duration, j.earliest, j.latest),
            "YES" if j.mandatory else "NO",
            ",".join(link.predecessor for link in known.links_into[j.code]),
            *(*crew(j.crews, 0), *crew(j.crews, 1), needing(j, "active"), needing(j, "inactive")),
        ]
        for j in known.jobs
    ]
    head = (
        "Conditions,Initial Status,Mutually Exclusive,Setup Shop,Workforce,Take-down Shop,Workforce"
    )
    conditions = [head.split(",")] + [
        [
            *(c.code, c.initial.title()),
            ",".join(pair[pair[0] == c.code] for pair in known.exclusions if c.code in pair),
            *(*crew(c.setup_crews, 0), *crew(c.takedown_crews, 0)),
        ]
        for c in known.conditions
    ]
    shops = [["Shop", "Available Workforce"], *([s.code, s.workforce] for s in known.shops)]
    folder = write(
        tmp_path / "wide", case_yaml=(ROOT / "data/thesis-appendix-a/case.yaml").read_bytes()
    )
    book = Workbook()
    book.active.title = "Case"
    for row in (["Days", "Name", "Start date"], [known.days, known.name, MONDAY]):
        book.active.append(row)
    for name, rows in {"Job": jobs, "Shop": shops, "Condition": conditions}.items():
        with (folder / f"{name}s.CSV").open("w", newline="") as file:
            csv.writer(file).writerows(rows)
        sheet = book.create_sheet(f"{name} Inputs")
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "wide.xlsx")
    return folder


def test_the_wide_layout_is_the_same_case(wide):
    assert load_case(wide) == load_case(wide.with_suffix(".xlsx")) == appendix()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("J21,S1,4", "J21,S11,4", 'Jobs.CSV line 2, column shop: "S11" is not in'),
        ("J21,S1,4", "J21,S1,", "line 2, column workers: is blank"),
    ],
)
def test_a_fault_in_the_wide_layout_has_its_line(wide, old, new, message):
    edit(wide / "Jobs.CSV", old, new)
    with pytest.raises(InputError, match=message):
        load_case(wide)


def test_a_misspelt_wide_column_may_be_the_planners_own_so_it_gets_a_note(wide):
    edit(wide / "Jobs.CSV", "Prerequisites", "Prerequsites")
    with pytest.warns(UserWarning, match="Prerequsites") as notes:
        assert load_case(wide).links == ()
    assert any('Did you mean "Prerequisites"' in str(note.message) for note in notes)


def test_the_template_has_notes_and_drop_downs_and_is_a_case(cmavs):
    cmavs("init", "plan.xlsx")
    assert load_case("plan.xlsx") == appendix()
    cmavs("init", "blank.xlsx", "--blank")
    book = load_workbook("blank.xlsx")
    assert all(cell.comment for sheet in book.worksheets[1:] for cell in sheet[1])
    lists = [rule.formula1 for rule in book["job_conditions"].data_validations.dataValidation]
    assert lists == ["jobs!$A$2:$A$20001", "conditions!$A$2:$A$20001", '"active,inactive"']
    assert "blank.xlsx sheet jobs: has no jobs" in cmavs("validate", "blank.xlsx").err


@pytest.mark.filterwarnings("ignore:.*not read")
def test_convert_keeps_the_planners_own_columns_and_never_its_own_input(cmavs, plan, tmp_path):
    edit(plan / "shops.csv", "workforce\n11A,10", "workforce,Foreman's phone\n11A,10,0123")
    assert cmavs("convert", plan, "plan.xlsx").status == 0
    assert cmavs("convert", "plan.xlsx", "--out", "back").status == 0
    assert load_case("back") == load_case(plan)
    assert "11A,,10,0123" in (tmp_path / "back/shops.csv").read_text("utf-8")
    assert [cmavs("convert", same, same).status for same in ("plan.xlsx", "back")] == [2, 2]


def test_a_case_can_be_built_into_a_workbook(cmavs, tmp_path):
    example = ROOT / "data/database"
    options = ("--days", 30, "--start-date", MONDAY, "--out", "spring.xlsx")
    assert cmavs("db", "build", example / "db", example / "mafs-spring.csv", *options).status == 1
    assert len((built := load_case("spring.xlsx")).whole_jobs(built.job)) == 2
    assert (tmp_path / "spring-unmatched.csv").exists()


def test_the_result_workbook(sample_result, tmp_path):
    write_result(sample_result, tmp_path)
    book = load_workbook(tmp_path / "schedule.xlsx")
    grid = {row[0].value: row for row in book["Grid"].iter_rows(min_row=3)}
    start = sample_result.schedule.starts["CS15_Q929"]
    cells = grid["CS15_Q929 RUDDER RAM"][start - 1 : start + 4]
    assert [cell.value for cell in cells] == [None, "Start", "Active", "Active", None]
    assert cells[1].fill.fgColor.rgb != cells[2].fill.fgColor.rgb != cells[0].fill.fgColor.rgb
    assert book["Jobs"].max_row == 9
    assert [row[0] for row in book["38A"].values] == ["work", "CS15_Q929", "EA01_9569"]
    assert sum(filter(None, [*book["Shop loads"].values][4][2:])) == 3 * 3 + 2 * 3


def test_text_stays_text_in_the_result_workbook(tmp_path):
    jobs = (job(f"={n}", description=text) for n, text in enumerate(AWKWARD_TEXTS))
    write_result(solve(case(*jobs, workforce=20)), tmp_path)
    book = load_workbook(tmp_path / "schedule.xlsx")
    assert {row[-2] for row in book["Jobs"].values} == {"description", *AWKWARD_TEXTS}
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
