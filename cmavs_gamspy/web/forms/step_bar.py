"""The steps of a job in its form: which is shown, their order, and the wait between them."""

from collections.abc import Callable
from functools import partial

from ...domain.phrases import one_line
from ..state.forms.job_draft import JobDraft
from ..state.forms.steps import Step
from ..widgets import Text, box, button
from .inputs import Inputs
from .lines import link_timing

LONGEST_NAME = 28


class StepBar:
    def __init__(self, draft: JobDraft, inputs: Inputs, redraw: Callable[[], None]) -> None:
        self._draft, self._inputs, self._redraw = draft, inputs, redraw
        steps, shown = draft.steps, draft.shown
        with box("line step-bar").props("role=group aria-label=Steps"):
            Text("h3", "Steps")
            self._tabs = {
                step: button("", partial(self._do, draft.show_step, step)).props("dense")
                for step in (steps if steps[1:] else ())
            }
            if not self._tabs:
                Text("span", "One piece of work. Steps are all scheduled, or none is.", "soft")
            with box("line view"):
                button("Add a step", partial(self._do, draft.add_step)).props("dense")
                for words, change, is_possible in (
                    ("Move earlier", partial(draft.move_step, shown, -1), shown is not steps[0]),
                    ("Move later", partial(draft.move_step, shown, 1), shown is not steps[-1]),
                    ("Remove this step", partial(draft.remove_step, shown), True),
                ):
                    if self._tabs:
                        made = button(words, partial(self._do, change)).props("dense")
                        made.enabled = is_possible

    def _do(self, change: Callable[..., None], *steps: Step) -> None:
        change(*steps)
        self._redraw()
        self._inputs.focus((self._draft.shown.job, "description"))

    def show_names(self) -> None:
        for number, (step, tab) in enumerate(self._tabs.items(), 1):
            name = one_line(step.job["description"]).rpartition(": ")[2] or step.job["job"]
            is_faulty = any(step.holds(line) for line, _ in self._inputs.errors)
            tab.text = f"{number}. {name[:LONGEST_NAME]}{' (error)' * is_faulty}"
            tab.props["aria-pressed"] = str(step is self._draft.shown).lower()

    def draw_wait(self) -> None:
        step = self._draft.shown
        if not (number := self._draft.steps.index(step)):
            return
        with box("items").props('role=group aria-label="After the step before"'):
            with box("line item-line"):
                Text("h3", f"After step {number}", "beside")
                if step.wait:
                    link_timing(self._inputs, step.wait)
                    words, change = "Unlink", self._draft.unlink_step
                else:
                    Text("span", "It does not wait for that step.", "soft beside")
                    words, change = "Link them", self._draft.link_step
                button(words, partial(self._do, change, step)).props("dense")
            self._inputs.messages()
