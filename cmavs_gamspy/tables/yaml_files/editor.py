"""Changes to YAML text that leave every other character as its author typed it.

Round-trip libraries lay the whole file out afresh, and take seconds on a large one.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from .tree import Node
from .writer import block, flow

Pair = tuple[Node, Node]
ALIAS = re.compile(r"\s*:\s*\*[\w-]+")


class YamlEditor:
    def __init__(self, text: str) -> None:
        self.text = text if text.endswith("\n") else text + "\n"
        self.edits: list[tuple[int, int, str]] = []

    def result(self) -> str:
        parts, position = [], 0
        for start, end, new in sorted(self.edits, key=lambda edit: edit[0]):
            parts += [self.text[position:start], new]
            position = end
        return "".join(parts) + self.text[position:]

    def replace(self, pair: Pair, value: Any) -> None:
        """Comments inside the old value move to the lines above its key."""
        key, old = pair
        end = self._end(pair)
        bare = list(self.text[key.end : end])
        for scalar in _scalars(old) if old.start >= key.end else ():
            span = slice(scalar.start - key.end, scalar.end - key.end)
            bare[span] = " " * len(bare[span])
        line = self._line_start(key.start)
        for comment in re.findall("#.*", "".join(bare)):
            self._insert(line, f"{self._indent(key)}{comment}\n")
        self.edits.append((key.end, end, f": {flow(value)}"))

    def extend(self, pair: Pair, whole: Sequence[Any], kept: int) -> None:
        """Adds the items after the first `kept` to a list."""
        key, old = pair
        if not old.items or old.start < key.end:
            self.replace(pair, whole)
        elif old.flow:
            self._insert(old.items[-1].end, "".join(f", {flow(item)}" for item in whole[kept:]))
        else:
            lines = "".join(f"\n{self._indent(old)}- {flow(item)}" for item in whole[kept:])
            self._insert(self._line_end(self._end(pair)), lines)

    def add(self, pair: Pair, values: Mapping[str, Any], depth: int = 1) -> None:
        """Adds keys at the end of a mapping."""
        key, old = pair
        if old.pairs and old.flow:
            self._insert(self._end(old.pairs[-1]), f", {flow(values)[1:-1]}")
        elif old.pairs:
            indent = self._indent(old.pairs[0][0])
            remarks = re.compile(rf"(\n{indent} +#.*)*")
            after = remarks.match(self.text, self._line_end(self._end(pair)))
            assert after
            self._insert(after.end(), block(values, depth, indent))
        elif self.text[self._line_start(key.start) : key.start].strip():
            self.replace(pair, values)
        else:
            self.edits.append((key.end, self._end(pair), ":"))
            lines = block(values, depth, self._indent(key) + "  ")
            self._insert(self._line_end(self._end(pair)), lines)

    def append(self, values: Mapping[str, Any], depth: int) -> None:
        """Adds keys at the end of the file."""
        self._insert(len(self.text) - 1, block(values, depth))

    def _insert(self, position: int, new: str) -> None:
        self.edits.append((position, position, new))

    def _end(self, pair: Pair) -> int:
        key, value = pair
        if value.start < key.end and (alias := ALIAS.match(self.text, key.end)):
            return alias.end()
        end = max(value.end, key.end)
        while self.text[end - 1].isspace():
            end -= 1
        return end

    def _line_start(self, position: int) -> int:
        return self.text.rfind("\n", 0, position) + 1

    def _line_end(self, position: int) -> int:
        return self.text.index("\n", position)

    def _indent(self, node: Node) -> str:
        line = self.text[self._line_start(node.start) : self._line_end(node.start)]
        return line[: len(line) - len(line.lstrip())]


def _scalars(node: Node) -> Iterator[Node]:
    if node.scalar is not None:
        yield node
    for child in node.items or [each for pair in node.pairs or () for each in pair]:
        yield from _scalars(child)
