import csv

import pytest

from tests.support.building import ON, case, condition, job, save, write

QUEUE = case(
    job("Must", 3, 4, mandatory=True, needs={"C": ON}),
    job("Big", 4, 4, value=3),
    job("Small", 2, 4, description="</script><b>"),
    conditions=[condition("C", workers=0)],
    days=6,
)


def table(folder):
    rows = csv.DictReader((folder / "whatif.csv").read_text("utf-8-sig").splitlines())
    return [(row["scenario"], row["value"], row["added"], row["dropped"]) for row in rows]


def test_a_range_of_lengths(cmavs, open_page, tmp_path):
    run = cmavs("whatif", save(QUEUE, tmp_path / "case"), "--days", "3:9:2", "--out", "out")
    assert table(tmp_path / "out") == [
        ("3 days", "", "", ""),
        ("5 days", "2", "", ""),
        ("7 days", "4", "Big", "Small"),
        ("9 days", "5", "Small", ""),
    ]
    assert "that must be done (1 job) is 4 working days, ending on Thu 7 Jan." in run.out
    assert (
        "for the most work that can fit (3 jobs) is 9 working days, ending on Tue 12 Jan."
        in run.out
    )
    page = open_page(tmp_path / "out/whatif.html")
    assert (page.locator("svg circle").count(), page.locator("svg .mark").count()) == (3, 2)
    assert "</script><b>" in page.inner_text("#jobs")


def test_named_scenarios(cmavs, tmp_path):
    scenarios = """scenarios:
  Longer: {days: 9}
  Surge: {workforce: {s: +4}}
  Few: {workforce: {S: 3}}
  Swap: {mandatory: [Big], optional: Must}
  Quick: {duration: {Big: 1}, initial: {C: active}, latest: {Must: 1}}
"""
    write(tmp_path, s_yaml=scenarios)
    cmavs("whatif", save(QUEUE, tmp_path / "case"), "--scenarios", "s.yaml", "--out", "out")
    assert table(tmp_path / "out") == [
        ("As it is", "2", "", ""),
        ("Longer", "5", "Big", ""),
        ("Surge", "5", "Big", ""),
        ("Few", "", "", ""),
        ("Swap", "4", "Big", "Must"),
        ("Quick", "5", "Big", ""),
    ]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "needs one question"),
        (["--days", "9:3"], "not a rising range"),
        (["--days", "0:3"], "out of range"),
        (["--scenarios", "s.yaml"], 's.yaml line 3, key Bigg: "Bigg" is not in'),
    ],
)
def test_a_bad_question_is_refused(cmavs, tmp_path, options, message):
    write(tmp_path, s_yaml="scenarios:\n  One:\n    duration: {Bigg: 1}\n")
    run = cmavs("whatif", save(QUEUE, tmp_path / "case"), *options, "--out", "out")
    assert (run.status, message in run.err) == (2, True)
