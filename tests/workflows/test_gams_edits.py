"""Edits to the exported tables mean the same to the GAMS text as to `gams import`."""

import shutil
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from cmavs_gamspy import InputError, gams_export, gams_import, load_case, report, solve
from cmavs_gamspy.domain.case import Link
from cmavs_gamspy.domain.gams_folder import WRITTEN_BY_GAMS
from tests.gams_text.program import AbortError, Program
from tests.gams_text.source import GamsError
from tests.support.building import AWKWARD_TEXTS, ROOT, SAMPLE, case, edit, job, save, write
from tests.support.random_cases import tiny_cases

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture
def run(tmp_path):
    gams_export(SAMPLE, tmp_path / "run")
    return tmp_path / "run"


def rows_of(run, table):
    lines = (run / f"data/{table}.csv").read_text("ascii").splitlines()
    return [line.split(",") for line in lines[1:] if line[0] != "*"]


def put_rows(run, table, rows):
    """Typed as the file itself says: a table that gains its first row loses its star."""
    path = run / f"data/{table}.csv"
    heading = path.read_text("ascii").splitlines()[0]
    if table in ("lags", "shop_days", "job_shops") and rows:
        heading = heading.removeprefix("* ")
    path.write_text("\r\n".join([heading, *(",".join(map(str, row)) for row in rows), ""]), "ascii")


def add_row(run, table, *cells):
    put_rows(run, table, [*rows_of(run, table), cells])


def random_edit(run, random):
    jobs, kind = [row[0] for row in rows_of(run, "jobs")], random.randrange(6)
    if kind == 0:
        rows = rows_of(run, "job_parameters")
        edits = [(3, 1), (3, 4), (4, 2), (4, ""), (5, 3), (5, ""), (2, "")]
        column, value = random.choice([*edits, (8, 0), (8, -2), (8, ""), (9, 2), (9, "")])
        random.choice(rows)[column] = value
        put_rows(run, "job_parameters", rows)
    elif kind in (1, 2) and (pair := random.sample(jobs, 2)) not in rows_of(run, "predecessors"):
        add_row(run, "predecessors", *pair)
        if kind == 2:
            lags = random.choice([(0, 0), (-1, "inf"), ("", 1), (2, "")])
            add_row(run, "lags", *pair, random.choice(["FS", "SS", "FF", "SF"]), *lags)
    elif kind == 3:
        add_row(run, "jobs", new := f"New{len(jobs)}")
        add_row(run, "job_parameters", new, random.randint(1, 4), 0.5, 2, "", "", "", 1, 3, "")
        add_row(run, "job_shops", new.upper(), "S1", random.choice([0, 0.125, 1, 3]))
    elif kind == 4:
        put_rows(run, "workforce", [("S1", random.randint(0, 4)), ("S2", random.randint(1, 4))])
    else:
        put_rows(run, "shop_days", [("S1", 7, 2, random.randint(2, 12), random.randint(0, 4))])


@settings(max_examples=40)
@given(tiny_cases(most_jobs=4, most_days=8), st.integers(0, 10**6), st.none() | st.integers(2, 9))
def test_after_edits_the_optimum_is_the_default_engines(tmp_path_factory, small, seed, days):
    run, random = tmp_path_factory.mktemp("edited"), Random(seed)
    gams_export(small, run)
    for _ in range(random.randint(1, 4)):
        random_edit(run, random)
    program, objective = Program(run / "cmavs.gms", **({"days": days} if days else {})), None
    try:
        objective = program.run().data("Z")[()]
    except AbortError as error:
        assert "Infeasible" in str(error)
    try:
        home = gams_import(run, run / "case", days=None if objective is not None else days).case
    except InputError as error:
        assert "the loop" in str(error)
        assume(False)
    best = solve(home).score
    assert home.days == (days or small.days)
    assert objective == (best and pytest.approx(best.objective, abs=1e-7))
    if best:
        result = report(home, run / "schedule.csv")
        assert result.score.objective == pytest.approx(objective)
        assert "differ" not in " ".join(result.notes)


def test_a_longer_job_a_new_link_and_a_new_job(tmp_path):
    links = [Link(job="B", predecessor="A")]
    gams_export(case(job("A", 2), job("B"), job("C"), links=links), tmp_path)
    edit(tmp_path / "data/job_parameters.csv", "A,1,1,2,", "A,1,1,5,")
    add_row(tmp_path, "predecessors", "C", "B")
    add_row(tmp_path, "jobs", "D")
    add_row(tmp_path, "job_parameters", "D", 1, 1, 1, 4, "inf", 0, 0, "", "")
    Program(tmp_path / "cmavs.gms").run()
    written = (tmp_path / "schedule.csv").read_text("ascii").split()
    assert written[1:] == ['"A",1,5', '"B",6,6', '"C",7,7', '"D",4,4']


