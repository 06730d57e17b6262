"""The foot of a dialog that asks for a name."""

from collections.abc import Callable

from nicegui import ui

from .frame import EXPECTED, Page, trouble_lines
from .widgets import Text, box, button


def submit_line(
    page: Page, opened: ui.dialog, words: str, work: Callable[[], str], typed: ui.input
) -> None:
    """A dialog's buttons. An error is shown above them, and what was typed stays."""

    async def submit() -> None:
        try:
            opened.submit(await page.attempt(work))
        except EXPECTED as error:
            trouble.show(" ".join(trouble_lines(page.bench, error)))

    trouble = Text("p", "", "bad").props("role=alert")
    with box("line end"):
        button("Cancel", opened.close)
        go_on = button(words, submit, main=True)
    typed.on("keydown.enter", js_handler=f"() => getHtmlElement({go_on.id}).click()")
