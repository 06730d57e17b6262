"""The rows of a printed form as rows of data, without its signature blocks, headings or dittos."""

import re
from collections.abc import Iterator, Mapping, Sequence

from ...domain.errors import Place
from ...domain.reconciliation import LeftOut
from ..formats.sheet import Cell, Line, Sheet, cell_at, is_blank
from ..parse_context import ParseContext
from ..schema import Schema
from ..values.cells import cell_text, is_readable, says_nothing
from ..values.dates import looks_like_date
from .sheet_choice import MEASURES

SIGNED = re.compile(
    r"((prepared|checked|reviewed|approved|verified|signed|noted|submitted|compiled|updated|issued"
    r"|acknowledged|certified|authori[sz]ed|confirmed|made|reported)( (and|&) \w+)? by\b"
    r"|(signatures?|signed|approved|name (and|&) (signature|rank)) *(:|_|$)|.{0,40}_{4,})",
    re.I,
)
DITTO = frozenset({'"', "''", '-"-', "do.", "-do-", "ditto", "\u3003"})
RANK = re.compile(
    r"master|captain|c/[eo]|(chief|[1-4](st|nd|rd|th)|second|third) (engineer|officer|mate)", re.I
)


def _shape(code: str) -> str:
    """ME-01 and AUX-112 are both `a-0`."""
    return re.sub(r"\d+", "0", re.sub(r"[^\W\d]+", "a", code))


class FormRows:
    """`positions` has the columns of each field. `is_machine` if the sheet is one of several."""

    def __init__(
        self,
        sheet: Sheet,
        positions: Mapping[str, Sequence[int]],
        schema: Schema,
        context: ParseContext,
        is_machine: bool,
    ) -> None:
        self.sheet = sheet
        self.positions = positions
        self.schema = schema
        self.context = context
        # By line, the heading row that it stands under.
        self.sections: dict[int, str] = {}
        self.shapes: set[str] = set()
        # The columns that say which part a wording is about. Each part is often named only once.
        is_machine &= "x-sheet-for-each-machine" in schema
        self.parts = positions.get("description", ())[:-1] if is_machine else ()

    def lines_of_work(self) -> Iterator[Line]:
        """A block of signatures runs from its first label to the next row that is plainly work."""
        is_signing, section = False, ""
        above: Sequence[Cell] = ()
        for number, cells in self.sheet.lines[1:]:
            is_label = self._is_label(cells)
            is_signing = (is_signing or is_label) and not self._is_work(cells, is_label)
            if "x-sheet-for-each-machine" in self.schema and not is_signing:
                heading = self._heading(cells)
            else:
                heading = ""
            if is_signing or heading:
                why = LeftOut.SIGNATURES if is_signing else LeftOut.HEADING
                self.context.left_out[Place(self.sheet.name, number)] = why
                # A code that stands alone is a row that was numbered, and never filled in.
                is_unused = heading == self._code(cells) and _shape(heading) in {*self.shapes, "0"}
                section = section if is_signing or is_unused else heading
                above = ()
            else:
                self.sections[number] = section
                self.shapes.add(_shape(self._code(cells)))
                yield number, (above := self._filled_down(cells, above))

    def _cells(self, cells: Sequence[Cell], *names: str) -> list[Cell]:
        at = dict.fromkeys(n for name in names for n in self.positions.get(name, ()) if n >= 0)
        return [cell for n in at if not is_blank(cell := cell_at(cells, n))]

    def _filled_down(self, cells: Sequence[Cell], above: Sequence[Cell]) -> Sequence[Cell]:
        """A ditto mark repeats the cell above, as does a blank among a machine's `parts`."""
        is_worded = bool(self.parts and self._cells(cells, "description"))
        return [
            cell_at(above, n)
            if n < len(above)
            and isinstance(cell, str | None)
            and (
                (cell or "").strip().lower() in DITTO
                or (is_worded and n in self.parts and is_blank(cell))
            )
            else cell
            for n, cell in enumerate(cells)
        ]

    def _is_label(self, cells: Sequence[Cell]) -> bool:
        """A rank counts only where a code or a wording belongs, as it may say who does the work."""
        texts = [cell.strip() for cell in cells if isinstance(cell, str)]
        if any(map(SIGNED.match, texts)):
            return True
        named = self._cells(cells, next(iter(self.schema["properties"])), "description")
        return any(RANK.fullmatch(cell_text(cell)) for cell in named)

    def _code(self, cells: Sequence[Cell]) -> str:
        return "-".join(map(cell_text, self._cells(cells, next(iter(self.schema["properties"])))))

    def _is_work(self, cells: Sequence[Cell], is_label: bool) -> bool:
        fields = self.schema["properties"]
        for name, field in fields.items():
            if name in (*MEASURES, "workers") or "x-labour" in field:
                typed = [x for x in self._cells(cells, name) if not says_nothing(x, field)]
                if any(is_readable(x, field) and not looks_like_date(cell_text(x)) for x in typed):
                    return True
        code = self._code(cells)
        # `2nd Engineer` has a digit too, but not the form of the codes above it.
        is_code = bool(re.search(r"\d", code)) and not SIGNED.match(code)
        is_code &= _shape(code) in self.shapes or not self.shapes
        is_dated = looks_like_date(code) and not code.isdecimal()
        is_worded = self._cells(cells, "description") or not is_label
        return is_code and not is_dated and bool(is_worded)

    def _heading(self, cells: Sequence[Cell]) -> str:
        """The words of a row that names something, and says nothing of any work."""
        names = ("requirement", "description", "equipment")
        if self._cells(cells, *(name for name in self.positions if name not in names)):
            return ""
        code, wording, equipment = (self._cells(cells, name) for name in names)
        return "" if code and wording else cell_text([*equipment, *wording, *code, ""][0])
