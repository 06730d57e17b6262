"""From MAFs to close-out and the next availability, and what the database learns on the way."""

import csv
from pathlib import Path

import pytest

from cmavs_gamspy import load_case
from tests.support.building import contents, write

DATABASE = """format: 1
shops: {S: {workforce: 4}, V: {workforce: 40}}
jobs:
  PUMP: {description: Pump bearings, duration: 4, crews: {S: 2}}
  FAN: {description: Fan motor, duration: 3, crews: {S: 2}}
  TANK: {description: Paint tank, duration: 30, crews: {S: 1}}
  VALVE: {description: Repack valve, duration: 2, crews: {V: 2}}
  HULL:
    description: Hull valve
    steps:
      - {description: open, duration: 2, crews: {V: 2}}
      - {description: lap, duration: 8, crews: {V: 2}}
      - {description: close, duration: 2, crews: {V: 2}}
  OIL: {description: Change oil, duration: 1, crews: {V: 1}, periodicity: Q}
  ZINC: {description: Renew zincs, duration: 25, crews: {V: 1}, periodicity: A}
"""
COLUMNS = "job,actual_start,actual_finish,remaining,resume,status,remark\n"
CLOSE = ("close", "case", "--out", "closed", "--schedule")


def rows_of(path):
    return list(csv.DictReader(Path(path).read_text("utf-8-sig").splitlines()))


@pytest.fixture
def yard(cmavs, tmp_path):
    write(tmp_path / "db", jobs_yaml=DATABASE)
    write(tmp_path, history_csv="requirement,last_done\nOIL,2026-09-01\nZINC,2025-06-01\n")

    def run(*arguments):
        done = cmavs(*arguments)
        assert done.status == 0, done.out + done.err
        return done.out

    def build(mafs, out="case", start="2027-01-04", *more):
        write(tmp_path, mafs_csv=f"job,description,priority\n{mafs}")
        return run(
            "db",
            "build",
            "db",
            "mafs.csv",
            "--days",
            14,
            "--start-date",
            start,
            "--out",
            out,
            *more,
        )

    def update(week, day, rows):
        write(tmp_path, p_csv=COLUMNS + rows)
        plan = ("--baseline", f"{week - 1}/schedule.json", "--progress", "p.csv")
        return run("reschedule", "case", *plan, "--day", day, "--out", week)

    run.build, run.update = build, update
    return run


def test_every_job_is_finished_or_carried_exactly_once(yard, tmp_path, open_page):
    mafs = (
        "M1,Pump bearings,1\nM2,Fan motor,2\nM3,Paint tank,4\nM4,Hull valve,1\nM5,Repack valve,3\n"
    )
    yard.build(mafs, "case", "2027-01-04", "--history", "history.csv")
    yard("solve", "case", "--out", "0")
    yard.update(1, 3, "M1,1,,2,9,,bearing on order\nM5,,,,,not started,\n")
    yard.update(2, 7, "M2,,4,,,,\nM5,,,,,not started,\n")
    yard.update(3, 12, "M1,,10,,,,\nM5,,,,,not started,\n")
    write(tmp_path, p_csv=f"{COLUMNS}M5,,,,,not started,<i>no packing\nM4.3,,,1,,,\n")
    last = (
        *CLOSE,
        "3/schedule.json",
        "--progress",
        "p.csv",
        "--db",
        "db",
        "--history",
        "history.csv",
    )
    told = yard(*last)
    assert "3 of 7 jobs finished, 4 deferred" in told
    # M4.1, M4.2 and OIL: 2 workers for 10 days and one for a day.
    assert "3 of 5 finished jobs and steps (168 man-hours)" in told
    deferred = rows_of("closed/deferred.csv")
    assert [*deferred[0]] == ["job", "description", "priority", "requirement", "reason", "remark"]
    by_job = {row["job"]: row for row in deferred}
    assert {job: row["requirement"] for job, row in by_job.items()} == {
        "M3": "TANK",
        "M4": "HULL",
        "M5": "VALVE",
        "ZINC": "ZINC",
    }
    assert by_job["M4"]["reason"].startswith("2 of 3 steps finished. Step M4.3")
    assert by_job["M5"]["reason"] == "Not started. It was planned to start on Fri 15 Jan."
    assert by_job["M3"]["reason"].endswith("the availability ends on Sun 17 Jan.")
    assert (
        "<i>no packing"
        in open_page(tmp_path / "closed/closeout.html").locator("#deferred").inner_text()
    )
    learnt = {row["job"]: row["days"] for row in rows_of("db/actuals.csv")}
    assert learnt == {"M1": "4", "M2": "4", "M4.1": "2", "M4.2": "8", "OIL": "1"}
    assert [row["last_done"] for row in rows_of("history.csv")] == ["2027-01-04", "2025-06-01"]
    before = contents(tmp_path)
    yard(*last)
    assert contents(tmp_path) == before

    carry = ("--history", "history.csv", "--carry", "closed/deferred.csv")
    told = yard.build("m5,Repack valve,1\nN1,Fan motor,2\n", "next", "2027-03-01", *carry)
    assert "5 jobs (2 from MAFs, 3 carried, 0 due)" in told
    following = load_case("next")
    wholes = sorted(job.package or job.code for job in following.whole_jobs(following.job))
    assert (wholes, following.job["m5"].priority) == (["M3", "M4", "N1", "ZINC", "m5"], 1)


