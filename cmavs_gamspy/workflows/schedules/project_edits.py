"""The steps of a reschedule that concern a Project file's edits."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from operator import lt
from pathlib import Path

from ...cases.reader import checked_case
from ...cases.update_files import CaseUpdate, update_of
from ...domain.case import Case
from ...domain.case_variants import daily_sizes, on_calendar
from ...domain.findings.project_edits import PlanAsItCame, ProjectEdits
from ...domain.updates import PreviousPlan
from ...msproject.apply_edits import with_edits
from ...msproject.differences import PlanComparison
from ...msproject.xml_document import Project
from ..cases.load_case import CaseSource, paths_among
from .load_schedule import LoadedSchedule

MOVING = ("job", "earliest", "pin")


@dataclass(frozen=True)
class Review:
    """`case` is the one to plan with. `update` has its files, which are not yet written.

    `wished` has the starts that the planner gave in Project.
    """

    case: Case
    edits: ProjectEdits | None = None
    as_it_came: PlanAsItCame | None = None
    update: CaseUpdate | None = None
    wished: Mapping[str, int] = field(default_factory=dict)

    def since(self, day: int) -> PlanAsItCame | None:
        if (came := self.as_it_came) is None:
            return None
        shops = {shop: [n for n in days if n >= day] for shop, days in came.overloaded.items()}
        return replace(came, overloaded={shop: days for shop, days in shops.items() if days})


def review_edits(
    project: Project,
    source: CaseSource,
    on_file: Case,
    loaded: LoadedSchedule,
    previous: PreviousPlan | None,
    apply: bool,
) -> Review:
    """With no `previous`, the Project file is the previous plan."""
    dated = replace(on_file, calendar=loaded.case.calendar)
    comparison = PlanComparison(project, loaded.overrides.apply(dated), previous)
    calendar = comparison.case.calendar
    found = ProjectEdits(
        file=Path(project.file).name, calendar=calendar, differences=tuple(comparison.differences())
    )
    review = Review(on_file, found)
    if apply and found.edits:
        edited = with_edits(on_calendar(dated, calendar), comparison.theirs, found.edits)
        if not comparison.recounted:
            edited = replace(edited, calendar=on_file.calendar)
        edited = checked_case(edited, source=Path(project.file))
        update = next((update_of(path, on_file, edited) for path in paths_among(source)), None)
        moved = {edit.names[0] for edit in found.edits if edit.kind in MOVING}
        wished = {
            code: comparison.plan.start(task)
            for code, task in comparison.tasks.items()
            if code in edited.job and (code in moved or comparison.recounted)
        }
        found = replace(found, applied=True)
        if update:
            found = replace(
                found,
                rewritten=update.rewritten,
                recalculated=tuple(update.recalculated),
                replaced_formulas=tuple(update.replaced),
            )
        review = Review(update.case if update else edited, found, None, update, wished)
    if previous is None and (finishes := comparison.importer.finishes()):
        raised = tuple(
            shop.code
            for shop in comparison.theirs.shops
            if shop.code in review.case.shop
            and any(map(lt, daily_sizes(shop), daily_sizes(review.case.shop[shop.code])))
        )
        came = PlanAsItCame(max(finishes.values()), comparison.importer.overloaded_days(), raised)
        review = replace(review, as_it_came=came)
    return review
