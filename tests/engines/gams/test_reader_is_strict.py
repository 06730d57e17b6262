"""The reader is worth no more than what it refuses. The numbers are those of gamserrs.txt."""

import shutil

import pytest

from cmavs_gamspy.engines.gams.export import export_files
from cmavs_gamspy.tables.writing.atomic_write import write_files
from tests.gams_text.program import Program
from tests.gams_text.source import GamsError
from tests.support.building import ROOT, edit, sample

JOB = "EA01_9537"
# fmt: off
IN_THE_MODEL = [
    (140, "w(s) + dw(s,t)", "wf(s)"),
    (171, "w(s) + dw(s,t)", "dw(t,s)"),
    (148, "w(s) + dw(s,t)", "dw(s)"),
    (149, "w(s) + dw(s,t)", "dw(s,tp)"),
    (120, "w(s) + dw(s,t)", "dw(s,u)"),
    (121, "w(s) + dw(s,t)", "dw(s,day)"),
    (122, "w(s) + dw(s,t)", "dw(s,TJ)"),
    (142, "w(s) + dw(s,t)", "w.l(s)"),
    (445, "w(s) + dw(s,t)", "w(s) + - dw(s,t)"),
    (445, "$ ((not JM(j)))", "$ not JM(j)"),
    (125, "sum(c,rcON", "sum(s,rcON"),
    (56, "r(j,s) * XA(j,t)", "X(j,t) * XA(j,t)"),
    (55, "r(j,s) * XA(j,t)", "r(j,s) / XA(j,t)"),
    (51, "r(j,s) * XA(j,t)", "min(1, XA(j,t))"),
    (53, "r(j,s) * XA(j,t)", "r(j,s) $ XA(j,t)"),
    (52, "mandatory_03(j) $ (JM(j))", "mandatory_03(j) $ (Z)"),
    (131, "r(j,s) * XA(j,t)", "JM(j) * XA(j,t)"),
    (152, "r(j,s) * XA(j,t)", "JM(j) + XA(j,t)"),
    (170, 'YA(c,"T0")', 'YA(c,"T999")'),
    (116, 'typedCells("cells","blank")', 'typedCells("cells","blanc")'),
    (194, "Parameter kMax", "Parameter KON"),
    (195, "Parameter kMax", "Parameter tj"),
    (2, "Parameter kMax", "Parameter all"),
    (109, "Parameter kMax", "Parameter " + "k" * 64),
    (190, '"the budget [money]"', '"' + "x" * 256 + '"'),
    (191, '"the budget [money]"', '"the budget'),
    (71, "Equation budget;", "Equation budget; Equation x2;"),
    (150, "Model cmavs", "budget.. Z =e= 1; Model cmavs"),
    (266, "budget $", "kMax $"),
    (66, "kMax $ (capped > 0) =", "capped $ (capped > 0) ="),
    (141, "f(j) = card(t) - d(j);", ""),
    (352, "day(t) = ord(t) - 1;", "day(t) = card(TJ);"),
    (151, "v(j) = 1;", "JM(j) = 1;"),
    (133, "v(j) = 1;", "v(j) = JJ(j,j) + 1;"),
    (135, "v(j) = 1;", "v(j) $ (JJ(j,j) > 0) = 1;"),
    (188, "v(j) = 1;", "j(jp) = yes;"),
    (154, "v(j) = 1;", "v(j) = ord(t);"),
    (198, "v(j) = 1;", "v(j) = sum(spanDataColumn, ord(spanDataColumn));"),
    (143, "X.up(j,t)", "X(j,t)"),
    (111, "X.up(j,t)", "X.top(j,t)"),
    (329, "Z.l /", "Z.level /"),
    (113, "cmavs.objEst /", "cmavs.bound /"),
    (139, "plan.pc", "plan.csv"),
    (276, "'grid.csv' /", "'schedule.csv' /"),
    (294, "put outcome 'days'", "put 'days'"),
    (261, "put 'Jobs'", "put j.tl"),
    (349, "put j.tl;", "Scalar inner / 1 /;"),
    (250, "optca = 0", "optcb = 0"),
    (246, "maximizing Z", "maximizing X"),
    (243, "maximizing Z", "maximizing vmin"),
    (230, "solve cmavs", "solve vmin"),
    (157, "Alias(t,tp)", "Alias(u,tp)"),
    (166, "Table typedCells(*,*)", "Table typedCells(*)"),
    (456, "Table typedCells(*,*)", "Table typedCells"),
    (463, "$onEmpty", ""),
    (210, "$onEmpty", "$onEmpti"),
    (216, "$onEmpty", "$offText"),
    (217, "$offText", ""),
    (280, "$onEmpty", "$include cmavs.gms"),
    (282, "data/jobs.csv", "data/job.csv"),
    (436, "%solver%,", "%solvr%,"),
    (458, "> grid.csv", "grid.csv"),
    (690, "$eval days daysOnFile", "$eval days days"),
    (409, "Model cmavs / all /;", "Model cmavs / all /"),
]
IN_THE_DATA = [
    (170, "job_parameters", JOB, "NOBODY"),
    (170, "job_parameters", "duration", "days"),
    (172, "job_parameters", "duration", "value"),
    (176, "workforce", "11A,10", "11A,10\n11a,9"),
    (464, "workforce", "11A,10", "11A"),
    (465, "workforce", "11A,10", "11A,10,"),
    (466, "workforce", "11A,10", "11A,ten"),
    (106, "workforce", "11A,10", "11A,1e301"),
    (338, "workforce", "11A,10", "11A,10\n,"),
    (463, "workforce", "shop,workforce", "shop;workforce"),
    (462, "lags", "* job", "job"),
    (172, "jobs", JOB, f"{JOB}\n{JOB.lower()}"),
    (109, "jobs", JOB, "x" * 64),
    (160, "jobs", JOB, "Table"),
    (455, "jobs", JOB, "A/B"),
    (114, "jobs", JOB, '"A'),
    (99, "jobs", JOB, "Ü"),
    (92, "jobs", JOB, "\x1a"),
    (472, "jobs", JOB, f"{JOB},,"),
    (454, "predecessors", "predecessor\n", f"predecessor\n{JOB}\n"),
    (162, "days", "35", "35.5"),
    (1, "days", "35", "many"),
    (181, "days", "35", "35\n36"),
    (460, "days", "35", ""),
]
# fmt: on


@pytest.mark.parametrize(
    ("number", "file", "old", "new"),
    [(number, "cmavs.gms", *change) for number, *change in IN_THE_MODEL]
    + [(number, f"data/{name}.csv", *change) for number, name, *change in IN_THE_DATA],
    ids=lambda value: str(value)[:20],
)
def test_it_refuses(tmp_path, number, file, old, new):
    write_files({tmp_path / name: data for name, data in export_files(sample()).items()})
    edit(tmp_path / file, old, new)
    with pytest.raises(GamsError) as refused:
        Program(tmp_path / "cmavs.gms")
    assert refused.value.number == number, refused.value


def test_the_first_export_reads_scalars_under_ondelim(tmp_path):
    shutil.copytree(ROOT / "tests/released/46c197c/gams-run", tmp_path, dirs_exist_ok=True)
    with pytest.raises(GamsError, match="error 456: vmin"):
        Program(tmp_path / "cmavs.gms")
