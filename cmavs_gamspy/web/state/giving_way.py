"""What the Tender page does to a case: replanning it around the other boats, or ahead of them."""

from ...domain.result import Result
from .alongside import others_beside, overbooking_of
from .scheduling import Scheduling
from .trials import revised

STILL_OVERBOOKED = (
    "Work that is under way keeps its crew, and where the cases disagree on a workforce the tender "
    "counts the smaller."
)


class GivingWay(Scheduling):
    def replan_among_boats(self, time_limit: float, gives_way: bool) -> None:
        """Previews the plan around the other boats' crews, or else with first call on the shops."""
        self.require_idle()
        plan, boats = self.plan(), others_beside(self.folder, self.name) if gives_way else ()

        def remark(result: Result) -> str:
            told = overbooking_of(self.folder, self.name, result)
            if told and gives_way:
                return f"Even so, {told} {STILL_OVERBOOKED}"
            return told or "No shop would be overbooked by this boat."

        self.offer(
            "Replan around the other boats" if gives_way else "Replan with first call on the shops",
            self.draft(),
            time_limit,
            lambda draft, search: revised(draft.case, plan, search, time_limit, beside=boats),
            remark,
        )
