"""Changes to YAML text that leave every other character as its author typed it.

Round-trip libraries lay the whole file out afresh, and take seconds on a large one.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from .tree import Node
from .writer import block, flow

Pair = tuple[Node, Node]
# The start and the end of the old text, and the new text.
TextEdit = tuple[int, int, str]
ALIAS = re.compile(r"\s*:\s*\*[\w-]+")
COMMA = re.compile(r"(\s*, *)?")


class YamlEditor:
    def __init__(self, text: str) -> None:
        self.text = text if text.endswith("\n") else text + "\n"
        self.edits: list[TextEdit] = []

    def result(self) -> str:
        parts, position = [], 0
        for start, end, new in sorted(self.edits, key=lambda edit: edit[0]):
            parts += [self.text[position:start], new]
            position = end
        return "".join(parts) + self.text[position:]

    def replace(self, pair: Pair, value: Any) -> None:
        """Comments inside the old value move to the lines above its key."""
        self._lift_comments(pair)
        self.edits.append((pair[0].end, self._end(pair), f": {flow(value)}"))

    def update(self, pair: Pair, old: Any, new: Any) -> bool:
        """Changes only the words that differ, if `new` has the shape of `old`. Says if it has."""
        edits = self._word_edits(pair[1], old, new, pair[0].end)
        self.edits += edits or ()
        return edits is not None

    def rename(self, key: Node, name: str) -> None:
        self.edits.append((key.start, key.end, flow(name)))

    def remove(self, pair: Pair, within: Node, keep_comments: bool = False) -> None:
        """Takes a key and its value out of a mapping. The comments above the key always stay."""
        start, end = pair[0].start, self._end(pair)
        if within.flow:
            comma = COMMA.match(self.text, end)
            self.edits.append((start, comma.end() if comma else end, ""))
            return
        line_end = self._line_end(end)
        kept = self._comments(pair, line_end) if keep_comments else []
        lines = "".join(f"\n{self._indent(pair[0])}{comment}" for comment in kept)
        self.edits.append((max(self._line_start(start) - 1, 0), line_end, lines))

    def _word_edits(self, node: Node, old: Any, new: Any, after: int) -> list[TextEdit] | None:
        if flow(old) == flow(new):
            return []
        if node.start < after:
            # It is an alias, whose words belong to its anchor.
            return None
        if node.pairs and isinstance(old, Mapping) and isinstance(new, Mapping):
            if any(key.scalar == "<<" for key, _ in node.pairs):
                return None
            children = [each for pair in node.pairs for each in pair]
            old, new = ([x for pair in each.items() for x in pair] for each in (old, new))
        elif node.items and isinstance(old, list) and isinstance(new, list):
            children = node.items
        else:
            is_word = node.scalar is not None and not isinstance(old, Mapping | list)
            is_on_one_line = "\n" not in self.text[node.start : node.end]
            return [(node.start, node.end, flow(new))] if is_word and is_on_one_line else None
        if not len(children) == len(old) == len(new):
            return None
        found, after = [], node.start
        for child, was, now in zip(children, old, new, strict=True):
            if (edits := self._word_edits(child, was, now, after)) is None:
                return None
            found += edits
            after = max(after, child.end)
        return found

    def _lift_comments(self, pair: Pair) -> None:
        for comment in self._comments(pair, self._end(pair)):
            self._insert(self._line_start(pair[0].start), f"{self._indent(pair[0])}{comment}\n")

    def _comments(self, pair: Pair, end: int) -> list[str]:
        key, old = pair
        bare = list(self.text[key.end : end])
        for scalar in _scalars(old) if old.start >= key.end else ():
            span = slice(scalar.start - key.end, scalar.end - key.end)
            bare[span] = " " * len(bare[span])
        return re.findall("#.*", "".join(bare))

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
