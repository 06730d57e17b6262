"""The form of a database's ship condition."""

from ..forms.condition_form import AT_DEPARTURE, COSTS
from ..forms.form import Form
from ..forms.lines import STATES, LineList
from ..state.database.condition_draft import CREWS, ConditionDraft
from ..state.forms.line import Line
from ..widgets import box
from .parts import draw_codes_and_users


class ConditionForm(Form[ConditionDraft]):
    def draw(self) -> None:
        draft, inputs, main = self.draft, self.inputs, self.draft.main
        shops, others = draft.described("shops"), draft.described("conditions")

        def draw_crew(line: Line) -> None:
            inputs.pick(line, "shop", "Shop", shops)
            inputs.text(line, "setup_crews", "Workers to set up", "medium")
            inputs.text(line, "takedown_crews", "Workers to take down", "medium")

        def draw_exclusion(line: Line) -> None:
            inputs.pick(line, "condition", "Never active with", others)

        with box("items"):
            with box("line item-line"):
                inputs.text(main, "condition", "Condition code", "code")
                inputs.text(main, "description", "Description", "grows")
            inputs.messages()
            with box("line item-line"):
                inputs.choice(main, "initial", "At arrival", STATES, "grows")
                inputs.choice(main, "final", "At departure", AT_DEPARTURE, "grows")
                for column, label in COSTS.items():
                    inputs.text(main, column, label, "grows")
            inputs.messages()
        LineList(inputs, "Crews", "crew", draft.crews, dict.fromkeys(CREWS, "1"), draw_crew)
        title = "Conditions that it excludes"
        LineList(inputs, title, "condition", draft.exclusions, {}, draw_exclusion)
        draw_codes_and_users(inputs, draft)
