"""The reader is worth no more than what it refuses."""

import pytest

from tests.gams_text.program import Program
from tests.gams_text.source import GamsError
from tests.support.building import edit, sample
from tests.support.exported import exported


@pytest.mark.parametrize(
    ("file", "old", "new", "cause"),
    [
        ("cmavs.gms", "w(s) + dw(s,t)", "wf(s)", "wf is not declared"),
        ("cmavs.gms", "w(s) + dw(s,t)", "dw(t,s)", "domain violation"),
        ("cmavs.gms", "w(s) + dw(s,t)", "dw(s)", "wrong dimension"),
        ("cmavs.gms", "w(s) + dw(s,t)", "dw(s,tp)", "not controlled"),
        ("cmavs.gms", "sum(c,rcON", "sum(s,rcON", "already controlled"),
        ("cmavs.gms", "r(j,s) * XA(j,t)", "X(j,t) * XA(j,t)", "not linear"),
        ("cmavs.gms", 'YA(c,"T0")', 'YA(c,"T999")', "domain violation"),
        ("cmavs.gms", "Parameter kMax", "Parameter KON", "declared twice"),
        ("cmavs.gms", "Parameter kMax", "Parameter all", "reserved"),
        ("cmavs.gms", "Equation budget;", "Equation budget; Equation x2;", "never defined"),
        ("cmavs.gms", "optca = 0", "optcb = 0", "not known"),
        ("cmavs.gms", "$onEmpty", "", "is empty"),
        ("cmavs.gms", "$onEmpty", "$call ls", "cannot follow"),
        ("cmavs.gms", "Model cmavs / all /;", "Model cmavs / all /", "syntax"),
        ("data/d.csv", '"EA01_9537"', '"NOBODY"', "domain violation"),
        ("data/j.csv", '"EA01_9537"', '"EA01_9537"\n"ea01_9537"', "twice"),
        ("data/j.csv", '"EA01_9537"', f'"{"x" * 64}"', "too long"),
    ],
)
def test_it_refuses(tmp_path, file, old, new, cause):
    exported(sample(), tmp_path)
    edit(tmp_path / file, old, new)
    with pytest.raises(GamsError, match=cause):
        Program(tmp_path / "cmavs.gms")