def test_carried_work_whose_code_is_used_again_is_not_lost(yard, tmp_path):
    rows = "M1,Paint tank,4,TANK,,\nOIL,Change oil,3,OIL,,\nOIL-2,Change oil,3,OIL,,\n"
    write(tmp_path, deferred_csv=f"job,description,priority,requirement,reason,remark\n{rows}")
    told = yard.build("M1,Fan motor,2\n", "next", "2027-03-01", "--carry", "deferred.csv")
    assert {job.code: job.entry for job in load_case("next").jobs} == {
        "M1": "FAN",
        "M1-2": "TANK",
        "OIL": "OIL",
    }
    assert "M1 is now M1-2" in told


def test_a_new_maf_of_the_same_code_never_takes_the_carried_jobs_entry(yard, cmavs, tmp_path):
    heading = "job,description,priority,requirement\n"
    write(
        tmp_path,
        one_csv=f"{heading}M1,Paint tank,4,TANK\n",
        two_csv=f"{heading}M2,Fan motor,2,\nM3,,2,\n",
    )
    write(tmp_path, mafs_csv="job,description\nM1,Galley oven inop\n")
    options = (
        "--days",
        9,
        "--start-date",
        "2027-03-01",
        "--carry",
        "one.csv",
        "--carry",
        "two.csv",
    )
    run = cmavs("db", "build", "db", "mafs.csv", *options, "--out", "next")
    assert (run.status, "2 unmatched MAFs" in run.out) == (1, True)
    assert {job.code: job.entry for job in load_case("next").jobs} == {"M1-2": "TANK", "M2": "FAN"}


def test_mafs_in_a_package_keep_their_numbers(yard, tmp_path):
    mafs = "M9,Remove blower,3,BLOWER,8,S,2\nM10,Fit blower,3,BLOWER,8,S,2\n"
    write(tmp_path, own_csv=f"job,description,priority,package,duration,shop,workers\n{mafs}")
    length = ("--days", 9, "--start-date", "2027-01-04")
    yard("db", "build", "db", "own.csv", *length, "--out", "case")
    yard("solve", "case", "--out", "0")
    assert "0 of 2 jobs finished, 2 deferred" in yard(*CLOSE, "0/schedule.json", "--db", "db")
    rows = [(x["job"], x["description"], x["package"]) for x in rows_of("closed/deferred.csv")]
    assert rows == [("M9", "Remove blower", "BLOWER"), ("M10", "Fit blower", "BLOWER")]
    yard.build("M10,Fit blower,3\n", "next", "2027-03-01", "--carry", "closed/deferred.csv")
    assert {job.code: job.duration for job in load_case("next").jobs} == {"M9": 8, "M10": 8}
    assert {job.package for job in load_case("next").jobs} == {"BLOWER"}
    write(tmp_path, own_csv="job,description,package\nN1,Fan motor,BLOWER\n")
    yard(
        "db", "build", "db", "own.csv", *length, "--carry", "closed/deferred.csv", "--out", "other"
    )
    assert load_case("other").packages == {"BLOWER": ("N1",), "BLOWER-2": ("M9", "M10")}


