"""An availability that is under way: the weekly update and the daily sheet."""

from dataclasses import replace
from pathlib import Path
from random import Random
from typing import Any

from cmavs_gamspy import load_case
from cmavs_gamspy.tables.formats.csv_format import csv_bytes

from .generator import generated_case
from .measuring import CASES, Setting, Table, command, spread
from .solving import example_case

OVERRUNS, NEW_JOBS = 5, 3


def updates(setting: Setting) -> Table:
    """Updates a quarter of the way through, with the default options, as whole processes"""
    yield "Case", "Holds", "Updates that fit", "Proven", "Jobs moved", "Update, s", "Status, s"
    cases = {"tiny": generated_case(14, 20)}
    if not setting.quick:
        cases = {"cmav-200-typical": load_case(CASES / "cmav-200-typical")}
        cases["the tutorial's boat"] = example_case(setting.scratch / "example")
    old, out, sheet = (setting.scratch / name for name in ("old", "out", "sheet"))
    for name, case in cases.items():
        plan = command("solve", setting.saved(case, "case"), "--time-limit", 10, out=old).result
        day = case.days // 4
        for holds in (2,) if setting.quick else (0, 2):
            runs, sheets = [], []
            for random in map(Random, range(setting.seeds)):
                alone = [job for job in case.jobs if not (job.package or job.must_be_done)]
                new = (
                    replace(j, code=f"new {j.code}", latest=None)
                    for j in random.sample(alone, NEW_JOBS)
                )
                now = setting.saved(replace(case, jobs=(*case.jobs, *new)), "now")
                progress = progress_file(old, plan, [job.code for job in alone], day, holds, random)
                news = ("--baseline", old / "schedule.json", "--progress", progress, "--day", day)
                runs.append(command("reschedule", now, *news, out=out, may_not_fit=True))
                if runs[-1].result["starts"]:
                    plan_in_use = ("--schedule", out / "schedule.json")
                    sheets.append(command("status", now, *plan_in_use, out=sheet))
            planned = [run for run in runs if run.result["starts"]]
            yield (
                name,
                holds,
                f"{len(planned)} of {len(runs)}",
                sum(run.result["status"] == "optimal" for run in runs),
                spread([len(run.result["changes"]["moved"]) for run in planned], "d"),
                spread([run.seconds for run in planned], ".1f"),
                spread([run.seconds for run in sheets], ".1f"),
            )


def progress_file(
    folder: Path, plan: dict[str, Any], jobs: list[str], day: int, holds: int, random: Random
) -> Path:
    """Some jobs under way need up to four days more, and others wait up to a week for a part."""
    running = [j for j in jobs if plan["starts"].get(j, day) < day <= plan["finishes"][j]]
    rows: list[tuple[Any, ...]] = [("job", "actual_start", "remaining", "resume")]
    for number, job in enumerate(random.sample(running, min(len(running), OVERRUNS + holds))):
        start, left = plan["starts"][job], plan["finishes"][job] - day + 1
        if number < holds:
            rows.append((job, start, left, day + random.randint(2, 6)))
        else:
            rows.append((job, start, left + random.randint(1, 4), ""))
    (path := folder / "progress.csv").write_bytes(csv_bytes(rows))
    return path
