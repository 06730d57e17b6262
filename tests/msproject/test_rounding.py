"""Project saves two decimals, and work in whole minutes. That is no edit."""

import re
from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from cmavs_gamspy import Shop, import_plan, load_case, reschedule, solve
from cmavs_gamspy.domain.shop import WorkforceChange
from tests.support.building import ON, case, condition, edit, job, save
from tests.support.small_yard import edit_project

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
SHARES = st.integers(1, 2999).map(lambda parts: parts / 1000)


def saved_by_project(source, target, rounding=ROUND_HALF_UP):
    def number(found):
        return f"{found[1]}{Decimal(found[2]).quantize(Decimal('0.01'), rounding)}<"

    def work(found):
        seconds = 3600 * int(found[2]) + 60 * int(found[3]) + int(found[4])
        minutes = int((Decimal(seconds) / 60).quantize(Decimal(1), rounding))
        return f"{found[1]}PT{minutes // 60}H{minutes % 60}M0S"

    text = re.sub(r"(<\w*Units>|<Value>)(\d+\.\d+)<", number, source.read_text("utf-8"))
    target.write_text(re.sub(r"(<\w*Work>)PT(\d+)H(\d+)M(\d+)S", work, text), "utf-8")
    return target


def made(crew=0.125, days=3, value=0.004, spare=2.0, switch=0.375):
    workforce = round(max(crew, switch) + spare, 3)
    fewer = WorkforceChange(from_day=12, to_day=13, workforce=spare)
    return case(
        job("A", days, crew, value=value, needs={"C": ON}),
        job("B", 1, crew),
        days=14,
        shops=[Shop(code="S", workforce=workforce, changes=(fewer,))],
        conditions=[condition("C", workers=switch)],
    )


def differences(plan, folder, file, **more):
    result = reschedule(plan, folder / "schedule.json", 1, progress=file, **more)
    return [
        (each.kind, each.in_project, each.standing.name)
        for each in result.findings.project_edits.differences
    ]


@settings(max_examples=25)
@given(SHARES, st.integers(1, 5), st.floats(0.001, 9), SHARES, SHARES, st.booleans())
@example(0.125, 3, 0.004, 2.0, 0.375, True)
@example(0.004, 1, 1 / 3, 0.004, 0.001, False)
def test_a_file_that_was_only_saved_has_no_edits(crew, days, value, spare, switch, up):
    plan = made(crew, days, value, spare, switch)
    with TemporaryDirectory() as name:
        solve(plan, out=(folder := Path(name)))
        rounding = ROUND_HALF_UP if up else ROUND_HALF_EVEN
        file = saved_by_project(folder / "schedule.xml", folder / "saved.xml", rounding)
        assert differences(plan, folder, file) == []


@pytest.fixture
def saved(tmp_path):
    solve(save(made(spare=1.75), tmp_path / "plan"), out=tmp_path)
    return saved_by_project(tmp_path / "schedule.xml", tmp_path / "saved.xml")


def test_applying_other_edits_leaves_the_rounded_numbers_as_they_were(tmp_path, saved):
    edit_project(saved, saved, "days A 5")
    edit(saved, "<AvailableUnits>1.75<", "<AvailableUnits>1.5<")
    found = differences(tmp_path / "plan", tmp_path, saved, apply=True)
    assert sorted(kind for kind, *_ in found) == ["duration", "workforce"]
    now = load_case(tmp_path / "plan")
    assert (now.job["A"].duration, now.job["A"].value, now.job["A"].crews) == (
        5,
        0.004,
        {"S": 0.125},
    )
    assert [now.workers_on("S", day) for day in (1, 12, 14)] == [2.125, 1.5, 2.125]


def test_a_change_in_the_case_is_not_undone_by_a_rounded_number(tmp_path, saved):
    newer = made(crew=0.5, value=7, spare=3, switch=1)
    assert {(kind, standing) for kind, _, standing in differences(newer, tmp_path, saved)} == {
        (kind, "CASE_IS_NEWER") for kind in ("workforce", "crew", "value", "switch crew")
    }


@pytest.mark.parametrize(
    ("old", "new", "found"),
    [
        ("<Value>0.00<", "<Value>0.01<", ("value", 0.01)),
        ("<Units>0.13<", "<Units>0.14<", ("crew", 0.14)),
        ("<Work>PT1H0M0S<", "<Work>PT1H2M0S<", ("crew", 0.129)),
    ],
)
def test_the_smallest_edit_is_still_found(tmp_path, saved, old, new, found):
    saved.write_text(saved.read_text("utf-8").replace(old, new), "utf-8")
    assert {each[:2] for each in differences(tmp_path / "plan", tmp_path, saved)} == {found}


def test_importing_the_saved_file_gives_the_numbers_that_were_written(saved):
    jobs = (imported := import_plan(saved).case).job
    assert (imported.shop["S"].workforce, jobs["A"].value) == (2.125, 0.004)
    assert jobs["A"].crews == jobs["B"].crews == {"S": 0.125}
