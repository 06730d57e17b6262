"""Asking whether the day or the month comes first."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from ..domain.phrases import long_date
from .frame import Page
from .state.typed_dates import ORDERS, DateOrderNeeded
from .widgets import Text, box, button, dialog

Outcome = TypeVar("Outcome")
SAME_IN_THIS_CASE = "Other dates that you type in this case will be read the same way."


async def with_date_order(
    page: Page, work: Callable[[str | None], Outcome], lead: str = SAME_IN_THIS_CASE
) -> Outcome | None:
    """Runs `work`, and again with the order of dates if it needs that. None if cancelled."""
    outcome: Outcome
    try:
        outcome = await page.attempt(work, None)
    except DateOrderNeeded as question:
        with page.client, dialog(f"Which date is {question.text}?") as opened:
            Text("p", lead)
            with box("line end"):
                button("Cancel", opened.close)
                for order, when in question.readings.items():
                    words = f"{ORDERS[order]}: {long_date(when)}"
                    button(words, partial(opened.submit, order), main=True)
        if not (answer := await opened):
            return None
        outcome = await page.attempt(work, answer)
    return outcome
