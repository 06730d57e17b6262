"""The form of the new job that answers an unmatched MAF."""

from ...domain.phrases import listed
from ..forms.form import Form
from ..forms.lines import crew_lines, link_lines, need_lines
from ..state.database.new_job_draft import NewJobDraft
from ..widgets import Text, box


class NewJobForm(Form[NewJobDraft]):
    def draw(self) -> None:
        draft, inputs, question = self.draft, self.inputs, self.draft.question
        with box("items new-job"):
            Text("p", f"For the MAF {listed(question.mafs)}: {question.wording}")
            with box("line item-line"):
                inputs.text(draft.main, draft.noun, "Id of its entry in the database", "grows")
                inputs.text(draft.main, "duration", "Days", "narrow")
            inputs.messages()
        crew_lines(inputs, draft.crews, draft.described("shops"), draft.database.hours_per_day)
        need_lines(inputs, draft.needs, draft.described("conditions"))
        link_lines(inputs, draft.links, draft.described("jobs"))

    def focus_first(self) -> None:
        self.inputs.focus((self.draft.main, "duration"))
