"""The tutorial works as it is written."""

import json
import os
import re
import shlex
from datetime import date
from pathlib import Path

from cmavs_gamspy import load_case
from tests.support.building import ROOT


def saved(folder):
    return json.loads(Path(folder, "schedule.json").read_text("utf-8"))


def assert_is_a_believable_plan(case, plan):
    starts, finishes = plan["starts"], dict(plan["finishes"])
    work_complete, fast_cruise = (case.event[code].day for code in ("WORK_COMPLETE", "FAST_CRUISE"))
    jobs = case.whole_jobs(case.job)
    deferred = {job.package or job.code: job for job in jobs if job.code not in starts}
    assert {"EA01_4078", "EA01_5120"} < deferred.keys()
    assert len(deferred) <= 8
    assert min(job.priority for job in deferred.values()) >= 3
    assert finishes.pop("CO01_0001") == fast_cruise <= case.days - 3
    assert max(finishes.values()) <= work_complete < fast_cruise
    assert date(2027, 1, 18) not in map(case.calendar.date_of, range(1, case.days + 1))
    late = [j for j in case.jobs if j.due is not None and finishes.get(j.code, j.due) > j.due]
    assert len(late) <= len(jobs) / 20

    def share_used(shop):
        work = sum(j.crews.get(shop, 0) * j.duration for j in case.jobs if j.code in starts)
        return work / sum(case.workers_on(shop, day) for day in range(1, work_complete + 1))

    assert sum(share_used(shop) > 0.65 for shop in case.shop) >= 3


def test_every_command_of_the_tutorial_runs_and_its_plan_is_believable(cmavs):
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
            assert arguments[0] != "why" or "57A on Sun 24 Jan" in run.out
    assert_is_a_believable_plan(load_case("case"), saved("arrival"))
    assert json.loads(Path("arrival/risk.json").read_text("utf-8"))["on_time"] > 0.4
    # It was reported under way on Sunday the 10th, which is day 7, with six days to go.
    assert saved("week-2")["finishes"]["EA01_9537"] == 13
    # Its shops were closed on one of the twelve dates from 5 to 16 January.
    record = "DSL-VERT-DRIVE,EA01_9537,USS Mudpuppy 2027-01-04,2027-01-16,11"
    assert record in Path("db/actuals.csv").read_text("utf-8")
    assert "Pads are on board" in Path("closed/deferred.csv").read_text("utf-8")
