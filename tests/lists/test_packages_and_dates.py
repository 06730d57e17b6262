"""A list's packages, limits and deferrals reach the stored case."""

from datetime import date

import pytest

from cmavs_gamspy import Link, Monitor, import_plan, load_case
from tests.support.building import MONDAY, write
from tests.support.lists import MAPPING, OPERATIONS
from tests.support.solving import any_schedule

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def stored_case(tmp_path, text, **more):
    write(tmp_path, list_csv=text)
    import_plan(tmp_path / "list.csv", out=tmp_path / "case", start_date=MONDAY, **more)
    return load_case(tmp_path / "case")


def test_rows_of_a_package_follow_each_other_unless_they_are_linked(tmp_path):
    rows = "A,1,V,\nB,1,v,\nC,1,H,D FS+3ed\nD,1,H,\nE,1,,V\nF,1,,V SS+1\n"
    case = stored_case(tmp_path, f"Job,Days,Package,After\n{rows}")
    assert case.packages == {"V": ("A", "B"), "H": ("C", "D")}
    assert {(x.predecessor, x.job, x.type, str(x.min_lag)) for x in case.links} == {
        ("A", "B", "FS", "0"),
        ("D", "C", "FS", "3ed"),
        ("B", "E", "FS", "0"),
        ("A", "F", "SS", "1"),
    }


@pytest.mark.parametrize(
    ("key", "steps"),
    [("[Order, Activity]", ("500-0010", "500-0020")), ("Order", ("500.1", "500.2"))],
)
def test_a_mapping_makes_a_package_of_an_order_s_operations(tmp_path, key, steps):
    write(tmp_path, map_yaml=MAPPING % f"{key}\n  package: Order")
    case = stored_case(tmp_path, OPERATIONS, mapping=tmp_path / "map.yaml")
    assert case.packages["500"] == steps
    assert [case.job[step].description for step in steps] == ["Open tank", "Close tank"]
    assert case.links == (Link(job=steps[1], predecessor=steps[0]),)


@pytest.mark.parametrize(("heading", "field"), [("finish_by", "finish_by"), ("Finish By", "due")])
def test_only_the_exact_heading_is_a_hard_limit_and_a_sunday_stays_a_sunday(
    tmp_path, heading, field
):
    text = f"Job,Days,Earliest,{heading}\nA,2,2027-01-09,2027-01-17\n"
    job = stored_case(tmp_path, text, workdays="mon-fri").job["A"]
    assert {job.due, job.finish_by} == {None, 10}
    assert (job.earliest.date, getattr(job, field).date) == (date(2027, 1, 9), date(2027, 1, 17))


def test_a_job_that_is_set_aside_stays_on_file_and_its_shop_is_sized_for_it(tmp_path):
    case = stored_case(
        tmp_path, "Job,Days,Shop,Men,Deferred\nA,2,S,1,no\nB,2,S,3,awaiting a pump\n"
    )
    assert [job.deferred for job in case.jobs] == ["", "awaiting a pump"]
    assert (case.shop["S"].workforce, set(any_schedule(case).starts)) == (3, {"A"})


@pytest.mark.parametrize(
    ("predecessors", "added"),
    [
        (("", "", "B", ""), {"AB", "CD"}),
        (("", "A", "A", "B;C"), set()),
        (("C", "", "", "A"), {"AB"}),
    ],
)
def test_rows_of_a_package_that_have_no_link_keep_their_places(tmp_path, predecessors, added):
    rows = (f"{job},S,1,1,P,{before}\n" for job, before in zip("ABCD", predecessors, strict=True))
    write(tmp_path, l_csv="job,shop,workers,duration,package,predecessors\n" + "".join(rows))
    typed = {
        x + job
        for job, text in zip("ABCD", predecessors, strict=True)
        for x in text.split(";")
        if x
    }
    notes = []
    made = import_plan(tmp_path / "l.csv", monitor=Monitor(on_note=notes.append)).case
    assert {link.predecessor + link.job for link in made.links} == typed | added
    assert not any("any order" in str(note) for note in notes)
