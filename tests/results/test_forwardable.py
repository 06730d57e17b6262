"""What is written for other people names no option, and the terminal leads with decisions."""

import json
import re
import shutil
import zipfile
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from cmavs_gamspy import InputError, init, load_case, solve
from cmavs_gamspy.domain import next_steps
from cmavs_gamspy.domain.calendar import Calendar
from cmavs_gamspy.web.state import building
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.downloads import exported_file
from cmavs_gamspy.web.state.progress.job_rows import cell_errors
from tests.released.surface import surface
from tests.support.building import APPENDIX, ON, ROOT, case, condition, job, save, write
from tests.support.importing import Importing
from tests.support.sessions import entered

OPTIONS = {flag for each in surface()["commands"].values() for flag in each["flags"]}
STEPS = [each for each in vars(next_steps).values() if isinstance(each, next_steps.NextStep)]
SOLVER_WORDS = r"(?i)objective|\bbound\b|optimal|feasible|proven"
CROWDED = case(
    job("A", 3, 4, mandatory=True, description="Reseat the valve", needs={"C": ON}),
    job("B", 3, 4, description="Paint the sail"),
    job("Log", 1, 0.375, description="Check the log"),
    days=5,
    conditions=[condition("C")],
    calendar=Calendar(),
)


def options_in(text):
    """Style sheets have names such as `--days` too, so they are set aside."""
    text = re.sub(r'(?s)<style>.*?</style>|style="[^"]*"', "", text)
    return OPTIONS.intersection(re.findall(r"--[a-z-]+", text)) | {*re.findall("`cmavs", text)}


def text_of(path):
    if path.suffix != ".xlsx":
        return path.read_text("utf-8")
    with zipfile.ZipFile(path) as book:
        return "".join(book.read(name).decode() for name in book.namelist() if name[-4:] == ".xml")


def test_no_file_names_an_option_though_the_terminal_does(cmavs, tmp_path):
    save(CROWDED, tmp_path / "case")
    write(tmp_path, late_csv="job,actual_start,remaining\nA,2,9\n")
    shutil.copytree(ROOT / "tests/fixtures/project/edits-ignored", tmp_path / "project")
    plan, edited = "--baseline 0/schedule.json --day 3", "--progress project/edited.xml --day 6"
    commands = {
        "solve case": "`cmavs",
        "solve case --days 2": "--days",
        f"reschedule case {plan}": "--reoptimize",
        f"reschedule case {plan} --progress late.csv": "--days",
        "risk case --schedule 0/schedule.json": "--unplanned",
        "whatif case --days 2:8:3": None,
        "solve project/case": None,
        f"reschedule project/case --baseline 6/schedule.json {edited}": "--apply",
        f"solve {APPENDIX} --time-limit 0.05 --repeatable": "--time-limit",
    }
    for number, (command, option) in enumerate(commands.items()):
        run = cmavs(*command.split(), "--out", number)
        assert option is None or option in options_in(run.out), command
        files = [path for path in Path(str(number)).iterdir() if path.is_file()]
        assert {path.name: options_in(text_of(path)) for path in files} == {
            path.name: set() for path in files
        }
        assert files


def test_each_step_names_only_what_its_front_end_has():
    pages = "".join(path.read_text("utf-8") for path in (ROOT / "cmavs_gamspy/web").rglob("*.py"))
    for step in STEPS:
        assert {*re.findall(r"--[a-z-]+", step.command)} <= OPTIONS
        assert not re.search("--|`", step.workbench)
        labels = re.findall(r"(?:[Pp]ress|under|tick|on the) ([A-Z]\w*)", step.workbench)
        assert [x for x in labels if f'"{x}' not in pages and x != "Project"] == []


def test_the_workbench_words_the_errors_of_its_workflows_for_itself(tmp_path):
    init(tmp_path, example="database")
    save(CROWDED, tmp_path / "plan")
    folder, told = (bench := Workbench(tmp_path)).folder, []

    def refused(action, *arguments):
        with pytest.raises(InputError) as raised:
            action(*arguments)
        told.append(str(raised.value))

    head = "Job,Shop,Men,Days"
    write(
        tmp_path,
        plain_csv=f"{head},Description\nA,S,1,2,Größe\n".encode("cp1252"),
        dates_csv=f"{head},Due\nA,S,1,2,3/4/2027\n",
        commas_csv=f'{head}\nA,S,"1,250",2\n',
        ranks_csv=f"{head},Priority\nA,S,1,2,Red\n",
        odd_csv="Ticket,Span\nA,2\n",
    )
    for name in ("plain", "dates", "commas", "ranks", "odd"):
        told += Importing(tmp_path, f"{name}.csv").words
    build = building.Build("db", "mafs.csv", "built", 30, "2027-01-04", each_time=False)
    told += building.run_build(folder, build)
    told += building.run_build(folder, replace(build, history="history.csv"))
    refused(building.run_build, folder, replace(build, days=0))
    refused(building.run_build, folder, replace(build, start_date="soon"))
    session = bench.session("plan")
    session.solve("value", 10)
    session._thread.join()
    plan = session.runs.plan()
    told += [plan.outlook, *plan.details, *plan.result.notes]
    told.append(exported_file(session, "shop-week.html", "S").decode())
    told += (x.words for x in cell_errors(entered(session, 2, A={"actual_start": "4"}).standing))
    assert [line for line in told if options_in(line)] == []
    for words in ("on the Edit page", "tick Book", "Start date: ", "later status"):
        assert words in " ".join(told)
    assert not list(tmp_path.glob("*-mapping.yaml"))


