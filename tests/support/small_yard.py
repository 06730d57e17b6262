"""A folder with a tiny invented case and all that goes with it, and each command that writes."""

import copy
import shlex
from contextlib import chdir, suppress
from pathlib import Path
from xml.etree import ElementTree

from cmavs_gamspy.cli import main
from tests.support.building import write

NAMESPACE = "http://schemas.microsoft.com/project"
JOB_FIELD = "188743731"
LIST = "Job,Shop,Men,Days,Predecessor\nA,M,1,2,\nB,M,2,3,A\nC,E,1,1,\nE,E,1,2,C\n"
APPLY = "reschedule plan --baseline w1/schedule.json --day 1 --apply --progress"
# With each, the folders that it writes to.
WRITERS = {
    "init": ("init fresh --example thesis-sample", "fresh"),
    "convert": ("convert plan mine/plan.xlsx", "mine"),
    "import": ("import list.csv --start-date 2027-04-05 --out plan", "plan"),
    "solve": ("solve plan --out mine", "mine"),
    "solve with no schedule": ("solve tight --out w1", "w1"),
    "solve over an update": ("solve plan --out w2", "w2"),
    "report": ("report plan w1/schedule.json --out mine", "mine"),
    "apply": (f"{APPLY} edited.xml --out mine", "plan mine"),
    "whatif": ("whatif plan --days 5:6 --out mine", "mine"),
    "risk": ("risk plan --schedule w1/schedule.json --runs 100 --out mine", "mine"),
    "status": ("status plan --schedule w2/schedule.json --out w2", "w2"),
    "tender": ("tender w1 other --out mine", "mine"),
    "close": (
        "close plan --schedule w2/schedule.json --db db --history boat/history.csv --out mine",
        "db boat mine",
    ),
    "db import": ("db import db requirements.csv", "db"),
    "db import with a history": ("db import db dated.csv --history boat/history.csv", "db boat"),
    "db learn": ("db learn db w2", "db"),
    "db build": (
        "db build db mafs.csv --answers answers.csv --start-date 2027-03-01 --days 9 --out plan",
        "db plan",
    ),
    "gams export": ("gams export plan --days 7 --out run", "run"),
    "gams import": ("gams import run --out tight", "tight"),
}


def run(command):
    try:
        main(shlex.split(command))
    except SystemExit as ended:
        return ended.code or 0


def make_yard(folder):
    write(
        folder,
        list_csv=LIST,
        progress_csv="job,actual_start,actual_finish\nC,2027-03-01,2027-03-01\n",
        requirements_csv="id,description,duration,shop,workers\nPUMP,Clean the pump,2,NEW,1\n",
        dated_csv="id,description,duration,shop,workers,interval,last_done\n"
        "FAN,Oil the fan,1,M,1,2W,2027-02-01\n",
        mafs_csv="job,description,priority\nM1,Mend the galley oven,1\n",
        answers_csv="job,description,entry,duration,crews\nM1,Mend the galley oven,,2,M x1\n",
    )
    write(folder / "boat", history_csv="requirement,last_done\nA,2026-01-05\n")
    write(folder / "mine", schedule_xlsx="MINE", risk_html="MINE", plan_xlsx="MINE")
    importing = "import list.csv --start-date 2027-03-01"
    with chdir(folder):
        for command in (
            f"{importing} --days 10 --out plan",
            f"{importing} --days 10 --out tight",
            "solve plan --out w1",
            "import list.csv --start-date 2027-03-08 --out second",
            "solve second --out other",
            "reschedule plan --baseline w1/schedule.json --progress progress.csv --day 3 --out w2",
            "db learn db plan",
            "gams export plan --out run",
        ):
            assert run(command) == 0, command
        write(
            Path("tight"),
            jobs_csv="job,priority,duration,mandatory\nA,1,9,yes\nB,1,9,yes\nC,1,1,\nE,1,1,\n",
        )
        edit_project("w1/schedule.xml", "edited.xml", "delete C", "add D B")
    return folder


def state_of(folder):
    paths = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def _tag(name):
    return f"{{{NAMESPACE}}}{name}"


def edit_project(source, target, *edits):
    """Edits as in `delete A`, `days B 6`, `cost B 50`, `link B A`, `holiday 2027-03-07`, and
    `add D B`, where D is like B.
    """
    ElementTree.register_namespace("", NAMESPACE)
    tree = ElementTree.parse(source)
    tasks, assignments = tree.find(_tag("Tasks")), tree.find(_tag("Assignments"))

    def is_job(task, code):
        fields = task.findall(_tag("ExtendedAttribute"))
        return (JOB_FIELD, code) in [
            (x.findtext(_tag("FieldID")), x.findtext(_tag("Value"))) for x in fields
        ]

    def put(element, **texts):
        for name, text in texts.items():
            with suppress(AttributeError):
                element.find(_tag(name)).text = text

    for kind, code, *rest in map(str.split, edits):
        if kind == "holiday":
            days = tree.find(f".//{_tag('Exceptions')}")
            days.insert(0, day := copy.deepcopy(days[0]))
            put(
                day.find(_tag("TimePeriod")), FromDate=f"{code}T00:00:00", ToDate=f"{code}T23:59:00"
            )
            continue
        task = next(x for x in tasks if is_job(x, rest[0] if kind == "add" else code))
        crews = [
            x for x in assignments if x.findtext(_tag("TaskUID")) == task.findtext(_tag("UID"))
        ]
        if kind == "delete":
            tasks.remove(task)
            assignments[:] = [each for each in assignments if each not in crews]
        elif kind == "cost":
            put(task, FixedCost=f"{rest[0]}00")
        elif kind == "days":
            hours = 8 * int(rest[0])
            put(task, Duration=f"PT{hours}H0M0S", RemainingDuration=f"PT{hours}H0M0S")
            for crew in crews:
                work = f"PT{round(60 * hours * float(crew.findtext(_tag('Units'))))}M"
                put(crew, Work=work, RemainingWork=work)
        elif kind == "link":
            before = next(x for x in tasks if is_job(x, rest[0])).findtext(_tag("UID"))
            link = ElementTree.SubElement(task, _tag("PredecessorLink"))
            for name, text in (("PredecessorUID", before), ("Type", "1")):
                ElementTree.SubElement(link, _tag(name)).text = text
        else:
            tasks.append(task := copy.deepcopy(task))
            put(task, UID="99", ID="99", Name=code)
            task[:] = [each for each in task if each.tag != _tag("ExtendedAttribute")]
            for number, crew in enumerate(map(copy.deepcopy, crews), start=990):
                put(crew, UID=str(number), TaskUID="99")
                assignments.append(crew)
    tree.write(target, encoding="UTF-8", xml_declaration=True)