def test_an_export_comes_home_whole(tmp_path):
    stored = load_case(ROOT / "tests/released/46c197c/case")
    codes = [text for text in AWKWARD_TEXTS if "\n" not in text] + ["1E3", "Table", "MAR1", "inf"]
    odd = (job(code, crews={"71A": 0}, description=code) for code in codes)
    whole = replace(stored, jobs=(*stored.jobs, *odd))
    gams_export(whole, tmp_path / "run")
    assert gams_import(tmp_path / "run", tmp_path / "case").case == whole
    assert load_case(tmp_path / "case") == whole
    Program(tmp_path / "run/cmavs.gms")


@pytest.mark.parametrize(
    ("table", "old", "new", "words"),
    [
        ("job_parameters", "CS15_Q929,1,1,3,", "CS15_Q929,1,1,,", "duration .* CS15_Q929"),
        ("job_parameters", "CS15_Q929,1,1,3,", "CS15_Q929,1,1,2.5,", "duration .* CS15_Q929"),
        ("job_parameters", "CS15_Q929,1,", "CS15_Q929,7,", "priority .* CS15_Q929"),
        ("job_parameters", "CS15_Q929,1,1,", "CS15_Q929,1,0,", "value .* CS15_Q929"),
        ("job_parameters", ",3,4,13,", ",3,0,13,", "earliest .* CS15_Q929"),
        ("job_parameters", ",3,4,13,", ",3,4,0,", "latest .* CS15_Q929"),
        ("job_parameters", ",4,13,0,0", ",4,13,2,0", "mandatory .* CS15_Q929"),
        ("job_parameters", ",4,13,0,0", ",4,13,0,-1", "cost .* CS15_Q929"),
        ("job_parameters", ",4,13,0,0,inf", ",4,13,0,0,2.5", "due .* CS15_Q929"),
        ("job_parameters", ",4,13,0,0,inf,0", ",4,13,0,0,inf,-1", "pin .* CS15_Q929"),
        ("job_shops", "CS15_Q929,38A,3", "CS15_Q929,38A,0.1234", "workers .* CS15_Q929.38A"),
        ("condition_parameters", "DTO,1,0,0,0", "DTO,1,0,1,1", "both ways.* DTO"),
        ("jobs", "CS15_Q929", "CS15_Q929\nNew", "priority .* New"),
        ("predecessors", "predecessor\n", "predecessor\nCS15_Q929,CS15_Q929\n", "itself.* CS15"),
        ("lags", None, "CS15_Q929,EA01_9537,SS,0,0", "not in predecessors.* CS15_Q929.EA01"),
        ("lags", None, "WI01_2783,WI01_2947,SS,1,0", "less than min_lag.* WI01_2783"),
        ("lags", None, "WI01_2783,WI01_2947,SS,0.5,", "min_lag .* WI01_2783"),
        ("workforce", "11A,10", "11A,", "workforce .* 11A"),
        ("workforce", "11A,10", "11A,-1", "workforce .* 11A"),
        ("shop_days", None, "11A,1,5,4,2", "before from_day.* 11A.1"),
        ("shop_days", None, "11A,1,2,4,", "workforce .* 11A.1"),
        ("shop_days", None, "11A,1,2,4,1\n11A,2,4,6,1", "overlap.* 11A"),
        ("job_shops", "CS15_Q929,38A,3", "CS15_Q929,38A,-3", "workers .* CS15_Q929.38A"),
        (
            "job_conditions",
            "DTO,active",
            "DTO,active\nCS15_Q929,VLS,active\nCS15_Q929,VLS,inactive",
            "both",
        ),
        ("condition_parameters", "DTO,1,", "DTO,2,", "active .* DTO"),
        ("exclusions", "excludes\n", "excludes\nDTO,DTO\n", "itself.* DTO"),
        ("settings", "budget,inf", "budget,-5", "negative.* budget"),
    ],
)
def test_an_edit_that_makes_no_sense_is_refused_by_both(run, tmp_path, table, old, new, words):
    if old:
        edit(run / f"data/{table}.csv", old, new)
    else:
        add_row(run, table, new)
    with pytest.raises(AbortError, match=words):
        Program(run / "cmavs.gms").run()
    with pytest.raises(InputError, match=rf"{table}\.csv line \d|line \d.* in {table}\.csv"):
        gams_import(run, tmp_path / "case")


