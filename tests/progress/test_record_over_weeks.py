"""Random weeks of progress: no reported fact changes unless it is corrected, nor the baseline."""

import csv
import json
import os
import shutil
import tempfile
from datetime import date, timedelta
from pathlib import Path
from random import Random

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from cmavs_gamspy import check, reschedule, solve, status
from tests.oracle.progress_record import ReportedFacts
from tests.support.building import MONDAY, write
from tests.support.project_progress import REMARK, ProjectFile

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
DAY = timedelta(days=1)
COLUMNS = [
    "job",
    "actual_start",
    "actual_finish",
    "remaining",
    "stop",
    "resume",
    "status",
    "remark",
]
SEEDS = st.integers(0, 10**6)


def rows_of(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


class Availability(RuleBasedStateMachine):
    """Mondays to Saturdays, in one shop that can do two jobs at once."""

    @initialize(seed=SEEDS)
    def arrive(self, seed):
        random, self.home = Random(seed), Path(tempfile.mkdtemp())
        self.durations = {f"J{n}": random.randint(2, 6) for n in range(5)}
        self.holidays, self.today, self.week = set(), MONDAY, 0
        self.write_case()
        solve(self.home / "case", out=self.home / "0", time_limit=10)
        self.read_plan()
        self.facts, self.ever_reported = ReportedFacts(self.plan), set()

    def teardown(self):
        shutil.rmtree(getattr(self, "home", ""), ignore_errors=True)

    def write_case(self):
        write(
            self.home / "case",
            case_yaml=f"start_date: {MONDAY}\nend_date: 2027-04-30\nworkdays: mon-sat\n"
            f"holidays: [{', '.join(map(str, sorted(self.holidays)))}]\n",
            jobs_csv="job,priority,duration\n"
            + "".join(
                f"{job},{1 + n % 3},{self.durations[job]}\n" for n, job in enumerate(self.durations)
            ),
            shops_csv="shop,workforce\nS,4\n",
            job_shops_csv="job,shop,workers\n" + "".join(f"{job},S,2\n" for job in self.durations),
            prerequisites_csv="job,predecessor\nJ1,J0\n",
        )

    def read_plan(self):
        folder = self.home / str(self.week)
        self.rows = {row["job"]: row for row in rows_of(folder / "schedule.csv")}
        self.plan = {
            job: (date.fromisoformat(row["start_date"]), date.fromisoformat(row["finish_date"]))
            for job, row in self.rows.items()
        }
        grid = list(csv.reader((folder / "grid.csv").read_text("utf-8").splitlines()))
        self.work_dates = {
            row[0]: [
                date.fromisoformat(x) for x, cell in zip(grid[1][1:], row[1:], strict=True) if cell
            ]
            for row in grid[2:]
        }

    def working(self, first, last):
        dates = (first + DAY * n for n in range((last - first).days + 1))
        return [when for when in dates if when.weekday() < 6 and when not in self.holidays]

    def ahead(self, first, days):
        return self.working(first, first + DAY * 40)[:days]

    def random_row(self, job, random):
        """A row that a planner could truthfully give, which may correct what is on record."""
        past, facts = self.working(MONDAY, self.today - DAY), self.facts
        start, row = self.plan[job][0], {}
        stop, resume = facts.holds.get(job, (None, None))
        if start >= self.today or random.random() < 0.3:
            limits = [self.today, facts.finishes.get(job, self.today), stop or self.today]
            if not (starts := [when for when in past if when <= min(limits)]):
                return {"remark": f"week {self.week}"}
            start = row["actual_start"] = random.choice(starts)
        since = [when for when in past if when >= max(start, resume or start)]
        kind = random.choice(
            ["finish", "remaining", "hold", "hold", "withdraw", "confirm", "start"]
        )
        if kind == "finish" and since:
            row["actual_finish"] = random.choice(since)
        elif kind == "remaining":
            row["remaining"] = random.randint(1, 4)
        elif kind == "hold" and (since if stop is None else resume >= self.today):
            row["stop"] = stop or random.choice(since)
            row["resume"] = random.choice(self.ahead(self.today, 6)[1:])
            row["remaining"] = random.randint(1, 4)
        elif kind == "withdraw":
            return {"status": "not started"}
        elif kind == "confirm":
            return {"status": "as planned"}
        return row | ({"remark": f"week {self.week}"} if not row or random.random() < 0.2 else {})

    def next_rows(self, random):
        self.today = random.choice(self.ahead(self.today, 5)[1:])
        return {job: self.random_row(job, random) for job in random.sample(sorted(self.plan), 3)}

    def update(self, rows, progress, plan="schedule.json"):
        for job, row in rows.items():
            self.facts.report(job, row, self.plan, self.today)
            if row.keys() - {"remark"} and row.get("status") != "not started":
                self.ever_reported.add(job)
        old, self.week = self.home / str(self.week), self.week + 1
        out = self.home / str(self.week)
        result = reschedule(self.home / "case", old / plan, self.today, progress=progress, out=out)
        assert result.schedule is not None
        assert check(self.home / "case", out / "schedule.json") == []
        self.read_plan()
        for job, row in rows.items():
            if "remaining" in row:
                assert sum(when >= self.today for when in self.work_dates[job]) == row["remaining"]
            if row.get("status") == "not started":
                assert self.plan[job][0] >= self.today

    @rule(seed=SEEDS)
    def week_by_table(self, seed):
        rows = self.next_rows(random := Random(seed))
        with (path := self.home / "progress.csv").open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, COLUMNS)
            writer.writeheader()
            for job, row in rows.items():
                is_on_hold = self.rows[job].get("progress") == "on hold"
                is_on_hold = is_on_hold and self.facts.holds[job][1] >= self.today
                unsaid = {"stop": None} if is_on_hold and random.random() < 0.5 else {}
                writer.writerow({"job": job, **row, **unsaid})
        self.update(rows, path)

    @rule(seed=SEEDS)
    def week_by_project_file(self, seed):
        file = ProjectFile(self.home / str(self.week) / "schedule.xml")
        rows = {
            job: self.typed_into(file, job, row)
            for job, row in self.next_rows(Random(seed)).items()
        }
        self.update(rows, file.save(self.home / "progress.xml"))

    def typed_into(self, file, job, row):
        """Gives what was typed that is news. Project needs a start, and a rest for a task begun."""
        has_begun = self.rows[job].get("progress", "not started") != "not started"
        if row.get("status") == "not started" and has_begun:
            file.not_started(job)
            return row
        row = {name: value for name, value in row.items() if name != "status"}
        if "remark" in row:
            file.set_field(job, REMARK, row["remark"])
        if row.keys().isdisjoint({"actual_finish", "remaining"}):
            return {name: row[name] for name in row.keys() & {"remark"}}
        if not has_begun:
            row.setdefault("actual_start", self.plan[job][0])
        if "actual_start" in row:
            file.started(job, row["actual_start"])
        if "actual_finish" in row:
            file.finished(job, row["actual_finish"])
        else:
            stop, resume = self.working(MONDAY, self.today - DAY)[-1], self.today
            if job in self.facts.holds and self.facts.holds[job][1] >= self.today:
                stop, resume = self.facts.holds[job]
            stop, resume = row.get("stop", stop), row.get("resume", resume)
            file.under_way(
                job, stop, resume, row["remaining"], self.ahead(resume, row["remaining"])[-1]
            )
        is_on_hold = self.rows[job].get("progress") == "on hold"
        written = [when for when in self.work_dates[job] if when > row.get("stop", self.today)]
        if is_on_hold and [row.get("resume")] == written[:1]:
            row["resume"] = min(row["resume"], self.facts.holds[job][1])
        # A date that cmavs wrote, and that comes back unchanged, is no report.
        for end, name in enumerate(("actual_start", "actual_finish")):
            was_written = has_begun and (not end or self.rows[job]["progress"] == "finished")
            if was_written and row.get(name) == self.plan[job][end]:
                del row[name]
        return row

    @precondition(lambda self: self.week)
    @rule(seed=SEEDS)
    def week_with_an_unedited_file(self, seed):
        """It may be of any week so far, and has no news."""
        random = Random(seed)
        self.today = random.choice(self.ahead(self.today, 3))
        self.update({}, self.home / str(random.randint(0, self.week)) / "schedule.xml")

    @precondition(lambda self: self.week)
    @rule()
    def go_on_from_the_project_file(self):
        def known():
            return {job: (row["progress"], row["known_as"]) for job, row in self.rows.items()}

        before, earned = known(), self.reported_hours()
        self.update({}, None, "schedule.xml")
        assert known() == before
        # The file does not say on which side of a new holiday a start on it was counted.
        if self.holidays.isdisjoint(start for start, _ in self.plan.values()):
            assert self.reported_hours() == earned

    def reported_hours(self):
        sheet = status(self.home / "case", self.home / str(self.week) / "schedule.json")
        return round(sheet.hours.earned - sheet.hours.assumed, 1)

    @rule(seed=SEEDS)
    def new_job(self, seed):
        self.durations[f"J{len(self.durations)}"] = Random(seed).randint(1, 4)
        self.write_case()
        self.week_by_table(seed)

    @rule(seed=SEEDS)
    def new_holiday(self, seed):
        """It may be in the past."""
        self.holidays.add(Random(seed).choice(self.working(MONDAY + DAY, self.today + 8 * DAY)))
        self.write_case()
        self.week_by_table(seed)

    @invariant()
    def the_record_and_the_baseline_stand(self):
        if not self.week:
            return
        folder = self.home / str(self.week)
        # Work on a date that has become a holiday is counted on the nearest working day.
        ends = {job: (*self.plan[job], *self.facts.holds.get(job, ())[1:]) for job in self.plan}
        whole = {job: self.holidays.isdisjoint(dates) for job, dates in ends.items()}
        work = {job: self.work_dates[job] * whole[job] for job in self.plan}
        assert self.facts.contradicted_by(self.plan, work) == []
        told = json.loads((folder / "schedule.json").read_text("utf-8"))["progress"]
        for end, facts in (("start", self.facts.starts), ("finish", self.facts.finishes)):
            assert {job for job in told if told[job].get(end) == "reported"} == facts.keys()
        assert {
            job: x["remark"] for job, x in self.rows.items() if x["remark"]
        } == self.facts.remarks
        assert ProjectFile(folder / "schedule.xml").baseline() == self.facts.baseline
        if "J1" not in self.ever_reported:
            assert self.plan["J1"][0] > self.plan["J0"][1]


TestAvailability = Availability.TestCase
TestAvailability.settings = settings(
    max_examples=int(os.environ.get("CMAVS_TEST_WEEKS", 15)),
    stateful_step_count=7,
    phases=[Phase.generate],
)
