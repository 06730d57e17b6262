"""A table of crews, links or conditions, some of whose rows stand in the wide layout's columns."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

from ...cases.wide_layout import CREWS, HELD_IN, rows_in, wide_columns
from ...domain.case import code_key
from ...tables.formats.sheet import Sheet
from ...tables.header import Headings
from ...tables.parse_context import ParseContext
from ...tables.schema import load_schema
from ...tables.values.cells import cell_text
from .typed_table import Edits, TypedTable

Texts = Mapping[str, str]
WORKERS = {"crew": "workers", "setup": "setup_workers", "takedown": "takedown_workers"}
# The wide layout cannot tell these from a blank.
UNSAID = {"type": "fs", "min_lag": "0", "setup_workers": "0", "takedown_workers": "0"}


def kinds_holding(table: str, wide: TypedTable) -> dict[int, str]:
    """The columns of `wide` that hold rows of that table: their kinds, by position."""
    name, kinds = HELD_IN[table]
    found = wide_columns(name, wide.sheet, Headings(load_schema(name)))
    return {position: kind for position, kind in found.items() if kind in kinds}


def link_text(link: Texts) -> str:
    """As it is typed in one cell: `J1`, or `J1 SS+2..4`."""
    code, kind, least, most = (
        link.get(key, "") for key in ("predecessor", "type", "min_lag", "max_lag")
    )
    lag = f"{'+' * (least[:1] not in ('-', '+'))}{least or 0}{f'..{most}' * bool(most)}"
    timing = f"{kind or 'FS'}{lag * (lag != '+0')}"
    return code if timing == "FS" else f"{code} {timing}"


class WideTable(TypedTable):
    """Its first rows are those of the wide table. They have negative lines, and `origins`."""

    def __init__(
        self,
        path: Path,
        data: bytes | None,
        sheet: Sheet | None,
        schema: str,
        context: ParseContext,
        wide: TypedTable,
        kinds: Mapping[int, str],
    ) -> None:
        super().__init__(path, data, sheet, schema, context)
        self._wide, self._kinds = wide, kinds
        self._owner, *self._others = load_schema(schema)["properties"]
        taken = {*kinds, *(at + 1 for at, kind in kinds.items() if kind in CREWS)}
        keys = {column.position: column.key for column in wide.columns.values()}
        self.wide_keys = {at: keys[at] for at in taken}
        known = {code_key(row[self._owner]) for row in wide.rows.values()}
        found = [
            (line, {self._owner: row[self._owner], **each})
            for line, row in wide.rows.items()
            if row[self._owner].strip(":-")
            for each in self._read({at: row[key] for at, key in self.wide_keys.items()}, known)
        ]
        self.origins = {n: line for n, (line, _) in enumerate(found, -len(found))}
        self.rows = {n: row for n, (_, row) in enumerate(found, -len(found))} | self.rows

    def divided(self, edits: Edits, wide_edits: Edits) -> tuple[Edits, Edits]:
        """The edits to this table's own file; and those to the wide one, with `wide_edits`.

        A row goes to the table's own file only if the wide columns cannot hold it.
        """
        owner, wide = self._owner, {line: dict(cells) for line, cells in wide_edits.items()}
        homes: dict[str, int] = {}
        for line in (n for n in {**self._wide.rows, **wide} if wide.get(n) != {}):
            code = {**self._wide.rows.get(line, {}), **wide.get(line, {})}.get(owner, "")
            homes.setdefault(code_key(code), line)
        homes.pop("", None)
        own = {line: cells for line, cells in edits.items() if line > 0}
        # A row must not pass another of its owner's, as the first crew is the lead shop's.
        apart = {code_key(x[owner]) for n, x in self.rows.items() if n > 0 and n not in edits}
        spare = max([self.next_line, *(line + 1 for line in own)])
        held: dict[int | None, dict[int, Texts]] = defaultdict(dict)
        touched: set[int | None] = {self.origins[line] for line in edits if line < 0}
        for line in (n for n in (*self.origins, *sorted(own)) if edits.get(n) != {}):
            row: Texts = {**self.rows.get(line, {}), **edits.get(line, {})}
            code = code_key(row.get(owner, ""))
            stays = line < 0 and owner not in edits.get(line, {})
            home = self.origins[line] if stays else homes.get(code)
            if line < 0 or (code not in apart and not self._has_own_cells(row)):
                held[home][line] = row
                touched |= {home} if line in edits else set()
        left: dict[int, Texts] = held.pop(None, {})
        for home in (n for n in touched if n is not None and wide.get(n) != {}):
            kept: list[Texts] = []
            for line, row in held[home].items():
                if not self._holds([*kept, row], {*homes}):
                    left[line] = row
                    continue
                kept.append(row)
                if line > 0:
                    own[line] = {}
            was = self._wide.rows.get(home, {})
            for at, text in self._laid_out(kept).items():
                if text != was.get(key := self.wide_keys[at], ""):
                    wide.setdefault(home, {})[key] = text
        own |= dict(enumerate((row for line, row in left.items() if line < 0), spare))
        return {line: cells for line, cells in own.items() if cells or line in self.rows}, wide

    def _has_own_cells(self, row: Texts) -> bool:
        return any(text for key, text in row.items() if key not in self._fields)

    def _read(self, cells: Mapping[int, str], known: set[str]) -> list[dict[str, str]]:
        line = [cells.get(at, "") for at in range(max(self._kinds) + 2)]
        return [
            {
                key: cell_text(cell).removeprefix("+" * key.endswith("_lag"))
                for key, cell in zip(self._others, row, strict=True)
            }
            for _, row in rows_in(line, self._kinds, known)
        ]

    def _holds(self, rows: Sequence[Texts], known: set[str]) -> bool:
        """Whether the rows would be read back from the wide columns as they are."""

        def said(row: Texts) -> list[str]:
            return [code_key(row.get(key, "")) or UNSAID.get(key, "") for key in self._others]

        read = self._read(self._laid_out(rows), known)
        return sorted(map(said, read)) == sorted(map(said, rows))

    def _laid_out(self, rows: Sequence[Texts]) -> dict[int, str]:
        cells = dict.fromkeys(self.wide_keys, "")
        for kind in {*self._kinds.values()}:
            places = [at for at, each in self._kinds.items() if each == kind]
            if kind in CREWS:
                crews = [x for x in rows if kind == "crew" or x.get(WORKERS[kind], "0") != "0"]
                for at, crew in zip(places, crews, strict=False):
                    cells[at], cells[at + 1] = crew.get("shop", ""), crew.get(WORKERS[kind], "")
                continue
            texts = [
                link_text(row) if kind == "prerequisites" else row.get(self._others[0], "")
                for row in rows
                if code_key(row.get("state", kind)) == kind
            ]
            last = len(places) - 1
            cells.update(zip(places, [*texts[:last], ", ".join(texts[last:])], strict=False))
        return cells