@pytest.mark.parametrize("file", ["schedule.json", "schedule.xml"])
def test_an_update_of_the_availability_before_is_refused(yard, cmavs, file):
    yard.build("M1,Pump bearings,1\nM4,Hull valve,2\n")
    yard("solve", "case", "--out", "0")
    yard.update(1, 3, "M4,,,,,as planned,seat is pitted\n")
    yard.build("M1,Pump bearings,1\nM4,Hull valve,2\n", "case", "2027-04-05")
    run = cmavs(*CLOSE, f"1/{file}", "--db", "db")
    assert (run.status, "It is of an earlier availability" in run.err) == (2, True)


@pytest.mark.parametrize(
    "other",
    [
        {"case_yaml": "name: Other\nstart_date: 2027-01-04\ndays: 14\n"},
        {"jobs_csv": "job,priority,duration\nM1,1,4\nX,1,1\nY,1,1\n"},
        {"case_yaml": "name: Ours\nstart_date: 2027-06-07\ndays: 14\n"},
        {"case_yaml": "name: Ours\nstart_date: 2026-09-07\ndays: 14\n"},
    ],
)
def test_a_plan_of_another_boat_or_availability_is_refused(yard, cmavs, tmp_path, other):
    yard.build("M1,Pump bearings,1\n", "case", "2027-01-04", "--name", "Ours")
    ours = {
        "case_yaml": "name: Ours\nstart_date: 2027-01-04\ndays: 14\n",
        "jobs_csv": "job,priority,duration\nM1,1,4\n",
        "shops_csv": "shop,workforce\nS,4\n",
        "job_shops_csv": "job,shop,workers\nM1,S,2\n",
    }
    yard("solve", write(tmp_path / "other", **ours | other), "--out", "0")
    before = contents(tmp_path)
    run = cmavs(*CLOSE, "0/schedule.json", "--db", "db")
    assert (run.status, "Name a plan of this" in run.err, contents(tmp_path)) == (2, True, before)


def test_another_boats_dates_do_not_go_into_the_history(yard, cmavs, tmp_path):
    for name, out in (("Other", "case"), ("Ours", "ours")):
        yard.build("M1,Change oil,1\n", out, "2027-01-04", "--name", name)
    yard("solve", "case", "--out", "0")
    yard.update(1, 3, "M1,1,1,,,,\n")
    before = contents(tmp_path)
    run = cmavs("db", "learn", "db", "ours", "--progress", "1", "--history", "history.csv")
    assert (run.status, 'made for "Other"' in run.err, contents(tmp_path)) == (2, True, before)


def test_closing_again_with_an_older_plan_is_pointed_out(yard, cmavs):
    yard.build("M1,Pump bearings,1\n")
    yard("solve", "case", "--out", "0")
    yard.update(1, 9, "M1,1,6,,,,\n")
    runs = [cmavs(*CLOSE, f"{week}/schedule.json", "--db", "db") for week in (1, 1, 0)]
    assert ["had other days for M1" in run.err for run in runs] == [False, False, True]
    assert ["is the latest plan" in run.err for run in runs] == [False, False, True]


def test_an_updates_table_is_refused_as_it_lacks_the_progress(yard, cmavs):
    yard.build("M1,Pump bearings,1\n")
    yard("solve", "case", "--out", "0")
    yard.update(1, 3, "M1,1,,2,9,,\n")
    for command in ("close", "status"):
        run = cmavs(command, *CLOSE[1:], "1/schedule.csv")
        assert (run.status, "Name its schedule.json" in run.err) == (2, True)


def test_work_that_has_left_the_case_is_named(yard, cmavs):
    yard.build("M1,Pump bearings,1\nM2,Fan motor,2\n")
    yard("solve", "case", "--out", "0")
    yard.build("M1,Pump bearings,1\n")
    assert "no longer has, which is left out: M2." in cmavs(*CLOSE, "0/schedule.json").err


