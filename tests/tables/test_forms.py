"""Each form in which people save a table, on each kind of table, gives what the clean one does."""

import csv
import io
from datetime import date, datetime

import pytest
from openpyxl import Workbook

from cmavs_gamspy import InputError
from cmavs_gamspy.tables.header import Headings
from cmavs_gamspy.tables.parse_context import ParseContext
from cmavs_gamspy.tables.schema import load_schema
from cmavs_gamspy.tables.table_reader import read_table

DAY = date(2027, 3, 14)
TABLES = {
    "jobs": {
        "job": "0045",
        "description": 'Größe, 6"',
        "priority": 3,
        "value": 2.5,
        "duration": 4,
        "mandatory": True,
    },
    "shops": {"shop": "1E3", "description": "Café; aft", "workforce": 3},
    "job_shops": {"job": "NO", "shop": "91E", "workers": 3},
    "conditions": {"condition": "NA", "initial": "active", "daily_cost": 0.5},
    "condition_shops": {"condition": "C", "shop": "S", "setup_workers": 3, "takedown_workers": 0},
    "job_conditions": {"job": "J", "condition": "C", "state": "inactive"},
    "exclusions": {"condition": "C", "excludes": "D"},
    "prerequisites": {"job": "J", "predecessor": "K", "type": "SS", "min_lag": -3},
    "shop_days": {"shop": "S", "from_day": 1, "to_day": 3, "workforce": 0},
    "requirements": {
        "requirement": "12:30",
        "description": "Öl",
        "shop": "S",
        "elapsed_hours": 2.5,
    },
    "mafs": {"job": "J", "description": "Öl", "priority": 3, "mandatory": True, "deadline": DAY},
    "history": {"requirement": "0045", "last_done": DAY},
    "progress": {"job": "J", "actual_start": DAY, "remaining": 3},
}


def text(rows, delimiter=",", **how):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=delimiter, **how).writerows(rows)
    return buffer.getvalue()


def retyped(kind, spell, delimiter=","):
    return lambda rows: text(
        [[spell(c) if type(c) is kind else c for c in r] for r in rows], delimiter
    )


def encoded(encoding):
    return lambda rows: text(rows).encode(encoding)


def workbook(rows):
    book, buffer = Workbook(), io.BytesIO()
    book.active.append(["Notes, on a sheet of their own"])
    sheet = book.create_sheet()
    for row in [["A title"], [], *rows]:
        sheet.append([None, *(datetime(2027, 3, 14, 8) if c == DAY else c for c in row)])
    book.save(buffer)
    return buffer.getvalue()


FORMS = {
    **{name: encoded(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252")},
    "semicolons": lambda rows: text(rows, ";"),
    "tabs": lambda rows: text(rows, "\t"),
    "sep line": lambda rows: "sep=;\r\n" + text(rows, ";"),
    "all quoted": lambda rows: text(rows, quoting=csv.QUOTE_ALL),
    "old Mac line ends": lambda rows: text(rows, lineterminator="\r"),
    "decimal commas": retyped(float, lambda n: str(n).replace(".", ","), ";"),
    "title": lambda rows: text([["USS Example, spring"], [], *rows]),
    "empty rows": lambda rows: text([rows[0], [""] * 5, rows[1], [], [" "]]),
    "spare columns": lambda rows: text([["", *rows[0], "Planner", ""], ["", *rows[1], "x", ""]]),
    "loud headings": lambda rows: text(
        [[f" {h.upper().replace('_', ' ')} " for h in rows[0]], rows[1]]
    ),
    "stray spaces": retyped(str, lambda word: f" {word}\u00a0"),
    "3.0": retyped(int, lambda n: f"{n}.0"),
    **{word: retyped(bool, lambda _, word=word: word) for word in ("Yes", "Y", "TRUE", "X")},
    **{
        word: retyped(date, lambda _, word=word: word)
        for word in (
            "3/14/2027",
            "14.03.27",
            "14-Mar-27",
            "March 14, 2027",
            "46460",
            "2027-03-14 00:00:00",
        )
    },
    "workbook": workbook,
}


def read(tmp_path, table, data, **settings):
    (tmp_path / "table").write_bytes(data if isinstance(data, bytes) else data.encode())
    context = ParseContext(**settings)
    rows = read_table(tmp_path / "table", load_schema(table), context)
    context.raise_faults()
    return [{name: row[name] for name in row.given} for row in rows]


@pytest.mark.parametrize("form", FORMS)
def test_a_form_reads_as_the_clean_file_does(tmp_path, form):
    for table, row in TABLES.items():
        assert read(tmp_path, table, FORMS[form]([list(row), list(row.values())])) == [row], table


@pytest.mark.parametrize(
    ("table", "data", "message", "setting", "value"),
    [
        (
            "history",
            "requirement,last_done\nR,03/04/2027",
            "--date-order mdy",
            {"date_order": "dmy"},
            date(2027, 4, 3),
        ),
        (
            "mafs",
            "job;description;value\nJ;d;1.250",
            "--decimal-mark point",
            {"decimal_mark": "comma"},
            1250,
        ),
    ],
)
def test_an_ambiguous_form_names_the_setting_that_settles_it(
    tmp_path, table, data, message, setting, value
):
    with pytest.raises(InputError, match=message):
        read(tmp_path, table, data)
    assert value in read(tmp_path, table, data, **setting)[0].values()


@pytest.mark.parametrize("table", TABLES)
def test_a_misspelt_column_is_pointed_out_and_is_a_fault_only_if_it_is_needed(tmp_path, table):
    *names, last = TABLES[table]
    schema, context = load_schema(table), ParseContext()
    rows = [[*names, last[:2] + last[3:]], TABLES[table].values()]
    (tmp_path / "table").write_text(text(rows), "utf-8")
    read_table(tmp_path / "table", schema, context)
    told = " ".join(each.message for each in context.faults or context.notes)
    assert last in told
    assert bool(context.faults) == bool(Headings(schema).lacking(names))


def sheet_of(*rows, change=lambda sheet: None):
    book, buffer = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(buffer)
    return buffer.getvalue()


def test_a_workbook_is_read_as_excel_shows_it(tmp_path):
    def change(sheet):
        sheet["A2"].number_format = "0000"
        sheet.merge_cells("A2:A3")

    data = sheet_of(["job", "shop", "workers"], [45, 31, 2], [None, "B", 1], change=change)
    rows = read(tmp_path, "job_shops", data)
    assert [(row["job"], row["shop"]) for row in rows] == [("0045", "31"), ("0045", "B")]


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("=1+1", "not been worked out"),
        ("#REF!", "Excel's errors"),
        (DAY, "format the cell as Text"),
    ],
)
def test_a_cell_that_excel_has_spoilt_is_not_guessed_at(tmp_path, cell, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, "shops", sheet_of(["shop", "description", "workforce"], ["S", cell, 1]))
