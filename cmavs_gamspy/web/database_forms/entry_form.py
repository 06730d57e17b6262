"""The form of a database's entry, with its steps and its recorded actuals."""

from collections.abc import Callable
from functools import partial

from ...domain.phrases import count, listed
from ..forms.form import Form
from ..forms.lines import LAG_HINT, LineList, link_lines, need_lines
from ..state.database.entry_draft import EntryDraft, Piece
from ..state.forms.line import Line
from ..widgets import Text, box, button
from .parts import draw_codes_and_users, fold, text_list

PRIORITIES = {"": "3, as usual", "1": "1", "2": "2", "3": "3", "4": "4"}
AT_ONCE = (
    "Work of less than a day is booked as a share of a worker: 0.75 for two workers for three "
    "hours. At once is then the number that it needs together."
)
MOST_DAYS_NAMED = 8


class EntryForm(Form[EntryDraft]):
    def draw(self) -> None:
        draft, inputs = self.draft, self.inputs
        self._shops, self._conditions = draft.described("shops"), draft.described("conditions")
        with box("form-columns"):
            with box("form-column"):
                self._draw_own_fields()
                text_list(inputs, "Other wordings that match it", "wording", draft.aliases)
                link_lines(inputs, draft.links, draft.described("jobs"))
                if draft.mafs:
                    text_list(inputs, "MAFs answered with it alone", "MAF", draft.mafs)
                draw_codes_and_users(inputs, draft)
            with box("form-column"):
                self._draw_steps() if draft.steps else self._draw_whole()
                Text("p", AT_ONCE, "soft")

    def _draw_own_fields(self) -> None:
        inputs, main = self.inputs, self.draft.main
        with box("items"):
            with box("line item-line"):
                inputs.text(main, "entry", "Id", "code")
                inputs.text(main, "equipment", "Equipment", "grows")
            with box("line item-line"):
                inputs.text(main, "description", "Description", "grows")
            inputs.messages()
            with box("line item-line"):
                inputs.text(main, "periodicity", "Periodicity, as in 18M", "grows")
                inputs.choice(main, "priority", "Priority", PRIORITIES, "medium")
                inputs.text(main, "value", "Value", "narrow")
                inputs.text(main, "cost", "Cost", "narrow")
            with box("line item-line"):
                inputs.text(main, "source", "Where it came from", "grows")
            inputs.messages()

    def _draw_whole(self) -> None:
        whole = self.draft.whole
        with box("items"):
            with box("line spread"):
                self.inputs.text(whole.line, "duration", "Days", "narrow")
                button("Split into steps", self._add_step).props("dense")
            self.inputs.messages()
        self._draw_work(whole)

    def _draw_steps(self) -> None:
        draft = self.draft
        for number, step in enumerate(draft.steps, 1):
            with box("entry-step items").props(f'role=group aria-label="Step {number}"'):
                self._draw_step(number, step)
                self._draw_work(step)
        with box("line"):
            button("Add a step", self._add_step).props("dense")
        with fold("Conditions that every step requires", bool(draft.whole.needs)):
            need_lines(self.inputs, draft.whole.needs, self._conditions)
        if draft.whole.actuals:
            self._draw_actuals(draft.whole, "Actuals of none of these steps")

    def _draw_step(self, number: int, step: Piece) -> None:
        draft, inputs, line = self.draft, self.inputs, step.line
        with box("line"):
            Text("h3", f"Step {number}", "apart")
            for words, places in (("Move up", -1), ("Move down", 1)):
                if 1 <= number + places <= len(draft.steps):
                    self._step_button(words, step, partial(draft.move_step, step, places))
            self._step_button("Remove this step", step, partial(draft.remove_step, step))
        with box("line item-line"):
            inputs.text(line, "description", "What is done", "grows")
            inputs.text(line, "duration", "Days", "narrow")
            if number > 1:
                inputs.text(line, "lag", "Lag", "narrow").props["title"] = LAG_HINT
                inputs.text(line, "max_lag", "Max lag", "narrow").props["title"] = LAG_HINT
        inputs.messages()

    def _step_button(self, words: str, step: Piece, change: Callable[[], None]) -> None:
        def clicked() -> None:
            change()
            self._redraw_at(step if step in self.draft.steps else None)

        button(words, clicked).props("dense")

    def _add_step(self) -> None:
        is_split = not self.draft.steps
        self.draft.add_step()
        self._redraw_at(self.draft.steps[0 if is_split else -1])

    def _redraw_at(self, step: Piece | None) -> None:
        self.redraw()
        step = step or next(iter(self.draft.steps), None)
        self.inputs.focus((step.line, "description") if step else (self.draft.main, "duration"))

    def _draw_work(self, piece: Piece) -> None:
        inputs, crews = self.inputs, piece.crews

        def make_lead(crew: Line) -> None:
            crews.sort(key=lambda each: each is not crew)
            shown.redraw()
            self.changed()

        def draw_crew(crew: Line) -> None:
            inputs.pick(crew, "shop", "Lead shop" if crew is crews[0] else "Shop", self._shops)
            inputs.text(crew, "workers", "Workers", "narrow")
            inputs.text(crew, "at_once", "At once", "narrow").props["title"] = AT_ONCE
            if crew is not crews[0]:
                button("Make lead", partial(make_lead, crew)).props("dense")

        shown = LineList(inputs, "Crews", "crew", crews, {"workers": "1"}, draw_crew)
        need_lines(inputs, piece.needs, self._conditions)
        self._draw_actuals(piece, "Recorded actuals")

    def _draw_actuals(self, piece: Piece, title: str) -> None:
        inputs, lines = self.inputs, piece.actuals

        def draw(line: Line) -> None:
            inputs.text(line, "job", "Job", "short")
            inputs.text(line, "availability", "Availability", "grows")
            inputs.text(line, "finished", "Finished", "short")
            inputs.text(line, "days", "Days", "narrow")

        days = listed((line["days"] for line in lines), MOST_DAYS_NAMED)
        summary = f"{count(len(lines), 'job')}, in days: {days}" if lines else "none"
        is_open = any(line.is_changed() or (line, "days") in inputs.errors for line in lines)
        with fold(f"{title}: {summary}", is_open):
            LineList(inputs, "What each job took", "record", lines, {}, draw)