@pytest.mark.parametrize(
    "listed", ["", "K3,Pump bearings,2\n", "K2,Repack valve,1\nK1,Fan motor,3\n"]
)
def test_a_carried_package_keeps_the_order_of_its_work(yard, tmp_path, listed):
    rows = (
        "K1,Fan motor,3,P,no parts\nK2,Repack valve,1,P,\nZ,Paint tank,1,,\nK3,Pump bearings,2,P,\n"
    )
    write(tmp_path, own_csv=f"job,description,priority,package,deferred\n{rows}")
    yard(
        "db", "build", "db", "own.csv", "--days", 14, "--start-date", "2027-01-04", "--out", "case"
    )
    yard("solve", "case", "--out", "0")
    yard(*CLOSE, "0/schedule.json")
    yard.build(f"N,Change oil,3\n{listed}", "next", "2027-03-01", "--carry", "closed/deferred.csv")
    links = {(link.predecessor, link.job) for link in load_case("next").links}
    assert links == {("K1", "K2"), ("K2", "K3")}


def test_carried_work_keeps_its_equipment(yard, tmp_path):
    test = "  TEST: {description: Test pump, duration: 1, crews: {S: 1}, prerequisites: [PUMP]}\n"
    write(tmp_path / "db", jobs_yaml=DATABASE + test)
    heading, length = "job,description,equipment,deferred\n", ("--days", 14, "--start-date")
    write(tmp_path, own_csv=f"{heading}E1,Pump bearings,TP-1,no parts\nE2,Test pump,TP-1,\n")
    yard("db", "build", "db", "own.csv", *length, "2027-01-04", "--out", "case")
    yard("solve", "case", "--out", "0")
    yard(*CLOSE, "0/schedule.json")
    assert [row["equipment"] for row in rows_of("closed/deferred.csv")] == ["TP-1", "TP-1"]
    write(tmp_path, own_csv=f"{heading}F1,Pump bearings,TP-2,\n")
    carry = ("--carry", "closed/deferred.csv", "--out", "next")
    yard("db", "build", "db", "own.csv", *length, "2027-03-01", *carry)
    assert [(link.predecessor, link.job) for link in load_case("next").links] == [("E1", "E2")]
    write(tmp_path, own_csv=f"{heading}E1,Pump bearings,TP-2,\n")
    yard("db", "build", "db", "own.csv", *length, "2027-03-01", *carry)
    pumps = {job.code: job.equipment for job in load_case("next").jobs}
    assert pumps == {"E1": "TP-2", "E1-2": "TP-1", "E2": "TP-1"}


def test_a_deferral_keeps_the_reason_that_it_first_had(yard, tmp_path):
    # The shop has room for two of these at a time, and so for six in the 14 days.
    yard.build("".join(f"M{n},Pump bearings,{1 + n // 6}\n" for n in range(7)))
    yard("solve", "case", "--out", "0")
    yard.update(1, 6, "")
    assert "Deferred (time)" in yard.update(2, 13, "")
    yard("report", "case", "2/schedule.json", "--out", "again")
    yard(*CLOSE, "again/schedule.json")
    (row,) = rows_of("closed/deferred.csv")
    assert (row["job"], row["reason"].partition(":")[0]) == ("M6", "Deferred on arrival (capacity)")


def test_a_corrected_finish_corrects_the_date_that_it_put_into_the_history(yard, tmp_path):
    yard.build("M1,Fan motor,2\n", "case", "2027-01-04", "--history", "history.csv")
    yard("solve", "case", "--out", "0")
    teach = (*CLOSE, "0/schedule.json", "--db", "db", "--history", "history.csv")
    for finish, typed, kept in ((10, None, 10), (6, None, 6), (5, 14, 14)):
        if typed:
            write(tmp_path, history_csv=f"requirement,last_done\nOIL,2027-01-{typed}\n")
        write(tmp_path, p_csv=f"job,actual_finish\nOIL,2027-01-{finish:02}\n")
        yard(*teach, "--progress", "p.csv")
        assert rows_of("history.csv")[0]["last_done"] == f"2027-01-{kept:02}"


