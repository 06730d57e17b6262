"""The small parts that pages are made of. Each shows what it is given as text, never as markup."""

from collections.abc import Callable, Coroutine, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from nicegui import ui

from ..results.wording.figures import Figure
from .state.folder import LARGEST_UPLOAD

MOST_LINES = 200
# Quasar can put off a change of focus until a fade ends, when the planner is typing elsewhere.
NO_FADE = "transition-duration=0"


class Text(ui.element):
    def __init__(self, tag: str, text: object, classes: str = "") -> None:
        super().__init__(tag)
        self._text = str(text)
        self.classes(classes)

    def show(self, text: str) -> None:
        if text != self._text:
            self._text = text
            self.update()


class DropZone(ui.element, component="drop_zone.js"):
    """Uploads a file into the folder, and hands on its name there."""

    def __init__(self, label: str, on_file: Callable[[str], Any]) -> None:
        super().__init__()
        self.props.update(label=label, most=LARGEST_UPLOAD)
        self.on("kept", lambda event: on_file(event.args))


def box(classes: str, tag: str = "div") -> ui.element:
    return ui.element(tag).classes(classes)


@contextmanager
def card(title: str, lead: str = "", classes: str = "") -> Iterator[ui.element]:
    with box(f"card {classes}", "section") as section:
        Text("h2", title)
        if lead:
            Text("p", lead, "soft")
        yield section


def button(text: str, on_click: Callable[[], Any], main: bool = False) -> ui.button:
    """A double click counts once, and so do the clicks that come while `on_click` is at work."""
    is_at_work = False

    async def clicked() -> None:
        nonlocal is_at_work
        if not is_at_work:
            is_at_work = True
            try:
                if isinstance(work := on_click(), Coroutine):
                    await work
            finally:
                is_at_work = False

    color = "primary" if main else None
    made = ui.button(text, color=color).props("no-caps unelevated")
    # A cell that the click leaves is sent first.
    made.on("click", clicked, js_handler="(event) => event.detail > 1 || setTimeout(emit, 30)")
    return made.classes("" if main else "outlined")


def field(label: str, value: str = "", kind: str = "text") -> ui.input:
    return ui.input(label, value=value).props(f"dense outlined stack-label type={kind}")


def choice(label: str, options: Any, value: Any = None, **more: Any) -> ui.select:
    return ui.select(options, label=label, value=value, **more).props(
        f"dense outlined stack-label options-dense {NO_FADE}"
    )


def bullets(title: str, lines: Iterable[str], most: int = MOST_LINES) -> None:
    if lines := list(lines):
        if title:
            Text("h3", title)
        with ui.element("ul"):
            for line in lines[:most]:
                Text("li", line)
            if lines[most:]:
                Text("li", f"and {len(lines) - most:,} more", "soft")


def figures(shown: Iterable[Figure]) -> None:
    with box("figures", "dl"):
        for label, value, remark in shown:
            with ui.element("div"):
                Text("dt", label)
                with ui.element("dd"):
                    Text("b", value)
                    Text("small", remark).props["title"] = remark


@contextmanager
def folded(title: str) -> Iterator[None]:
    with ui.element("details"):
        Text("summary", title)
        yield


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    with box("plain", "table"):
        with ui.element("thead"), ui.element("tr"):
            for heading in header:
                Text("th" if heading else "td", heading)
        with ui.element("tbody"):
            for row in rows:
                with ui.element("tr"):
                    for cell in row:
                        Text("td", cell)


@contextmanager
def dialog(title: str) -> Iterator[ui.dialog]:
    """It belongs to the page as a whole, so that it outlasts the part that opened it."""
    with (
        ui.context.client.content,
        ui.dialog().props(f"no-backdrop-dismiss {NO_FADE}") as opened,
        box("card dialog"),
    ):
        opened.props["aria-label"] = title
        opened.on("hide", opened.delete)
        Text("h2", title)
        yield opened
    opened.open()


async def ask(title: str, lines: Iterable[str], yes: str, no: str = "Cancel") -> bool:
    with dialog(title) as opened:
        with box("scrolls").props("tabindex=0"):
            bullets("", lines)
        with box("line end"):
            if no:
                button(no, opened.close)
            button(yes, lambda: opened.submit(True), main=True)
    return bool(await opened)
