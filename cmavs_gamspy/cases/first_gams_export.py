"""Compares a case with a GAMS folder in the first layout, which has a file for each symbol."""

import csv
from pathlib import Path

from ..domain.case import Case, code_key
from ..domain.cell_change import CellChange
from ..domain.gams_folder import gams_label
from ..tables.formats.encodings import read_text
from ..tables.parse_context import ParseContext
from ..tables.schema import load_schema
from .to_rows import case_tables

PARAMETERS = {
    "d": ("jobs", "duration"), "p": ("jobs", "priority"), "v": ("jobs", "value"),
    "i": ("jobs", "earliest"), "w": ("shops", "workforce"), "r": ("job_shops", "workers"),
}  # fmt: skip


def first_layout_differences(folder: Path, case: Case, context: ParseContext) -> list[CellChange]:
    """In the jobs, crews, workforces and links, which is what was commonly edited there."""
    codes = {code_key(gams_label(code)): code for code in (*case.job, *case.shop)}
    codes |= {code_key(code): code for code in codes.values()}
    tables = {
        table: [dict(zip(map(str, header), row, strict=True)) for row in rows]
        for table, (header, *rows) in case_tables(case).items()
    }

    def records(symbol: str, width: int) -> dict[tuple[str, ...], list[str]]:
        path = folder / f"data/{symbol}.csv"
        rows = csv.reader(read_text(path, str(path), context).splitlines(), skipinitialspace=True)
        kept = (row for row in rows if row and not row[0].startswith("*"))
        return {tuple(codes.get(code_key(x), x) for x in row[:width]): row[width:] for row in kept}

    found = []
    for symbol, table, keys in (
        ("j", "jobs", ["job"]),
        ("JJ", "prerequisites", ["job", "predecessor"]),
    ):
        was, now = (
            {tuple(row[key] for key in keys) for row in tables[table]},
            records(symbol, len(keys)),
        )
        for key in sorted(was ^ now.keys(), key=str):
            found.append(
                CellChange(table, dict(zip(keys, key, strict=True)), "", key in was, key in now)
            )
    for symbol, (table, column) in PARAMETERS.items():
        keys = [key for key in ("job", "shop") if key in load_schema(table)["properties"]]
        now = records(symbol, len(keys))
        for row in tables[table]:
            names = {key: str(row[key]) for key in keys}
            typed = "".join(now.get(tuple(names.values()), ["0"])).strip()
            if typed.removesuffix(".0") != str(row[column]).removesuffix(".0"):
                found.append(CellChange(table, names, column, row[column], typed))
    return found
