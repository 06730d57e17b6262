"""The form of a database's ship condition."""

from ..forms.condition_form import draw_condition
from ..forms.form import Form
from ..forms.lines import STATES, LineList
from ..state.database.condition_draft import CREWS, ConditionDraft
from ..state.forms.line import Line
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

        draw_condition(inputs, main, STATES)
        LineList(inputs, "Crews", "crew", draft.crews, dict.fromkeys(CREWS, "1"), draw_crew)
        title = "Conditions that it excludes"
        LineList(inputs, title, "condition", draft.exclusions, {}, draw_exclusion)
        draw_codes_and_users(inputs, draft)
