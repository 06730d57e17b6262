"""Matching a file's headings to our fields, on screen."""

from nicegui import ui

from .frame import Failed, Page
from .state.bring_in import HeadingMatch
from .widgets import Text, box, button, choice, dialog

PRIORITIES = (1, 2, 3, 4)
UNITS = ("minutes", "hours", "days", "weeks")
INTERVAL_UNITS = {"hours": "running hours"} | {x: x for x in ("days", "weeks", "months", "years")}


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
    if answer is True:
        answer = await page.call(match.save, form.choices(), ranks, form.chosen_units())
    return str(answer)


class _Form:
    go_on: ui.button

    def __init__(self, match: HeadingMatch) -> None:
        self.match = match
        self.ranks: dict[str, ui.select] = {}
        self.units: dict[str, ui.select] = {}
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
            self._units = box("line")
            self._ranks = box("line")
        self._remarks = ui.label()
        self._lacking = ui.label().classes("bad").props("role=status")

    def choices(self) -> dict[str, list[str]]:
        chosen: dict[str, list[str]] = {}
        for heading, select in self.selects.items():
            if select.value:
                chosen.setdefault(select.value, []).append(heading)
        return chosen

    def chosen_units(self) -> dict[str, str]:
        return {name: select.value for name, select in self.units.items() if select.value}

    def review(self) -> None:
        choices = self.choices()
        if (unsure := self.match.unsure_units(choices)) != [*self.units]:
            self._units.clear()
            with self._units:
                self.units = {
                    name: choice(
                        f"Unit of {choices[name][0]}",
                        {"": "(choose one)"}
                        | (INTERVAL_UNITS if name == "periodicity" else {x: x for x in UNITS}),
                        "",
                        on_change=self.review,
                    )
                    for name in unsure
                }
        lacking, guesses = self.match.lacking(choices), self.match.priorities(choices)
        lacking += (f"the unit of {choices[x][0]}" for x in unsure if x not in self.chosen_units())
        self._remarks.text = " ".join(self.match.remarks(choices))
        self._lacking.text = f"Still needed: {'; '.join(lacking)}." if lacking else ""
        self.go_on.enabled = not lacking
        if guesses.keys() != self.ranks.keys():
            self._ranks.clear()
            with self._ranks:
                self.ranks = {
                    text: choice(f"Priority for {text}", [*PRIORITIES], rank)
                    for text, rank in guesses.items()
                }
