"""Random weeks of an availability in the workbench: progress, updates, what-ifs, Undo and restarts.

The model knows only what the planner has said. It reads the case and the plan as plain files.
"""

import csv
from copy import deepcopy
from dataclasses import dataclass, field
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from cmavs_gamspy.web.state.going_back import updates_taken
from cmavs_gamspy.web.state.what_if.recipes import Recipe
from tests.support.building import MONDAY, case, job
from tests.support.sessions import (
    all_files,
    done,
    entered,
    gone_back,
    on_disk,
    opened,
    restarted,
    reviewed,
)

LAST_STATUS_DAY = 14
JOBS = st.sampled_from("ABCD")
NUMBERS = st.integers(0, 20)
MADE = case(*(job(code, days, 2) for code, days in zip("ABCD", (2, 3, 4, 3), strict=True)), days=40)


@dataclass
class Said:
    """`facts` have been taken, and `typed` are still to be. Each is start, finish, remark."""

    since: int = 0
    day: int = 7
    workforce: int = 4
    facts: dict = field(default_factory=dict)
    typed: dict = field(default_factory=dict)


class Running(RuleBasedStateMachine):
    """`before_update` has what had been said when each kept plan was replaced."""

    def __init__(self):
        super().__init__()
        self.home = TemporaryDirectory()
        self.root = Path(self.home.name)
        self.session = opened(self.root, MADE)
        done(self.session, self.session.solve, "value", 10)
        self.said, self.done, self.undone = Said(), [], []
        self.what_ifs, self.before_update = {}, {}

    def teardown(self):
        self.home.cleanup()

    def step(self, work):
        """What changes no file is no step for Undo."""
        before, files = deepcopy(self.said), all_files(self.root)
        work()
        if all_files(self.root) != files:
            self.done.append(before)
            self.undone.clear()

    def decide(self, files, result, accepts, accept):
        """The preview has changed no byte. Cancel changes none, and Accept writes just its plan."""
        assert all_files(self.root) == files
        if not accepts:
            self.session.discard()
            assert all_files(self.root) == files
            return
        self.step(accept)
        assert on_disk(self.session)["starts"] == result.schedule.starts

    @invariant()
    def no_reported_fact_is_lost(self):
        told = on_disk(self.session)
        assert told.get("reschedule", {}).get("day", 1) == self.said.since + 1
        progress = told.get("progress", {})
        found = {
            code: (told["starts"][code], told["finishes"][code], each.get("remark"))
            for code, each in progress.items()
            if each.get("finish") == "reported"
        }
        assert found == self.said.facts

    @invariant()
    def the_grid_has_the_day_and_the_entries(self):
        def cells(start, finish, remark):
            start, finish = (str(MONDAY + timedelta(day - 1)) for day in (start, finish))
            return {"actual_start": start, "actual_finish": finish, "remark": remark}

        standing = entered(self.session).standing
        assert standing.day == self.said.day
        assert standing.entries.typed == {x: cells(*y) for x, y in self.said.typed.items()}

    @invariant()
    def the_real_case_has_only_what_was_adopted(self):
        rows = csv.DictReader((self.root / "plan/shops.csv").read_text("utf-8-sig").splitlines())
        assert [row["workforce"] for row in rows] == [str(self.said.workforce)]
        assert not self.session.is_stale(self.session.plan())

    @rule()
    def restart(self):
        self.session = restarted(self.session)

    @rule(later=st.integers(1, 4), code=JOBS, start=NUMBERS, days=NUMBERS)
    def report(self, later, code, start, days):
        day = max(
            [
                min(self.said.since + later, LAST_STATUS_DAY),
                self.said.since,
                *(x[1] for x in self.said.typed.values()),
            ]
        )

        def choose():
            entered(self.session, day)
            self.said.day = day

        self.step(choose)
        start = 1 + start % day
        finish, remark = min(start + days % 4, day), f"Seen {start}-{days}"

        def type_it():
            cells = {"actual_start": str(start), "actual_finish": str(finish), "remark": remark}
            entered(self.session, **{code: cells})
            self.said.typed[code] = start, finish, remark

        self.step(type_it)

    @precondition(lambda self: self.said.day <= LAST_STATUS_DAY + 7)
    @rule(accepts=st.sampled_from([True, True, False]))
    def update(self, accepts):
        files, proposal, said = all_files(self.root), reviewed(self.session), self.said

        def accept():
            names = updates_taken(self.session)
            self.session.accept(proposal)
            [kept] = {*updates_taken(self.session)} - {*names}
            self.before_update[kept] = deepcopy(said)
            self.said = Said(said.day, said.day + 7, said.workforce, said.facts | said.typed)

        self.decide(files, proposal.result, accepts, accept)

    @rule(more=st.integers(1, 3), accepts=st.booleans(), makes=st.booleans(), which=NUMBERS)
    def try_a_what_if_or_adopt_one(self, more, accepts, makes, which):
        session = self.session
        if makes or not self.what_ifs:
            name, files = f"Try {len(self.what_ifs)}", all_files(self.root)
            recipe = Recipe(("S",), (), more)
            done(session, session.try_out, {name: recipe.applied_to(session.draft())}, 10, recipe)
            assert files.items() <= all_files(self.root).items()
            self.what_ifs[name] = self.said.workforce + more, more
            return
        name, files = [*self.what_ifs][which % len(self.what_ifs)], all_files(self.root)
        done(session, session.adopt, name, 10)
        preview = session.preview

        def accept():
            session.accept_trial(preview, preview.trials[0])
            workforce, added = self.what_ifs[name]
            self.said.workforce += 0 if self.said.workforce == workforce else added

        self.decide(files, preview.trials[0].result, accepts, accept)

    @precondition(lambda self: updates_taken(self.session))
    @rule(which=NUMBERS)
    def go_back(self, which):
        names = sorted(updates_taken(self.session))
        name, plan = names[which % len(names)], on_disk(self.session)

        def go():
            gone_back(self.session, name)
            self.said = deepcopy(self.before_update[name])

        self.step(go)
        assert plan in [on_disk(self.session, each) for each in self.session.runs.names()]

    @precondition(lambda self: self.done)
    @rule()
    def undo(self):
        self.session.undo()
        self.undone.append(self.said)
        self.said = self.done.pop()

    @precondition(lambda self: self.undone)
    @rule()
    def redo(self):
        self.session.undo(forward=True)
        self.done.append(self.said)
        self.said = self.undone.pop()


def test_what_was_previewed_is_on_disk_and_no_reported_fact_is_lost():
    run_state_machine_as_test(Running, settings=settings(max_examples=12, stateful_step_count=20))
