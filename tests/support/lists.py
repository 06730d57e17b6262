"""Lists to import, and short forms of the cases that they give."""

from tests.support.building import write

OPERATIONS = """\
Order,Activity,Text,Work center,Number,Work,Un.,Priority,Status
500,0010,Open tank,MECH,2,6,H,B,REL
500,0020,Close tank,MECH,2,180,MIN,A,REL
501,0010,Rewind motor,ELEC,2,40,H,C,CRTD
502,0010,Paint,DECK,1,1,H,C,TECO
"""


MAPPING = """\
columns:
  job: %s
  description: Text
  shop: Work center
  workers: Number
  man_hours: Work
  priority: Priority
values:
  priority: {A: 1, B: 2, C: 3}
only:
  Status: [REL, CRTD]
"""


def shapes(case):
    return {job.code: (job.duration, dict(job.crews), job.priority) for job in case.jobs}


def run_import(cmavs, tmp_path, text, mapping=None):
    write(tmp_path, list_csv=text, map_yaml=mapping or "")
    return cmavs("import", "list.csv", "--out", "case", *["--mapping", "map.yaml"] * bool(mapping))


def links(case):
    return {(x.predecessor, x.job, x.type, str(x.min_lag)) for x in case.links}
