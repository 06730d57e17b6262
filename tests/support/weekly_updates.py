"""Takes the small boat of tests/progress from one week to the next."""

import json

from cmavs_gamspy import Schedule, check, report, reschedule, solve
from tests.support.building import edit, write


def update(boat, week, day, rows=None):
    """Goes on from the week before, and gives the result and each job's dates."""
    home = boat.parent
    progress = rows and write(home, p_csv=f"job,actual_start,actual_finish,remaining\n{rows}\n")
    old, out = home / f"{week - 1}/schedule.json", home / str(week)
    result = reschedule(boat, old, day, progress=progress and home / "p.csv", out=out)
    if result.schedule is None:
        return result, {}
    assert check(boat, out / "schedule.json") == []
    cells = (line.split(",") for line in (out / "schedule.csv").read_text("utf-8").splitlines()[1:])
    return result, {row[0]: f"{row[3][-2:]}-{row[4][-2:]}" for row in cells}


def add_holiday(boat, day):
    edit(boat / "case.yaml", "end_date", f"holidays: [2027-01-{day}]\nend_date")


class Boat:
    """A case from Mon 4 Jan, every day worked, with its plans in numbered folders beside it.

    Each job is given as its duration, and then its priority and its workers from shop S.
    """

    def __init__(self, home, days=20, workforce=4, starts=None, more=None, **jobs):
        self.home, self.week = home, 0
        self.case = write(
            home / "case",
            **{
                "case_yaml": f"name: {home.name}\nstart_date: 2027-01-04\ndays: {days}\n",
                "jobs_csv": "job,duration,priority\n"
                + "".join(f"{code},{job[0]},{job[1]}\n" for code, job in jobs.items()),
                "shops_csv": f"shop,workforce\nS,{workforce}\n",
                "job_shops_csv": "job,shop,workers\n"
                + "".join(f"{code},S,{job[2]}\n" for code, job in jobs.items()),
                **(more or {}),
            },
        )
        if starts is None:
            self.result = solve(self.case, out=self.folder)
        else:
            self.result = report(self.case, Schedule(starts), out=self.folder)

    @property
    def folder(self):
        return self.home / str(self.week)

    @property
    def plan(self):
        return self.folder / "schedule.json"

    @property
    def saved(self):
        return json.loads(self.plan.read_text("utf-8"))

    def table(self, *rows):
        """Each row is a dict of the columns of a progress table."""
        columns = list(
            dict.fromkeys(["job", "actual_start", *(name for row in rows for name in row)])
        )
        lines = [columns, *([str(row.get(name, "")) for name in columns] for row in rows)]
        return write(self.home, p_csv="".join(",".join(x) + "\n" for x in lines)) / "p.csv"

    def update(self, day, *rows, **options):
        """Gives the days on which each job works."""
        options.setdefault("progress", self.table(*rows) if rows else None)
        old, out = options.pop("old", self.plan), self.home / str(self.week + 1)
        self.result = reschedule(self.case, old, day, out=out, **options)
        if self.result.schedule is None:
            return None
        self.week += 1
        assert check(self.case, self.plan) == []
        saved = self.saved
        return {
            job: [
                day
                for day in range(start, saved["finishes"][job] + 1)
                if day not in saved.get("pauses", {}).get(job, ())
            ]
            for job, start in saved["starts"].items()
        }

    def known_as(self, job):
        told = self.saved["progress"][job]
        return told["state"], told.get("start"), told.get("finish")

    def notes(self):
        return " ".join(self.result.notes)
