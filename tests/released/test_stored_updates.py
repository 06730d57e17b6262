"""An update that an earlier release stored goes on, and is the baseline from then on."""

import json
import shutil
from pathlib import Path

import pytest

from cmavs_gamspy import close, reschedule, status
from tests.support.building import write
from tests.support.project_progress import ProjectFile

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def saved(path):
    return json.loads(Path(path).read_text("utf-8"))


@pytest.mark.parametrize("file", ["schedule.json", "schedule.xml"])
@pytest.mark.parametrize(
    ("release", "update", "job", "day"),
    [("46c197c", "rescheduled", "0045", 5), ("502c852", "day-4", "0045", 5)],
)
def test_it_goes_on_week_after_week(tmp_path, monkeypatch, release, update, job, day, file):
    shutil.copytree(Path(__file__).with_name(release), tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    old = saved(f"{update}/schedule.json")
    assert old["starts"][job] < old["reschedule"]["day"] <= old["finishes"][job]
    write(tmp_path, p_csv=f"job,actual_finish\n{job},{day - 1}\n")
    reschedule("case", f"{update}/{file}", day, progress="p.csv", out="next")
    reschedule("case", "next/schedule.json", day + 1, progress=f"{update}/schedule.xml", out="last")
    last = saved("last/schedule.json")
    assert (last["starts"][job], last["finishes"][job]) == (old["starts"][job], day - 1)
    assert last["done"][job]["reported"]
    assert last["baseline_jobs"] == saved("next/schedule.json")["baseline_jobs"]
    # The Project file names the plan before it as its baseline, and the JSON file names none.
    wanted = ProjectFile(f"{update}/schedule.xml")
    ends = {
        job: [x.findtext(f"{{*}}{end}")[:10] for end in ("Start", "Finish")]
        for job, x in wanted.tasks.items()
    }
    if file == "schedule.xml":
        ends = {job: [*map(str, span)] for job, span in wanted.baseline().items()}
    assert {job: [x["start"], x["finish"]] for job, x in last["baseline_jobs"].items()} == ends
    assert status("case", f"{update}/{file}").status_day == old["reschedule"]["day"] - 1
    assert job in close("case", f"{update}/{file}").finished


def test_a_finish_that_was_reported_stays_reported(tmp_path):
    home = shutil.copytree(Path(__file__).with_name("502c852"), tmp_path / "copy")
    result = reschedule(home / "case", home / "day-7/schedule.json", 8, out=home / "next")
    assert saved(home / "next/schedule.json")["progress"]["0045"]["finish"] == "reported"
    assert "has no baseline on file" in " ".join(result.notes)
