"""The form of a ship condition."""

from ...domain.phrases import count
from ..frame import CasePage
from ..state.forms.condition_draft import ConditionDraft
from ..state.forms.line import Line
from ..widgets import Text, box, bullets, folded
from .form import Form
from .inputs import Inputs
from .lines import STATES, LineList

AT_ARRIVAL = {**STATES, "setup": "Just set up", "takedown": "Just taken down"}
AT_DEPARTURE = {"any": "Either", **STATES}
COSTS = {"setup_cost": "Set-up cost", "takedown_cost": "Take-down cost", "daily_cost": "Daily cost"}


async def edit_condition(page: CasePage, code: str | None) -> str | None:
    """With no code, it is a new one. Returns the code, if it was saved or deleted."""
    return await ConditionForm(page, await page.call(ConditionDraft, page.session, code)).run()


def draw_condition(inputs: Inputs, main: Line, at_arrival: dict[str, str]) -> None:
    with box("items"):
        with box("line item-line"):
            inputs.text(main, "condition", "Condition code", "code")
            inputs.text(main, "description", "Description", "grows")
        inputs.messages()
        with box("line item-line"):
            inputs.choice(main, "initial", "At arrival", at_arrival, "grows")
            inputs.choice(main, "final", "At departure", AT_DEPARTURE, "grows")
            for column, label in COSTS.items():
                inputs.text(main, column, label, "grows")
        inputs.messages()


class ConditionForm(Form[ConditionDraft]):
    def draw(self) -> None:
        draft, inputs, main = self.draft, self.inputs, self.draft.main
        shops, others = draft.described("shops"), draft.described("conditions")
        others.pop(draft.code_in_rows(main), None)

        def crew(line: Line) -> None:
            inputs.pick(line, "shop", "Shop", shops)
            inputs.text(line, "setup_workers", "Workers to set up", "medium")
            inputs.text(line, "takedown_workers", "Workers to take down", "medium")

        def exclusion(line: Line) -> None:
            inputs.pick(line, draft.other_column(line), "Never active with", others)

        draw_condition(inputs, main, AT_ARRIVAL)
        one_each = {"setup_workers": "1", "takedown_workers": "1"}
        LineList(inputs, "Crews", "crew", draft.crews, one_each, crew)
        Text("p", "A set-up takes one day, and so does a take-down.", "soft")
        LineList(
            inputs, "Conditions that it excludes", "condition", draft.exclusions, {}, exclusion
        )
        if jobs := draft.needed_by():
            with folded(f"Required by {count(len(jobs), 'job')}"):
                bullets("", jobs)
