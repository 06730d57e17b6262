"""The changes whose cells depend on the case, and so are made afresh once that has changed.

Two more workers are not "six workers", and overtime must close whichever other shops there are.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from ....domain.errors import input_error
from ....domain.phrases import listed
from ..draft import CaseDraft
from .changes import more_workers, overtime


@dataclass(frozen=True)
class Recipe:
    """So many `more` workers for one shop from the first of the `days` to the last, or on all days
    if there are none. With no more workers, it is overtime for the `shops` on those days.

    Each day is a date, or a number in a case that has no dates.
    """

    shops: tuple[str, ...]
    days: tuple[date | int, ...]
    more: float = 0

    def applied_to(self, draft: CaseDraft) -> CaseDraft:
        case = draft.case
        if gone := [shop for shop in self.shops if shop not in case.shop]:
            raise input_error("The shop", f"{listed(gone)} is no longer in the case.")
        calendar = case.calendar.dated()
        if not self.more:
            dates = [x if isinstance(x, date) else calendar.date_of(x) for x in self.days]
            return overtime(draft, self.shops, dates)
        if not self.days:
            return more_workers(draft, self.shops[0], self.more, None)
        first, last = self.days
        first = calendar.day_on_or_after(first) if isinstance(first, date) else first
        last = calendar.day_on_or_before(last) if isinstance(last, date) else last
        return more_workers(draft, self.shops[0], self.more, range(max(first, 1), last + 1))

    def brought_up_to(self, first: date, new_codes: Mapping[str, str]) -> "Recipe":
        """With the shops' `new_codes`, and with no overtime before the `first` date."""
        recipe = replace(self, shops=tuple(new_codes.get(shop, shop) for shop in self.shops))
        if self.more:
            return recipe
        if not (ahead := tuple(x for x in self.days if not isinstance(x, date) or x >= first)):
            raise input_error("Overtime", "Its overtime is on dates that are now past.")
        return replace(recipe, days=ahead)


def recipe_in(fields: Mapping[str, Any] | None) -> Recipe | None:
    """Raises ValueError, TypeError or KeyError if the fields are damaged."""
    if fields is None:
        return None
    days = (date.fromisoformat(x) if isinstance(x, str) else int(x) for x in fields["days"])
    return Recipe(tuple(map(str, fields["shops"])), tuple(days), float(fields["more"]))
