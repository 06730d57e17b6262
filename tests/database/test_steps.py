"""Entries with steps: how they are built, imported, checked and learnt."""

import re
from pathlib import Path

import pytest

from cmavs_gamspy import (
    Link,
    db_build,
    db_import,
    db_learn,
    db_search,
    load_case,
    reschedule,
    solve,
)
from cmavs_gamspy.domain.given_days import Elapsed
from tests.support.building import ROOT, contents, edit, write

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
ENTRIES = """\
shops: {38A: {workforce: 4, workdays: mon-fri}, SF: {workforce: 2}}
conditions: {Tag: {initial: active}}
jobs:
  STAGE: {description: Erect staging, duration: 1, crews: {SF: 1}}
  VALVE:
    description: Hull valve
    periodicity: 2W
    cost: 500
    conditions: {Tag: active}
    steps:
      - {description: open, duration: 1, crews: {38A: 2}}  # by the book
      - {description: repair, duration: 3, crews: {38A: 1}}
      - {description: retest, lag: 2ed, duration: 1, crews: {SF: 1}, conditions: {Tag: inactive}}
  PAINT: {description: Paint, duration: 1, crews: {SF: 1}, prerequisites: [VALVE]}
"""
TABLE = """\
requirement,description,step,lag,shop,duration,workers,active_conditions
H,Hatch,strip,,38A,2,2,Tag
H,,bond,,38A,1,1,
H,,,,SF,1,2,
H,,test,2ed,38A,1,1,
"""


@pytest.fixture
def built(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "db", db_yaml=ENTRIES)

    def build(mafs, days=20, **more):
        write(tmp_path, mafs_csv=mafs)
        db_build("db", "mafs.csv", out="case", days=days, start_date="2027-01-04", **more)
        return load_case("case")

    return build


def column(case, name):
    return [getattr(job, name) for job in case.jobs]


def test_what_a_maf_gives_goes_to_the_right_steps(built):
    head = "job,description,priority,mandatory,earliest,pin,deadline,duration"
    case = built(f"{head}\nM,Hull valve,1,yes,day 2,day 3,day 15,7\n")
    assert case.packages == {"M": ("M.1", "M.2", "M.3")}
    assert column(case, "description") == [f"Hull valve: {x}" for x in ("open", "repair", "retest")]
    expected = {
        "priority": [1, 1, 1],
        "mandatory": [True] * 3,
        "earliest": [2, 1, 1],
        "pin": [3, None, None],
        "finish_by": [None, None, 15],
        "duration": [1, 5, 1],
        "cost": [500, 0, 0],
        "needs": [{"Tag": "active"}, {"Tag": "active"}, {"Tag": "inactive"}],
    }
    assert {name: column(case, name) for name in expected} == expected
    # The repair runs from Thursday to Wednesday, and two dates pass before the retest.
    assert solve(case).schedule.starts == {"M.1": 3, "M.2": 4, "M.3": 13}


@pytest.mark.parametrize(("days", "durations"), [(4, [1, 2, 1]), (1, [1, 1, 1])])
def test_a_shorter_maf_leaves_each_step_a_day(built, days, durations):
    case = built(f"job,description,duration\nM,Hull valve,{days}\n")
    assert column(case, "duration") == durations


@pytest.mark.parametrize(
    ("kind", "into", "out_of"), [("FS", 1, 3), ("SS", 1, 1), ("FF", 3, 3), ("SF", 3, 1)]
)
def test_a_link_joins_the_step_at_its_end(built, kind, into, out_of):
    path = Path("db/db.yaml")
    edit(path, "[VALVE]", f"[{{entry: VALVE, type: {kind}, min_lag: 1ed}}]")
    edit(path, "    cost:", f"    prerequisites: [{{entry: STAGE, type: {kind}}}]\n    cost:")
    case = built("job,description\nS,Erect staging\nM,Hull valve\nP,Paint\n")
    assert case.links[2:] == (
        Link(job=f"M.{into}", predecessor="S", type=kind),
        Link(job="P", predecessor=f"M.{out_of}", type=kind, min_lag=Elapsed(1)),
    )


@pytest.mark.parametrize(("day", "limits"), [(7, (7, None)), (6, (None, 6))])
def test_a_deadline_is_judged_by_the_whole_package(built, day, limits):
    last = built(f"job,description,deadline\nM,Hull valve,day {day}\n").job["M.3"]
    assert (last.finish_by, last.due) == limits


def test_each_time_of_a_recurring_package_is_on_time_and_over_before_the_next(built):
    write(Path(), history_csv="requirement,last_done\nVALVE,2026-12-31\n")
    case = built("job,description\n", days=28, history="history.csv", recurring="each")
    assert list(case.packages) == ["VALVE", "VALVE-2"]
    assert column(case, "due") == [None, None, 11, None, None, 25]
    result = solve(case)
    assert (len(result.schedule.starts), result.late) == (6, {})
    assert case.job["VALVE.3"].latest < case.job["VALVE-2.1"].earliest


