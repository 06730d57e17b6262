"""Building a boat's case from the small database, and answering its MAFs."""

from dataclasses import replace

from cmavs_gamspy import load_case
from cmavs_gamspy.web.state import building
from cmavs_gamspy.web.state.building import Build
from cmavs_gamspy.web.state.folder import WorkFolder
from cmavs_gamspy.web.state.questions import Questions

MAFS = """\
job,description,priority,deadline
M1,Test trim pump,,
M2,PMP NOISY,1,2027-01-15
M3,HATCH GSKT TORN,,
M4,hatch gskt torn!,2,
"""


def build(root, **values):
    usual = Build("db", "mafs.csv", "boat", 20, "2027-01-04")
    return building.run_build(WorkFolder(root), replace(usual, **values))


def questions(root, case="boat"):
    """As after a restart."""
    return Questions(WorkFolder(root), case, "db")


def answer(root, maf, entry, case="boat"):
    asked = questions(root, case)
    asked.choose(next(each for each in asked.asked() if maf in each.mafs), entry)
    return asked


def entries(root, case="boat"):
    return {job.code: job.entry for job in load_case(root / case).jobs}