def test_a_first_row_under_starred_headings_is_refused_by_both(run, tmp_path):
    edit(run / "data/lags.csv", "row.\n", "row.\nWI01_2783,WI01_2947,SS,1,5\n")
    with pytest.raises(GamsError):
        Program(run / "cmavs.gms")
    with pytest.raises(InputError, match=r"line 3: is not a heading\..* Take the star off"):
        gams_import(run, tmp_path / "case")


def test_after_a_compile_error_the_old_schedule_is_gone(cmavs, run):
    Program(run / "cmavs.gms").run()
    add_row(run, "job_shops", "Nobody", "11A", 1)
    with pytest.raises(GamsError):
        Program(run / "cmavs.gms")
    assert {(run / name).read_text("ascii")[:9] for name in WRITTEN_BY_GAMS[:4]} == {"No result"}
    told = cmavs("report", SAMPLE, run / "schedule.csv", "--out", "result")
    assert (told.status, "the last run found none" in told.err) == (2, True)


def test_report_says_how_the_data_differ_and_import_brings_them_home(cmavs, run, plan):
    edit(plan / "shops.csv", "workforce\n11A,10", "workforce,Foreman\n11A,10,Chief")
    edit(run / "data/workforce.csv", "11A,10", "11A,11")
    add_row(run, "predecessors", "EA01_9569", "CS15_Q929")
    Program(run / "cmavs.gms", days=40).run()
    told = cmavs("report", plan, run / "schedule.csv", "--out", "result")
    changes = ["workforce of 11A is 11, not 10", "prerequisites has a new row EA01_9569, CS15_Q929"]
    page = Path("result/report.html").read_text("utf-8")
    assert [each for each in changes if each not in told.out or each not in page] == []
    assert "made with 40 working days" in told.err
    brought = cmavs("gams", "import", run, "--out", plan).out
    assert all(each in brought for each in [*changes, "days is 40, not 35"])
    assert "11A,,11,Chief" in (plan / "shops.csv").read_text("utf-8")
    assert "differ" not in cmavs("report", plan, run / "schedule.csv", "--out", "result").out


def test_exporting_again_keeps_edited_tables_and_own_equations(run):
    write(run, own_gms="* mine")
    for size in (11, 12):
        edit(run / "data/workforce.csv", "11A,10", f"11A,{size}")
        aside = gams_export(SAMPLE, run).written.moved_aside
    kept = [path.read_text("ascii") for path in run.glob("older-run*/data/workforce.csv")]
    assert sorted(text.split()[1] for text in kept) == ["11A,11", "11A,12"]
    assert (aside.name, (run / "own.gms").read_text("ascii")) == ("older-run-2", "* mine")


def test_edits_to_a_folder_of_the_first_layout_are_noticed(cmavs, tmp_path):
    shutil.copytree(ROOT / "tests/released/46c197c", tmp_path, dirs_exist_ok=True)
    arguments = ("report", "case", "gams-run/schedule.csv", "--out", "result")
    assert "differ" not in cmavs(*arguments).out
    edit(tmp_path / "gams-run/data/d.csv", '"Dive",2', '"Dive",3')
    edit(tmp_path / "gams-run/data/JJ.csv", '"NO",', '"Dive",')
    told = cmavs(*arguments).out
    assert "duration of Dive is 3, not 2" in told
    assert "prerequisites no longer has the row NO, Paint sail" in told
    assert "an earlier cmavs" in cmavs("gams", "import", "gams-run", "--out", "home").err
    cmavs("gams", "export", "case", "--out", "gams-run")
    assert not (tmp_path / "gams-run/data/d.csv").exists()


def test_import_lists_the_dates_and_words_that_it_puts_back(cmavs, tmp_path):
    folder = save(case(job("A", description="old"), job("B")), tmp_path / "case")
    cmavs("gams", "export", folder, "--out", "run")
    edit(folder / "case.yaml", "2027-01-04", "2027-02-01")
    edit(folder / "jobs.csv", "old", "new")
    write(tmp_path / "run/data", lags_csv="job,predecessor,type,min_lag,max_lag\nB,A,SS,,\n")
    run = cmavs("gams", "import", "run", "--out", folder)
    assert "start_date is 2027-01-04, not 2027-02-01" in run.out
    assert "description of A is old, not new" in run.out
    assert "lags.csv line 2: holds no number" in run.err
