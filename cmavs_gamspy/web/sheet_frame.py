"""A page that is made for paper, shown as it prints."""

from itertools import count

from nicegui import ui

from .frame import Page

_numbers = count(1)


def sheet_frame(page: Page, title: str, file: str, **more: object) -> None:
    # The number has a browser fetch the page again once the plan has changed.
    address = page.address("download", file=file, **more, shown=next(_numbers))
    ui.element("iframe").classes("paper").props.update(src=address, title=title)


def file_link(
    page: Page, words: str, file: str, how: str = "save", main: bool = False, **more: object
) -> ui.link:
    """`how` is save, open or print."""
    asked = {} if how == "open" or not file.endswith(".html") else {how: 1}
    address = page.address("/download", file=file, **more, **asked)
    link = ui.link(words, address, new_tab=how != "save").classes("action" + " quiet" * (not main))
    if how == "save":
        link.props["download"] = ""
    return link