def test_mafs_of_one_package_follow_each_other_and_one_can_be_set_aside(built):
    rows = "S,Erect staging,Sail,no\nM,Hull valve,sail,\nX,Hull valve,,awaiting a seal\n"
    case = built(f"job,description,package,deferred\n{rows}")
    assert case.packages["Sail"] == ("S", "M.1", "M.2", "M.3")
    assert Link(job="M.1", predecessor="S") in case.links
    result = solve(case)
    assert set(result.schedule.starts) == set(case.packages["Sail"])
    assert "awaiting a seal" in result.unscheduled["X.1"]


def test_a_maf_may_not_have_the_code_of_a_step(built):
    with pytest.raises(ValueError, match=r'line 3, column job: "M.2" is also the code of a step'):
        built("job,description\nM,Hull valve\nM.2,Paint\n")


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("cost: 500", "duration: 9", 'line 8, key duration: "9" is not the 5 days of the steps'),
        ("cost: 500", "crews: {SF: 1}", "line 8, key crews: stands beside `steps`"),
        ("open,", "open, lag: 1,", "line 11, key lag: is on the first step"),
        ("lag: 2ed", "lag: 2ed, max_lag: 1ed", "max_lag 1ed is less than lag 2ed"),
        ("{38A: 1}", "{38B: 1}", 'line 12, key crews: "38B"'),
        ("repair, duration: 3", "repair", "line 12, key steps: has no value for duration"),
        ("staging, duration: 1", "staging", "line 4, key STAGE: has no value for duration"),
        ("cost: 500", "prerequisites: [PAINT]", "key prerequisites: the links of the loop"),
    ],
)
def test_an_error_in_the_steps_is_placed(built, cmavs, old, new, told):
    edit(Path("db/db.yaml"), old, new)
    run = cmavs("db", "validate", "db")
    assert (run.status, told in run.err) == (2, True), run.err


def test_a_search_finds_and_shows_a_step(built, cmavs):
    assert (
        "Step 3: retest; after 2 elapsed days; 1 day; SF, 1 worker"
        in cmavs("db", "search", "db", "retest", "SF").out
    )


def imported(text):
    write(Path(), table_csv=text)
    return db_import("db", "table.csv"), db_search("db", "H", limit=1).entries[0].fields


def test_a_table_gives_steps_and_next_month_s_table_changes_them(built):
    assert imported(TABLE)[1]["steps"] == [
        {
            "description": "strip",
            "duration": 2,
            "crews": {"38A": 2},
            "conditions": {"Tag": "active"},
        },
        {"description": "bond", "duration": 1, "crews": {"38A": 1, "SF": 2}},
        {"description": "test", "lag": Elapsed(2), "duration": 1, "crews": {"38A": 1}},
    ]
    assert imported(TABLE)[0].same == 1
    assert imported(TABLE.replace("2ed", "2"))[1]["steps"][2]["lag"] == 2
    whole = "requirement,description,shop,duration,workers\nH,Hatch,38A,4,2\n"
    fields = imported(whole)[1]
    assert (fields["steps"], fields["duration"], fields["crews"]) == ([], 4, {"38A": 2})
    fields = imported(TABLE.replace("38A,2,2", "38A,5,2"))[1]
    assert (len(fields["steps"]), fields["duration"], fields["crews"]) == (3, 7, {})


def test_an_edited_step_keeps_its_edit_and_takes_the_table_s_other_changes(built):
    db_import("new", write(Path(), t_csv=TABLE) / "t.csv")
    edit(Path("new/jobs.yaml"), "duration: 2", "duration: 5")
    edit(Path("t.csv"), "2ed", "3ed")
    changes = db_import("new", "t.csv")
    assert changes.changed == ["entry H, step 3: lag 2ed → 3ed"]
    assert changes.kept == ["entry H, step 1: duration is 5; the table says 2"]
    steps = db_search("new", "hatch").entries[0].fields["steps"]
    assert (steps[0]["duration"], steps[2]["lag"]) == (5, Elapsed(3))
    assert db_import("new", "t.csv").changed == []


def test_an_entry_that_was_edited_by_hand_does_not_gain_steps(built):
    imported("requirement,description,shop,duration,workers\nH,Hatch,38A,4,2\n")
    edit(Path("db/db.yaml"), "duration: 4", "duration: 6")
    changes, fields = imported(TABLE)
    assert (changes.changed, fields["duration"], fields["crews"]) == ([], 6, {"38A": 2})


