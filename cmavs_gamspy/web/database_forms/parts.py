"""Parts that the database's forms share."""

from contextlib import AbstractContextManager

from nicegui import ui

from ...domain.phrases import count
from ..forms.inputs import Inputs
from ..forms.lines import LineList
from ..state.database.item_draft import ItemDraft
from ..state.forms.line import Line
from ..widgets import Text, box, bullets, folded


def text_list(inputs: Inputs, title: str, noun: str, lines: list[Line]) -> None:
    """Each text has a line of its own, so no mark in it can divide it."""

    def draw(line: Line) -> None:
        inputs.text(line, "text", noun[0].upper() + noun[1:], "grows")

    LineList(inputs, title, noun, lines, {}, draw)


def fold(title: str, is_open: bool) -> AbstractContextManager[ui.element]:
    with ui.element("details").props("open" * is_open):
        Text("summary", title)
        return box("items")


def draw_codes_and_users(inputs: Inputs, draft: ItemDraft) -> None:
    if draft.formerly:
        text_list(inputs, "Former codes, which still mean it", "former code", draft.formerly)
    if users := draft.users():
        with folded(f"Named by {count(len(users), 'other')} in the database"):
            bullets("", users)
