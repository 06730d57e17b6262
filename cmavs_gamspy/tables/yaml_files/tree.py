"""YAML as a tree of plain text that remembers its lines. Only a schema gives a value its type."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import yaml

from ...domain.case import code_key
from ...domain.errors import InputError, Place, input_error
from ..formats.sheet import Cell
from ..parse_context import quoted
from ..schema import MOST_CELLS, MOST_YAML_ALIASED_VALUES, MOST_YAML_DEPTH, over_limit

NUMBER_SIGN = re.compile(r" #\d.*")
LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


@dataclass(slots=True)
class Node:
    """A scalar, a list (`items`) or a mapping (`pairs`), at offsets start..end of the text."""

    line: int
    scalar: Cell = None
    items: list["Node"] | None = None
    pairs: list[tuple["Node", "Node"]] | None = None
    start: int = 0
    end: int = 0
    flow: bool = False
    size: int = 1


def merged_pairs(node: Node) -> Iterator[tuple[Node, Node, bool]]:
    """A mapping's own pairs; then, marked as inherited, those that `<<` brings in and it lacks."""
    sources: list[Node] = []
    seen = set()
    for key, value in node.pairs or ():
        merged = value.items or [value]
        if key.scalar == "<<" and all(each.pairs is not None for each in merged):
            sources += merged
        else:
            seen.add(code_key(str(key.scalar)))
            yield key, value, False
    for key, value, _ in (pair for source in sources for pair in merged_pairs(source)):
        if code_key(str(key.scalar)) not in seen:
            seen.add(code_key(str(key.scalar)))
            yield key, value, True


def parse_yaml(text: str, name: str) -> Node:
    if sum(map(text.count, "\n,[{")) > MOST_CELLS // 3:
        raise over_limit(name, f"passes the limit of {MOST_CELLS // 3:,} values. Split it.")
    try:
        # Text pasted from a document brings no-break spaces, which YAML does not take for spaces.
        return _Builder(name, text.replace("\u00a0", " ")).document()
    except yaml.YAMLError as error:
        raise _syntax_error(error, text, name) from None


def _syntax_error(error: yaml.YAMLError, text: str, name: str) -> InputError:
    lines = text.split("\n")
    mark = getattr(error, "problem_mark", None)
    if mark is None:
        index = text.encode().count(b"\n", 0, getattr(error, "position", 0))
    else:
        opened = getattr(error, "context_mark", None)
        unclosed = any(word in str(getattr(error, "context", "")) for word in ("quoted", "simple"))
        index = (opened if opened and (unclosed or mark.index >= len(text)) else mark).line
    index = min(index, len(lines) - 1)
    problem = getattr(error, "problem", None) or getattr(error, "reason", "")
    fix = (
        "Use spaces, not tabs."
        if "\t" in lines[index]
        else "Write `key: value` with a space after the colon, line up the indents, close each "
        "bracket, and put text that holds a colon or begins with a sign in double quotes."
    )
    return input_error(
        Place(name, index + 1), f"{quoted(lines[index].strip())} is not YAML ({problem}). {fix}"
    )


class _Builder:
    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text = text
        self.events: Iterator[Any] = yaml.parse(text, Loader=LOADER)
        self.anchors: dict[str, Node] = {}
        self.aliased = 0

    def document(self) -> Node:
        root = Node(1)
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                node = self._node(next(self.events), depth=0)
                if node.size == 1 and node.scalar is None:
                    continue
                if root.size > 1:
                    raise self._input_error(
                        event, "a second document begins here. Delete the `---`."
                    )
                root = node
        return root

    def _node(self, event: Any, depth: int) -> Node:
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event)
        node = Node(event.start_mark.line + 1, start=event.start_mark.index)
        node.end = event.end_mark.index
        if event.tag:
            raise self._input_error(
                event, f"{quoted(event.tag)} is a YAML tag. Put the text in quotes."
            )
        if isinstance(event, yaml.ScalarEvent):
            null = not event.style and event.value in ("", "~", "null")
            node.scalar = None if null else event.value
            numbered = not event.style and NUMBER_SIGN.match(self.text, node.end)
            if numbered and event.value[-1:].isalpha():
                raise self._input_error(
                    event,
                    f"YAML would end {quoted(event.value + numbered[0])} at the #. Put the text "
                    "in double quotes; or, if a comment begins there, put a space after the #.",
                )
        else:
            self._fill(node, event, depth)
        if event.anchor:
            self.anchors[event.anchor] = node
        return node

    def _fill(self, node: Node, opening: Any, depth: int) -> None:
        if depth >= MOST_YAML_DEPTH:
            raise self._input_error(opening, f"is nested over {MOST_YAML_DEPTH} deep. Flatten it.")
        children: list[Node] = []
        node.flow = bool(opening.flow_style)
        event = next(self.events)
        while not isinstance(event, yaml.CollectionEndEvent):
            children.append(self._node(event, depth + 1))
            aliased = isinstance(event, yaml.AliasEvent)
            node.end = event.end_mark.index if aliased else children[-1].end
            event = next(self.events)
        if node.flow and event.end_mark:
            node.end = event.end_mark.index
        node.size += sum(child.size for child in children)
        if isinstance(opening, yaml.MappingStartEvent):
            node.pairs = list(zip(children[::2], children[1::2], strict=True))
        else:
            node.items = children

    def _alias(self, event: Any) -> Node:
        if event.anchor not in self.anchors:
            raise self._input_error(
                event, f"*{event.anchor} names no anchor. Put the text in quotes."
            )
        node = self.anchors[event.anchor]
        self.aliased += node.size
        if self.aliased > MOST_YAML_ALIASED_VALUES:
            raise self._input_error(
                event, f"aliases repeat over {MOST_YAML_ALIASED_VALUES:,} values. Use fewer."
            )
        return node

    def _input_error(self, event: Any, message: str) -> InputError:
        return input_error(Place(self.name, event.start_mark.line + 1), message)
