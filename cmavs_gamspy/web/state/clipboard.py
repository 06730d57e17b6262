"""A block of cells, as a spreadsheet puts it on the clipboard."""

import re

Block = list[list[str]]
CELL = re.compile(r'"((?:[^"]|"")*)"(?=[\t\n]|\Z)')
PLAIN = re.compile(r"[^\t\n]*")


def block_of(text: str) -> Block:
    """Excel quotes only a cell with a line break or a tab, so any other quote is the planner's.

    A quote in one row and an inch mark in a later one look like a single quoted cell. They are
    taken for one only if the block has ragged rows otherwise.
    """
    text = re.sub(r"\r\n?", "\n", text).removesuffix("\n")
    block = _split(text, across_rows=False)
    other = block if _is_rectangle(block) else _split(text, across_rows=True)
    return other if _is_rectangle(other) else block


def _split(text: str, across_rows: bool) -> Block:
    block: Block = [[]]
    at = 0
    while at <= len(text):
        found = CELL.match(text, at)
        marks = [mark for mark in ("\t", "\n", '""') if found and mark in found[1]]
        if found and marks and (across_rows or marks[:2] != ["\t", "\n"]):
            block[-1].append(found[1].replace('""', '"'))
        else:
            found = PLAIN.match(text, at)
            assert found
            block[-1].append(found[0])
        at = found.end() + 1
        if text[found.end() : at] == "\n":
            block.append([])
    return block


def _is_rectangle(block: Block) -> bool:
    return len({*map(len, block)}) == 1
