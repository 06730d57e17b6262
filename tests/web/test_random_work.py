"""Random work on the workbench's state, below the pages, against a simple model of the files.

To add a rule, do the thing to the product and to `self.model`, then call `self.settle()`.
"""

from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from cmavs_gamspy import InputError
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.grid_view import NEW, GridView
from cmavs_gamspy.web.state.settings_form import save_setting
from cmavs_gamspy.web.state.table_sheet import TableSheet
from tests.support.sessions import all_files

from .files_model import COLUMNS, Book, Folder, Model

JOB_COLUMNS = COLUMNS["jobs"]
PLACES = st.integers(0, 11)
TEXTS = {
    "description": st.sampled_from(["", "Pump", "90°", 'a, "b"', "two\nlines", '"A" 6"', "007"]),
    "priority": st.sampled_from(["1", "2", "3", "4", "high?"]),
    "duration": st.integers(1, 12).map(str),
}
CELLS = st.one_of(st.tuples(st.just(column), texts) for column, texts in TEXTS.items())
ROWS = st.tuples(*TEXTS.values())
has_rows = precondition(lambda self: self.shown)


def as_excel_copies(block):
    def cell(text):
        return '"{}"'.format(text.replace('"', '""')) if "\n" in text else text

    return "".join("\t".join(map(cell, row)) + "\r\n" for row in block)


