"""The review of an update: the very plan that Accept takes."""

from collections.abc import Sequence
from functools import partial

from nicegui import ui

from ....domain.next_steps import FrontEnd
from ....domain.phrases import count
from ....results.wording.changes import JobChange, change_lines, job_changes
from ....results.wording.figures import Figure
from ....results.wording.notes import note_lines
from ....results.wording.project_edits import edit_lists
from ....results.wording.summary import headline, jobs_scheduled
from ...chart import Chart
from ...frame import CasePage, shortened
from ...state.chart_data import review_drawing
from ...state.updating import Proposal
from ...widgets import Text, box, bullets, button, figures

MOST_LISTED = 150
TITLES = {
    JobChange.DEFERRED: "Newly deferred",
    JobChange.ADDED: "Added",
    JobChange.CANCELLED: "No longer in the case",
    JobChange.MOVED: "Moved",
    JobChange.OTHER_DATES: "Other actual dates, or a new finish",
}


async def show_review(page: CasePage, proposal: Proposal) -> None:
    result, session, standing = proposal.result, page.session, proposal.standing
    when = f"to {standing.names.day(standing.day)}" if standing.day else "before the first day"
    with box("banner line"):
        Text("b", f"The update {when}.")
        Text("span", "Nothing changes until you accept it. The outlines are the current plan.")
        with box("line view"):
            button("Accept this plan", partial(page.call, session.accept, proposal), main=True)
            button("Cancel", session.discard)
    figures([Figure("Jobs scheduled", jobs_scheduled(result)), *headline(result)])
    drawing = await page.call(review_drawing, result, standing.entries.plan)
    with box("split"):
        with box("chart"):
            chart = Chart()
        chart.show(drawing)
        with box("side proposal", "aside").props('aria-label="Review" tabindex=0'):
            for line in change_lines(result, with_jobs=False):
                Text("p", line)
            _offer_edits(page, proposal)
            changes = job_changes(result)
            _list_jobs(proposal, chart, JobChange.DEFERRED, changes[JobChange.DEFERRED])
            bullets("New jobs that are not scheduled", proposal.new_but_deferred)
            bullets("Changes to the case", proposal.draft.edits)
            for title, lines in edit_lists(result, FrontEnd.WORKBENCH).items():
                bullets(title, lines)
            for kind in (kind for kind in TITLES if kind != JobChange.DEFERRED):
                _list_jobs(proposal, chart, kind, changes[kind])
            notes = [*proposal.notes, *note_lines(result, FrontEnd.WORKBENCH)]
            bullets("Notes", shortened(page.bench, notes))


def _offer_edits(page: CasePage, proposal: Proposal) -> None:
    session, found = page.session, proposal.result.findings.project_edits
    if not (found and found.edits):
        return

    async def review_again(is_ticked: bool) -> None:
        session.takes_edits = is_ticked
        session.discard()
        await page.call(session.review, proposal.standing.day, session.time_limit)

    words = "Take the edits made in Project"
    ui.checkbox(words, value=found.applied, on_change=lambda e: review_again(bool(e.value))).props(
        "dense"
    )


def _list_jobs(
    proposal: Proposal, chart: Chart, kind: JobChange, lines: Sequence[tuple[str, str]]
) -> None:
    result = proposal.result
    if kind in (JobChange.MOVED, JobChange.OTHER_DATES) and (plan := result.schedule):
        lines = sorted(lines, key=lambda line: plan.starts[line[0]])
    if lines:
        Text("h2", f"{TITLES[kind]}: {count(len(lines), 'job')}")
    for job, words in lines[:MOST_LISTED]:
        with box("item", "button").on("click", partial(chart.reveal, job)):
            if kind == JobChange.DEFERRED:
                priority = min(result.case.job[x].priority for x in result.case.steps_with(job))
                Text("b", f"{words}, priority {priority}")
                Text("span", result.unscheduled.get(job, ""))
            else:
                Text("span", words)
    if lines[MOST_LISTED:]:
        Text("p", "The chart has the rest.", "soft")
