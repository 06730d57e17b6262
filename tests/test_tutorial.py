"""The tutorial works as it is written."""

import json
import os
import re
import shlex
from pathlib import Path

from tests.support.building import ROOT


def saved(folder):
    return json.loads(Path(folder, "schedule.json").read_text("utf-8"))


def test_every_command_of_the_tutorial_runs(cmavs):
    page = (ROOT / "docs/tutorial.md").read_text("utf-8")
    blocks = re.findall(r"(?:`([\w.-]+)`:\n\n)?```(sh|csv)\n(.*?)```", page, re.S)
    for name, kind, text in blocks:
        if kind == "csv":
            Path(name).write_text(text, "utf-8")
        for program, *arguments in map(shlex.split, text.splitlines() * (kind == "sh")):
            if program == "cd":
                os.chdir(*arguments)
                continue
            run = cmavs(*arguments)
            assert (program, run.status) == ("cmavs", 0), (arguments, run.out, run.err)
    # It was reported under way on Sunday the 10th, which is day 7, with six days to go.
    assert saved("week-2")["finishes"]["EA01_9537"] == 13
    assert saved("final")["done"]["EA01_9537"]["days"] == 12
    assert "DSL-VERT-DRIVE,EA01_9537" in Path("db/actuals.csv").read_text("utf-8")
