"""Small cases, written in few words."""

from datetime import date
from pathlib import Path

from cmavs_gamspy import Case, Condition, Job, Shop, load_case
from cmavs_gamspy.cases.folder_writer import case_files
from cmavs_gamspy.domain.calendar import Calendar
from cmavs_gamspy.domain.case import State
from cmavs_gamspy.tables.writing.writer import Edit
from cmavs_gamspy.tables.writing.writer import write as write_files

ROOT = Path(__file__).parents[2]
SAMPLE = ROOT / "data" / "thesis-sample"
APPENDIX = ROOT / "data" / "thesis-appendix-a"
ROOMY = ROOT / "benchmarks" / "cases" / "thesis-139-roomy"
ON, OFF = State.ACTIVE, State.INACTIVE
LETTERS = {".": OFF, "^": State.SETUP, "#": ON, "v": State.TAKEDOWN}
MONDAY = date(2027, 1, 4)
AWKWARD_TEXTS = (
    "=1+1",
    "@SUM(A1)",
    "-2 mm",
    "'=quoted",
    "</script><img src=x onerror=alert(1)>",
    "$include x",
    "* star",
    "first line\nsecond line",
    '6" valve, aft; & <fwd>',
    "Überdruck → 弁",
)


def job(code, duration=1, workers=1, **more):
    return Job(code=code, duration=duration, **{"crews": {"S": workers}, **more})


def condition(code, initial=OFF, workers=1, **more):
    crews = {"S": workers} if workers else {}
    return Condition(code=code, initial=initial, setup_crews=crews, takedown_crews=crews, **more)


def case(*jobs, days=10, workforce=4, **more):
    usual = {
        "shops": (Shop(code="S", workforce=workforce),),
        "calendar": Calendar(start_date=MONDAY),
    }
    given = {key: tuple(value) if isinstance(value, list) else value for key, value in more.items()}
    return Case(days=days, jobs=jobs, **usual | given)


def states(letters):
    """`.` inactive, `^` set-up, `#` active, `v` take-down."""
    return tuple(LETTERS[letter] for letter in letters)


def drawn(timeline):
    letters = {state: letter for letter, state in LETTERS.items()}
    return "".join(letters[state] for state in timeline)


def sample():
    return load_case(SAMPLE)


def appendix():
    return load_case(APPENDIX)


def write(folder, **files):
    """`jobs_csv="..."` writes jobs.csv."""
    folder.mkdir(parents=True, exist_ok=True)
    for key, text in files.items():
        data = text if isinstance(text, bytes) else text.encode()
        (folder / ".".join(key.rsplit("_", 1))).write_bytes(data)
    return folder


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path: path.read_bytes() for path in files}


def save(made, folder):
    files = {folder / name: data for name, data in case_files(made).items()}
    write_files(Edit(folder, files, {x: x.read_bytes() for x in files if x.exists()}))
    return folder
