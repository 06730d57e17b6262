"""Matching a file's headings to our fields, on screen."""

from nicegui import ui

from .frame import Failed, Page
from .state.bring_in import HeadingMatch
from .widgets import Text, box, button, choice, dialog

PRIORITIES = (1, 2, 3, 4)


async def mapping_for(page: Page, file: str, *schemas: str) -> str | None:
    """The mapping's file; None if every heading is known. Raises Failed if it is cancelled."""
    match: HeadingMatch = await page.call(HeadingMatch, page.folder, file, *schemas)
    if match.is_plain:
        return None
    with page.client, dialog(f"What is in each column of {file.rpartition('/')[2]}?") as opened:
        Text("h3", f"The file is read as: {match.kind}")
        form = _Form(match)
        with box("line end"):
            button("Cancel", opened.close)
            if match.saved:
                button(f"Use {match.saved} again", lambda: opened.submit(match.saved))
            form.go_on = button("Use these columns", lambda: opened.submit(True), main=True)
        form.review()
    if not (answer := await opened):
        raise Failed
    ranks = {text: int(each.value) for text, each in form.ranks.items()}
    return str(await page.call(match.save, form.choices(), ranks) if answer is True else answer)


class _Form:
    go_on: ui.button

    def __init__(self, match: HeadingMatch) -> None:
        self.match = match
        self.ranks: dict[str, ui.select] = {}
        self.selects: dict[str, ui.select] = {}
        guessed = {heading: name for name, each in match.guesses.items() for heading in each}
        options = {"": "(not used)"} | {name: name.replace("_", " ") for name in match.meanings}
        Text(
            "p",
            "These are guesses. If you give two columns the same meaning, such as an "
            "order and its step, they are joined.",
            "soft",
        )
        with box("scrolls").props("tabindex=0"):
            with box("headings"):
                for heading, cells in match.preview.items():
                    select = choice(
                        heading, options, guessed.get(heading, ""), on_change=self.review
                    )
                    self.selects[heading] = select
                    with ui.element("div"):
                        Text("div", " | ".join(cells), "sample")
                        meaning = ui.label().classes("soft")
                        meaning.bind_text_from(
                            select, "value", lambda name: match.meanings.get(name, "")
                        )
            self._ranks = box("line")
        self._lacking = ui.label().classes("bad").props("role=status")

    def choices(self) -> dict[str, list[str]]:
        chosen: dict[str, list[str]] = {}
        for heading, select in self.selects.items():
            if select.value:
                chosen.setdefault(select.value, []).append(heading)
        return chosen

    def review(self) -> None:
        lacking, guesses = self.match.lacking(self.choices()), self.match.priorities(self.choices())
        self._lacking.text = f"Still needed: {'; '.join(lacking)}." if lacking else ""
        self.go_on.enabled = not lacking
        if guesses.keys() != self.ranks.keys():
            self._ranks.clear()
            with self._ranks:
                self.ranks = {
                    text: choice(f"Priority for {text}", [*PRIORITIES], rank)
                    for text, rank in guesses.items()
                }