class Planner(RuleBasedStateMachine):
    """`shown` and `ticked` are the codes that the Jobs grid should have in its list, and ticked."""

    def __init__(self, kind):
        super().__init__()
        self.home = TemporaryDirectory()
        self.store = kind(Path(self.home.name))
        self.model, self.numbers = Model(self.store), count(100)
        self.restart()

    def teardown(self):
        self.home.cleanup()

    def codes(self, rows):
        return [self.view.rows[row].cells["job"] for row in rows]

    def row_at(self, place):
        place %= len(self.shown)
        return self.view.order[place], self.shown[place]

    def settle(self):
        """Ends the step, and has the page read the case again. No row may have moved."""
        self.model.end_step()
        listed = {row.cells["job"] for row in self.view.rows.values()}
        self.view.show(self.sheet.read()[1])
        jobs, now = self.model.jobs, self.codes(self.view.order)
        stayed = [code for code in self.shown if code in jobs]
        assert [code for code in now if code in listed or code in stayed] == stayed
        self.shown, self.ticked = now, self.ticked & {*jobs}

    def arrange(self):
        rows = [x for x in self.model.jobs.values() if self.word in " ".join(x).lower()]
        if self.is_falling is not None:
            rows.sort(key=lambda row: int(row[3]), reverse=self.is_falling)
        self.shown = [row[0] for row in rows]
        self.ticked &= {*self.shown}

    @invariant()
    def the_files_are_the_models(self):
        assert self.store.read() == self.model.tables

    @invariant()
    def the_grid_shows_the_files(self):
        rows = [[row.cells[key] for key in JOB_COLUMNS] for row in self.view.rows.values()]
        assert rows == self.model.tables["jobs"]
        assert self.codes(self.view.order) == self.shown
        assert {*self.codes(self.view.ticked)} == self.ticked

    @invariant()
    def undo_has_each_step(self):
        history, model = self.session.history, self.model
        assert (len(history.done), len(history.undone)) == (len(model.done), len(model.undone))

    @rule()
    def restart(self):
        self.session = Workbench(self.store.path.parent).session(self.store.path.name)
        self.sheet = TableSheet(self.session, "jobs")
        columns, rows = self.sheet.read()
        self.view = GridView(columns, grows=True)
        self.view.show(rows)
        self.word, self.is_falling, self.ticked = "", None, set()
        self.arrange()

    @rule(is_falling=st.booleans())
    def sort(self, is_falling):
        self.view.sort([("duration", is_falling)])
        self.is_falling = is_falling
        self.arrange()

    @rule(word=st.sampled_from(["", "valve", "pump"]))
    def find(self, word):
        self.view.find(word)
        self.word = word
        self.arrange()

    @has_rows
    @rule(place=PLACES)
    def tick(self, place):
        row, code = self.row_at(place)
        self.view.tick([*self.view.ticked, row])
        self.ticked.add(code)

    @has_rows
    @rule(place=PLACES, cells=st.lists(CELLS, min_size=1, max_size=2))
    def type_across(self, place, cells):
        for column, text in cells:
            row, code = self.row_at(place)
            self.sheet.type({row: {column: text}})
            self.model.set(code, column, text)
            self.settle()

    @rule(duration=TEXTS["duration"])
    def type_in_the_blank_row(self, duration):
        row, code = f"{NEW}{next(self.numbers)}", f"J{next(self.numbers)}"
        self.sheet.type({row: {"job": code, "duration": "1"}})
        self.model.tables["jobs"].append([code, "", "", "1"])
        self.settle()
        assert self.view.order[-1] == row
        self.type_across(-1, [("duration", duration)])

    @has_rows
    @rule(place=PLACES)
    def rename(self, place):
        (row, old), new = self.row_at(place), f"J{next(self.numbers)}"
        self.sheet.type({row: {"job": new}})
        self.model.rename(old, new)
        self.shown[self.shown.index(old)] = new
        self.settle()

    @rule(place=PLACES, block=st.lists(ROWS, min_size=1, max_size=3))
    def paste(self, place, block):
        """The rows that pass the end are new jobs."""
        place %= len(self.shown) + 1
        codes = [*self.shown[place:], *(f"J{next(self.numbers)}" for _ in block)]
        rows = [[code, *cells] for code, cells in zip(codes, block, strict=False)]
        self.sheet.type(
            self.view.pasted(as_excel_copies(rows), self.view.order[place:], JOB_COLUMNS)
        )
        self.model.tables["jobs"] = [*(self.model.jobs | {row[0]: row for row in rows}).values()]
        self.settle()

    @has_rows
    @rule(place=PLACES, confirms=st.booleans())
    def delete(self, place, confirms):
        self.tick(place)
        before = all_files(self.store.path.parent)
        deletion = self.sheet.deletion(self.view.ticked)
        named = {line.split()[0] for line in deletion.lines if not line.startswith("Also")}
        assert (named, all_files(self.store.path.parent)) == (self.ticked, before)
        if confirms:
            self.sheet.delete(deletion)
            self.model.delete(self.ticked)
        self.settle()

    @rule(days=st.sampled_from(["20", "30", "soon"]))
    def change_a_setting(self, days):
        save_setting(self.session, "days", days)
        self.model.tables["case"] = days
        self.settle()

    @precondition(lambda self: self.model.tables["job_shops"])
    @rule(place=PLACES, workers=TEXTS["duration"])
    def type_in_another_tab(self, place, workers):
        crews = TableSheet(self.session, "job_shops")
        rows = crews.read()[1]
        crews.type({rows[place % len(rows)].id: {"workers": workers}})
        self.model.tables["job_shops"][place % len(rows)][2] = workers
        self.settle()

    @has_rows
    @rule(
        place=PLACES, turn=PLACES, deletes=st.booleans(), typed=st.none() | st.tuples(PLACES, CELLS)
    )
    def change_outside(self, place, turn, deletes, typed):
        """Excel changes a job, and moves all of them. The planner may type before that shows."""
        _, changed = self.row_at(place)
        mark, jobs = f"Excel {next(self.numbers)}", self.model.tables["jobs"]
        self.model.set(changed, "description", mark)
        if deletes:
            jobs[jobs.index(self.model.jobs[changed])] = [f"J{next(self.numbers)}", mark, "1", "1"]
        self.model.tables["jobs"] = jobs[turn % len(jobs) :] + jobs[: turn % len(jobs)]
        self.model.save_outside("jobs")
        if typed:
            (row, code), (column, text) = self.row_at(typed[0]), typed[1]
            if code == changed and (deletes or column == "description"):
                with pytest.raises(InputError, match="not saved"):
                    self.sheet.type({row: {column: text}})
            else:
                self.sheet.type({row: {column: text}})
                self.model.set(code, column, text)
        self.settle()

    @precondition(lambda self: self.model.done)
    @rule()
    def undo(self, forward=False):
        if self.model.undo(forward):
            self.session.undo(forward)
        else:
            with pytest.raises(InputError, match="another program has changed"):
                self.session.undo(forward)
        self.settle()

    @precondition(lambda self: self.model.undone)
    @rule()
    def redo(self):
        self.undo(forward=True)


@pytest.mark.parametrize(("kind", "examples"), [(Folder, 20), (Book, 5)])
def test_random_work_leaves_the_files_as_the_model_has_them(kind, examples):
    limits = settings(max_examples=examples, stateful_step_count=20)
    run_state_machine_as_test(lambda: Planner(kind), settings=limits)