def test_numbered_operations_are_steps_only_when_asked_for(built):
    rows = "H,10,Strip,38A,2,2\nH,20,Bond,38A,1,1\n"
    head = "requirement,Step,description,shop,duration,workers\n"
    imported(head + rows)
    apart = [db_search("db", code).entries[0].fields for code in ("H", "H.2")]
    assert [(each["description"], "steps" in each) for each in apart] == [
        ("Strip", False),
        ("Bond", False),
    ]
    steps = imported(head.lower() + rows)[1]["steps"]
    assert [(step["description"], step["duration"]) for step in steps] == [
        ("Strip", 2),
        ("Bond", 1),
    ]


def test_the_page_s_table_gives_the_page_s_entry(built):
    page = (ROOT / "docs/database.md").read_text("utf-8")
    entry, table = re.findall(r"```(?:yaml|csv)\n([^`]*HATCH[^`]*)```", page)
    shops = "shops: {38C: {}, 57B: {}}\nconditions: {DTO: {}}\n"
    write(Path("typed"), db_yaml=shops + entry)
    write(Path(), table_csv=table)
    db_import("imported", "table.csv")
    typed, read = (db_search(db, "HATCH").entries[0].fields for db in ("typed", "imported"))
    assert typed["steps"] == read["steps"]


def learnt(progress, **more):
    write(Path(), news_csv=f"job,actual_start,actual_finish\n{progress}")
    return db_learn("db", "case", progress="news.csv", history="history.csv", **more)


def test_a_package_is_done_with_its_last_step_and_each_step_has_its_own_estimate(built):
    built("job,description\nM,Hull valve\n")
    # The repair took five days, as the shop was closed over the weekend.
    begun = "M.1,2027-01-04,2027-01-04\nM.2,2027-01-05,2027-01-11\n"
    changes = learnt(begun)
    assert (changes.added, changes.kept, changes.history) == ([], [], [])
    assert changes.estimates == ["entry VALVE: repair is estimated at 3 days, and took 5 days"]
    changes = learnt(f"{begun}M.3,2027-01-14,2027-01-14\n", update_estimates=True)
    assert changes.history == ["VALVE: last done 2027-01-14"]
    text = Path("db/db.yaml").read_text("utf-8")
    assert text == ENTRIES.replace("repair, duration: 3", "repair, duration: 5")


def test_records_stay_with_their_step_when_the_entry_changes(built):
    built("job,description\nM,Hull valve\n")
    path = Path("db/db.yaml")
    edit(path, "    steps:\n", "    steps:\n      - {description: blank off, duration: 2}\n")
    edit(path, "description: open", "description: unbolt")
    changes = learnt("M.1,2027-01-04,2027-01-07\nM.2,2027-01-08,2027-01-08\n")
    assert (changes.recorded, changes.history) == (["entry VALVE: repair: M.2 took 1 day"], [])


def test_a_step_s_days_are_not_those_of_an_entry_that_has_lost_its_steps(built):
    built("job,description\nM,Hull valve\n")
    write(Path("db"), db_yaml=re.sub(r"steps:\n(      .*\n)+", "duration: 5\n", ENTRIES))
    changes = learnt("M.1,2027-01-04,2027-01-04\n", update_estimates=True)
    assert (changes.recorded, changes.changed, changes.history) == ([], [], [])


@pytest.mark.parametrize("by_hand", [False, True])
def test_a_learnt_package_is_built_again_as_it_was(built, by_hand):
    mafs = "job,description\nM,Hull valve\nP,Paint\n"
    known = built(mafs)
    if by_hand:
        edit(Path("case/jobs.csv"), ",entry,", ",mine,")
    Path("db/db.yaml").unlink()
    db_learn("db", "case")
    before = contents(Path("db"))
    assert (db_learn("db", "case").kept, contents(Path("db"))) == ([], before)
    again = built(mafs)
    for name in ("code", "description", "duration", "crews", "needs", "cost", "package"):
        assert column(again, name) == column(known, name)
    assert (again.links, again.shops) == (known.links, known.shops)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("words", ["Open valve", ""])
def test_an_update_records_the_steps_of_a_package_that_was_typed_by_hand(tmp_path, words):
    boat = write(
        tmp_path / "boat",
        case_yaml="start_date: 2027-01-04\ndays: 20\n",
        jobs_csv=f"job,description,priority,duration,package\nOPEN,{words},1,3,V\nSHUT,Shut,1,2,V\n",
        shops_csv="shop,workforce\n31G,4\n",
        job_shops_csv="job,shop,workers\nOPEN,31G,2\nSHUT,31G,2\n",
        prerequisites_csv="job,predecessor\nSHUT,OPEN\n",
    )
    (db := tmp_path / "own db").mkdir()
    db_learn(db, boat)
    (done := tmp_path / "done.csv").write_text("job,actual_start,actual_finish\nOPEN,1,4\n")
    reschedule(boat, solve(boat), 5, progress=done, out=tmp_path / "update")
    recorded = db_learn(db, tmp_path / "update").recorded
    assert recorded == [f"entry V: {words or 'OPEN'}: OPEN took 4 days"]
