"""The panel that shows what a pin, an adoption or a replan would cost before anything changes."""

from collections.abc import Callable
from functools import partial

from ...results.wording.changes import change_lines
from ...results.wording.trials import cost_lines
from ..frame import CasePage
from ..state.runs import Plan
from ..state.scheduling import Preview
from ..state.trials import Trial
from ..widgets import Text, box, bullets, button

MOST_MOVES = 60


def show_preview(
    page: CasePage, plan: Plan, preview: Preview, trial: Trial, turn_to: Callable[[Trial], object]
) -> None:
    session, is_a_loss = page.session, preview.is_a_loss
    with box("preview", "section").props("aria-label=Preview"):
        Text("h2", preview.label)
        if preview.trials[1:]:
            with box("tabs"):
                for each in preview.trials:
                    tab = button(each.title or "Fewest changes", partial(turn_to, each))
                    tab.props["aria-pressed"] = str(each is trial).lower()
        elif is_a_loss:
            Text("p", f"{trial.title}.", "bad")
        with box("why").props("role=status"):
            for line in cost_lines(plan.result, trial.result, preview.job):
                Text("p", line)
            if preview.remark:
                Text("p", preview.remark, "soft" if preview.job else "remark")
        bullets("Changes to the case", trial.draft.edits)
        with box("line"):
            accept = partial(page.call, session.accept_trial, preview, trial)
            button("Accept", accept, main=not is_a_loss)
            button("Cancel", session.discard, main=is_a_loss)
            if preview.job and trial.may_improve:
                button(
                    "Search longer",
                    lambda: page.call(session.search_longer, preview, trial, session.time_limit),
                )
        bullets("Every change to the plan", change_lines(trial.result), MOST_MOVES)
        bullets("Notes", preview.warnings)