@pytest.mark.parametrize("was", ["assumed", "confirmed"])
def test_a_date_in_the_history_that_a_correction_withdraws_is_pointed_out(
    yard, cmavs, tmp_path, was
):
    yard.build("M1,Fan motor,2\n", "case", "2027-01-04", "--history", "history.csv")
    yard("solve", "case", "--out", "0")
    yard.update(1, 5, "")
    teach = (*CLOSE, "1/schedule.json", "--db", "db", "--history", "history.csv")
    yard(*(teach if was == "confirmed" else ("db", "learn", "db", "1", "--history", "history.csv")))
    write(tmp_path, p_csv="job,status\nOIL,not started\n")
    assert (
        "line 2, column last_done: 2027-01-04 is from a job"
        in cmavs(*teach, "--progress", "p.csv").err
    )


@pytest.mark.parametrize("route", ["result", "table"])
@pytest.mark.parametrize("confirmed", ["in an update", "at the close"])
def test_an_estimate_never_moves_on_exceptions_alone(yard, tmp_path, route, confirmed):
    yard.build("".join(f"M{n},Repack valve,2\n" for n in range(10)))
    yard("solve", "case", "--out", "0")
    yard.update(1, 14, "M0,1,8,,,,\n")
    source = ["1"] if route == "result" else ["case", "--progress", "p.csv"]
    told = yard("db", "learn", "db", *source, "--update-estimates")
    assert (
        "VALVE stays at 2 days: 1 reported job took 8 days, but 9 others are not confirmed" in told
    )
    # A later run knows nothing of that availability, and must not move it either.
    assert "VALVE stays at 2 days" in yard("db", "learn", "db", "case", "--update-estimates")
    if confirmed == "in an update":
        yard.update(2, 14, "".join(f"M{n},,,,,as planned,\n" for n in range(10)))
        told = yard("db", "learn", "db", "2", "--update-estimates")
    else:
        told = yard(*CLOSE, "1/schedule.json", "--db", "db", "--update-estimates")
    assert "VALVE stays" not in told
    assert (tmp_path / "db/jobs.yaml").read_text("utf-8") == DATABASE
    assert sorted(row["days"] for row in rows_of("db/actuals.csv")) == ["2"] * 9 + ["8"]
    assert rows_of("db/unconfirmed.csv") == []


def test_a_second_close_corrects_the_first(yard, cmavs, tmp_path):
    yard.build("M1,Pump bearings,1\nM2,Fan motor,2\n")
    yard("solve", "case", "--out", "0")
    yard(*CLOSE, "0/schedule.json", "--db", "db")
    write(tmp_path, p_csv=f"{COLUMNS}M1,,6,,,,\nM2,,,,,not started,\n")
    run = cmavs(
        *CLOSE, "0/schedule.json", "--db", "db", "--progress", "p.csv", "--update-estimates"
    )
    assert "p.csv: goes into no plan. If you close again, give it again" in run.err
    assert [(row["job"], row["days"]) for row in rows_of("db/actuals.csv")] == [("M1", "6")]
    assert "Pump bearings, duration: 6" in (tmp_path / "db/jobs.yaml").read_text("utf-8")
    assert [row["job"] for row in rows_of("closed/deferred.csv")] == ["M2"]


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ("M1,3,2,,,,\n", ["--db", "db"], "before it started"),
        ("M1,1,15,,,,\n", ["--db", "db"], "move the end of the case, or add --days"),
        ("M9,1,2,,,,\n", ["--db", "db"], '"M9" is not in the case'),
        ("", ["--history", "history.csv"], "needs the job database"),
        ("", ["--db", "nowhere"], "nowhere"),
    ],
)
def test_bad_input_changes_nothing(yard, cmavs, tmp_path, rows, options, message):
    yard.build("M1,Pump bearings,1\n")
    yard("solve", "case", "--out", "0")
    before = contents(write(tmp_path, p_csv=COLUMNS + rows))
    run = cmavs(*CLOSE, "0/schedule.json", "--progress", "p.csv", *options)
    assert (run.status, message in run.err, contents(tmp_path)) == (2, True, before)
