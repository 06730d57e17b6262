"""A small invented case for the forms, in each way that a case can be stored.

January 2027  M4 T5 W6 T7 F8 . . M11 T12 W13 T14 F15 . . M18 T19 W20 T21 F22
day            1  2  3  4  5      6   7   8   9  10      -  11  12  13  14
"""

import pytest

from cmavs_gamspy import convert
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.forms.editable import NotSaved
from tests.support.building import write

LAYOUTS = ("csv", "workbook", "wide")
FILES = {
    "case_yaml": "start_date: 2027-01-04\ndays: 14\nworkdays: mon-fri\nholidays: [2027-01-18]\n",
    "events_csv": "event,day\nPARTS,2027-01-07\nTRIALS,13\n",
    "shops_csv": "shop,description,workforce\n31F,Hydraulics,4\n38A,Outside machine,3\n",
    "conditions_csv": "condition,description\nDTO,Tag-out\nDIVE,Divers\n",
    "jobs_csv": "job,description,priority,duration,earliest,latest,due,package,Notes\n"
    "PUMP,Trim pump,1,16h,PARTS,9,2027-01-20,,ask Lee\n"
    "HV.1,Valve: open,2,1,2,,,HV,\n"
    "HV.2,Valve: repair,2,3,,,TRIALS,HV,\n"
    "PAINT,Paint sail,3,2,,,,,grey\n",
    "job_shops_csv": "job,shop,workers\nPUMP,31F,2\nPUMP,38A,1\nHV.1,31F,1\nHV.2,38A,2\n"
    "PAINT,38A,1\n",
    "job_conditions_csv": "job,condition,state\nPUMP,DTO,active\n",
    "prerequisites_csv": "job,predecessor\nHV.1,PUMP\nHV.2,HV.1\nPAINT,HV.2\n",
}
WIDE_JOBS = (
    "job,description,priority,duration,earliest,latest,due,package,Notes,Prerequisites,"
    "Primary Shop,Workforce,Secondary Shop,Workforce,Active Condition,Inactive Condition\n"
    "PUMP,Trim pump,1,16h,PARTS,9,2027-01-20,,ask Lee,,31F,2,38A,1,DTO,\n"
    "HV.1,Valve: open,2,1,2,,,HV,,PUMP,31F,1,,,,\n"
    "HV.2,Valve: repair,2,3,,,TRIALS,HV,,HV.1,38A,2,,,,\n"
    "PAINT,Paint sail,3,2,,,,,grey,HV.2,38A,1,,,,\n"
)
DATABASE = """
finish_by: TRIALS
shops:
  31F: {workforce: 9}
  72A:
    description: Riggers
    workforce: 5
    workdays: [mon, tue, wed, thu]
    changes: [{from: 2027-01-11, to: 2027-01-12, workforce: 2}]
  SF: {description: Ship's force}
  99Z: {workforce: 1}
conditions:
  DTO: {initial: active}
  DIVE: {excludes: [STAGE]}
  STAGE: {description: Staging, setup_crews: {SF: 2}, takedown_crews: {SF: 1}}
jobs:
  PREP: {description: Drain the line, duration: 1, crews: {31F: 1}}
  MAST:
    description: Change mast
    priority: 2
    prerequisites: [PREP]
    conditions: {DTO: active}
    steps:
      - {description: lift, duration: 1, crews: {72A: 3}, conditions: {STAGE: active}}
      - {description: fit, duration: 2, lag: 1, crews: {31F: 0.5}}
"""


def form_case(folder, layout="csv", name="case", **changed):
    """Gives its session."""
    files = {**FILES, **changed}
    if layout == "wide":
        held = ("job_shops_csv", "job_conditions_csv", "prerequisites_csv")
        files = {x: text for x, text in files.items() if x not in held} | {"jobs_csv": WIDE_JOBS}
    write(folder / name, **files)
    if layout == "workbook":
        convert(folder / name, folder / (name := f"{name}.xlsx"))
    return Workbench(folder).session(name)


def lines_of(session, table):
    return (session.path / f"{table}.csv").read_text("utf-8-sig").splitlines()


def refusal(draft, overruled=None):
    with pytest.raises(NotSaved) as raised:
        draft.save(overruled)
    return raised.value
