"""Invented cases on real calendars, and what must hold of the Project file of any plan."""

from dataclasses import replace
from datetime import timedelta

from cmavs_gamspy import Link, Shop, check, reschedule
from cmavs_gamspy.domain.calendar import WEEKDAYS, Calendar
from cmavs_gamspy.domain.case import Event
from cmavs_gamspy.domain.given_days import Elapsed, GivenDay
from cmavs_gamspy.domain.shop import Opening
from tests.support.building import MONDAY, ON, case, condition, job
from tests.support.project import job_tasks, lags_of, moments_of, read_project, recalculate
from tests.support.project_editor import ProjectEditor, moment


def random_case(random):
    """It has pauses, overtime, jobs of several shops or none, packages, events and elapsed lags."""
    holidays = frozenset(
        MONDAY + timedelta(n) for n in random.sample(range(20), random.randrange(3))
    )
    week = WEEKDAYS[: random.choice([5, 6, 7, 7])]
    calendar = Calendar(start_date=MONDAY, workdays=week, holidays=holidays)

    def on(days, event=""):
        when = MONDAY + timedelta(days)
        return GivenDay(max(calendar.day_on_or_before(when), 1), when, event)

    def shop(code):
        first, closed = random.randint(3, 14), random.randint(15, 20)
        spans = [
            Opening(from_day=first, to_day=first + random.randrange(2), open=random.random() < 0.7),
            Opening(from_day=closed + 1, to_day=closed + random.randint(1, 4), open=False),
        ]
        days = random.choice([WEEKDAYS, WEEKDAYS[:6], WEEKDAYS[:5], WEEKDAYS[1:], WEEKDAYS[::2]])
        openings = tuple(random.sample(spans, random.randrange(3)))
        return Shop(code=code, workforce=3, workdays=days, openings=openings)

    jobs = [
        job(
            f"J{n}",
            random.randint(1, 6),
            crews=dict.fromkeys(random.sample("STU", random.choice([0, 1, 1, 2, 2])), 1),
            earliest=random.choice([1, 1, 3, on(0, "PARTS")]),
            latest=random.choice([None, None, on(random.randint(20, 60))]),
            finish_by=random.choice([None, None, on(0, "CRUISE"), on(random.randint(30, 60))]),
            due=random.choice([None, None, on(random.randint(-5, 20))]),
            package=random.choice(["", "", "P", "Q"]),
            needs={"C": ON} if random.random() < 0.2 else {},
        )
        for n in range(8)
    ]
    links = [
        Link(
            job=f"J{n}",
            predecessor=f"J{random.randrange(n)}",
            type=random.choice(["FS", "SS", "FF", "SF"]),
            min_lag=random.choice([int, Elapsed])(random.randint(-2, 6)),
        )
        for n in range(1, 8)
    ]
    return case(
        *jobs,
        job("Later", deferred="awaiting material"),
        days=70,
        shops=[*map(shop, "STU")],
        links=links,
        conditions=[condition("C")],
        events=[
            Event(code="PARTS", day=on(random.randint(-3, 9)), description="Parts arrive"),
            Event(code="CRUISE", day=on(random.randint(50, 110))),
        ],
        calendar=calendar,
    )


def differences(result):
    return [(each.kind, *each.names) for each in result.findings.project_edits.differences]


def assert_project_keeps_the_plan(mpxj, result, folder):
    """Returns how many lags the file holds as others that come to the same."""
    planned, starts = result.case, result.schedule.starts
    project = read_project(mpxj, folder / "schedule.xml")
    tasks, stand_ins = job_tasks(project), 0
    lags = lags_of(tasks)
    for link in (link for link in planned.links if link.job in starts):
        lag, notes = (
            lags.pop((link.job, link.predecessor, link.type), None),
            tasks[link.job].getNotes(),
        )
        if lag is None:
            assert result.schedule.has_begun(link.job) and "cannot hold this link" in notes
        elif lag != str(link.min_lag):
            assert f"so it is {lag} day" in notes
            stand_ins += 1
    assert not lags
    for shop in planned.shops:
        calendar = next(x for x in project.getResources() if x.getName() == shop.code).getCalendar()
        dates = enumerate(planned.calendar.dates(planned.days), start=1)
        wrong = (
            when
            for day, when in dates
            if calendar.isWorkingDate(moment(when).toLocalDate()) != planned.is_open(shop.code, day)
        )
        assert not list(wrong)
    before = moments_of(project)
    recalculate(mpxj, project)
    assert moments_of(project) == before
    return stand_ins


def assert_comes_back_unchanged(mpxj, result, case_folder, folder):
    ours, day = folder / "schedule.xml", result.schedule.open_from
    for file in (ours, ProjectEditor(mpxj, ours).save(folder / "saved.xml")):
        assert check(case_folder, file) == []
        for baseline in (folder / "schedule.json", file):
            again = reschedule(case_folder, baseline, day, progress=file, time_limit=2)
            assert differences(again) == []
            assert again.schedule.starts == result.schedule.starts
            assert [replace(x, worked_on=()) for x in again.case.jobs] == [
                replace(x, worked_on=()) for x in result.case.jobs
            ]