def test_a_plan_that_an_earlier_release_kept_shows_none_of_its_options(tmp_path):
    shutil.copytree(ROOT / "tests/released/502c852/workbench", tmp_path, dirs_exist_ok=True)
    bench = Workbench(tmp_path)
    for file in tmp_path.glob("runs/*/current/schedule.json"):
        stored = json.loads(file.read_text("utf-8")) | {"proof": "Try a longer --time-limit."}
        file.write_text(json.dumps(stored), "utf-8")
        plan = bench.session(file.parents[1].name).runs.plan()
        assert not options_in(" ".join([plan.outlook, *plan.details, plan.result.proof]))
    assert bench.sessions


def test_the_solvers_figures_are_shown_only_on_request(cmavs, tmp_path):
    save(CROWDED, tmp_path / "case")
    plain = cmavs("solve", "case", "--out", "out").out
    assert not re.search(f"{SOLVER_WORDS}|Arriving with", plain)
    assert "No more work can fit" in plain
    assert "- B Paint the sail (priority 1). Deferred (capacity): " in plain
    details = cmavs("solve", "case", "--out", "out", "--details").out.split("Solver details:")[1]
    for words in ("optimal", "Objective", "Bound", "Proven", "Arriving with C already active"):
        assert words in details
    assert "Objective" in cmavs("check", "case", "out/schedule.json").out


def test_a_summary_says_the_best_found_once(cmavs):
    told = cmavs("solve", APPENDIX, "--time-limit", 0.05, "--repeatable", "--out", "out").out
    assert (told.count("Deferred (") > 1, told.count("best found")) == (True, 1)


@pytest.mark.parametrize(
    ("ranges", "label"),
    [(0, "based on construction"), (1, "based partly on construction"), (2, None)],
)
def test_risk_figures_say_beside_the_number_where_they_come_from(
    cmavs, open_page, tmp_path, ranges, label
):
    jobs = [job(code, 3, mandatory=True) for code in "AB"]
    jobs[:ranges] = [replace(each, shortest=2, longest=6) for each in jobs[:ranges]]
    save(case(*jobs, days=4), tmp_path / "case")
    lines = cmavs("risk", "case", "--out", "out").out.splitlines()
    lines = [line for line in lines if re.search(r"sure|on time|that drive", line)]
    page = open_page(tmp_path / "out/risk.html")
    lines += page.locator("#verdict, .figures div:has-text('%'), #curve h2").all_inner_texts()
    lines += solve(tmp_path / "case", goal="safest", time_limit=2).notes
    assert len(lines) >= 12
    assert {label in line if label else "construction" not in line for line in lines} == {True}


def test_man_hours_follow_the_length_of_the_working_day(cmavs, tmp_path):
    write(tmp_path, list_csv="Job,Shop,Men,Man hours\nA,31G,1,3\n")
    cmavs("import", "list.csv", "--hours-per-day", 10, "--out", "case")
    cmavs("convert", "case", "case.xlsx")
    cmavs("solve", "case.xlsx", "--out", "out")
    for name in ("report.html", "schedule.xlsx"):
        assert "31G, 3 man-hours" in text_of(tmp_path / "out" / name)
    assert "31G x0.3," in text_of(tmp_path / "out/schedule.csv")
    write(
        tmp_path / "db",
        all_yaml="hours_per_day: 12\nshops: {S: {workforce: 1}}\n"
        "jobs: {E: {description: Oil it, duration: 1, crews: {S: 0.25}}}\n",
    )
    assert "S, 3 man-hours" in cmavs("db", "search", "db", "oil").out
    write(tmp_path, mafs_csv="job,description\nM1,Oil it\n")
    cmavs("db", "build", "db", "mafs.csv", "--days", 5, "--start-date", date.today(), "--out", "b")
    assert load_case("b").hours_per_day == 12
