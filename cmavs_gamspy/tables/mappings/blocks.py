"""Cuts a sheet into its tables, as two exports that were pasted together may differ in columns."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from ...domain.errors import Place
from ...domain.reconciliation import LeftOut
from ..formats.sheet import Cell, Line, MergedText, Sheet
from ..odd_rows import PLAIN
from ..parse_context import ParseContext
from ..schema import name_key
from ..values.cells import cell_text


def blocks_of(sheet: Sheet, index: int, context: ParseContext) -> list[Sheet]:
    """`index` is that of a row of headings. Each block begins with its own, and no two are alike.

    The block that has that row comes first.
    """
    known = {cell_text(cell).casefold() for cell in sheet.lines[index][1]} - {""}

    def is_header(cells: Sequence[Cell]) -> bool:
        shared = sum(isinstance(x, str) and x.strip().casefold() in known for x in cells)
        if shared < 2 or 2 * shared < len(known):
            return False
        return not any(PLAIN.fullmatch(cell_text(cell)) for cell in cells)

    blocks: list[list[Line]] = []
    main = 0
    for position, (number, cells) in enumerate(sheet.lines):
        is_lower_half = blocks and len(blocks[-1]) == 1 and _merged_down(cells)
        is_repeat = blocks and len(cells) > 1 and cells == blocks[-1][0][1]
        if position == index or is_lower_half or is_repeat or is_header(cells):
            if blocks:
                context.left_out[Place(sheet.name, number)] = LeftOut.HEADINGS
            if is_lower_half:
                blocks[-1] = [(blocks[-1][0][0], [*_stacked(blocks[-1][0][1], cells)])]
            elif not is_repeat:
                blocks.append([(number, cells)])
            main = len(blocks) - 1 if position == index else main
        elif blocks:
            blocks[-1].append((number, cells))
    blocks.insert(0, blocks.pop(main))
    return [
        replace(sheet, lines=[(line, [*_numbered(header)]), *body])
        for (line, header), *body in blocks
    ]


def _merged_down(cells: Sequence[Cell]) -> bool:
    return any(isinstance(cell, MergedText) for cell in cells) and not any(
        PLAIN.fullmatch(cell_text(cell)) for cell in cells
    )


def _stacked(upper: Sequence[Cell], lower: Sequence[Cell]) -> Iterator[str]:
    """`Last done` over `Date` and `Hours` gives `Last done Date` and `Last done Hours`."""
    group = ""
    for above, below in zip_longest(map(cell_text, upper), map(cell_text, lower), fillvalue=""):
        group = above or group
        yield above if below in ("", above) else f"{group} {below}".strip()


def _numbered(header: Sequence[Cell]) -> Iterator[str]:
    """The second `Text` becomes `Text (2)`, so that a mapping can name it."""
    seen = Counter[str]()
    for cell in header:
        text = " ".join(cell_text(cell).split())
        seen[name_key(text)] += 1
        yield (
            f"{text} ({times})" if (times := seen[name_key(text)]) > 1 and name_key(text) else text
        )
