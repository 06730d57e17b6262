"""A case's settings as text that can be typed over."""

from collections.abc import Mapping
from typing import Any

from ...cases.find_tables import Source
from ...domain.cell_change import SETTINGS
from ...domain.errors import InputError, input_error
from ...tables.header import Headings
from ...tables.parse_context import ParseContext
from ...tables.schema import load_schema
from ...tables.values.cells import cell_text
from ...tables.yaml_files.reader import read_document
from ...tables.yaml_files.tree import Node
from .reading import workbench_context
from .typed_table import UNPRINTABLE

LABELS = {
    "start_date": "Arrival (start date)",
    "end_date": "Departure (end date)",
    "days": "Length in working days",
    "workdays": "Working week",
    "holidays": "Holidays",
    "name": "Title",
    "budget": "Budget",
    "priority_weights": "Priority weights",
    "cost_weight": "Cost weight",
    "delay_weight": "Delay weight",
    "late_weight": "Late weight",
    "hours_per_day": "Hours in a working day",
    "date_order": "Order of dates",
}
# The schema's own words for these are about the keys of a file.
MEANINGS = {
    "start_date": "Work starts on the first working day from this date. If blank, next Monday.",
    "end_date": "The last date for work, or an event. It stays when the calendar changes.",
    "days": "In place of a departure date.",
    "workdays": "The days on which anyone may work. A shop can have a shorter week of its own.",
    "holidays": "Dates on which nobody works, with commas between them.",
    "budget": "The most that the schedule may cost. No limit if blank.",
    "priority_weights": "What a job of each priority, 1 to 4, is worth, as in 8, 4, 2, 1. If "
    "blank, priority 2 is worth half of priority 1, 3 a third, and 4 a quarter.",
    "date_order": "How a date such as 1/6/2027 is read.",
}
LENGTHS = ("days", "end_date")


def typed_settings(source: Source) -> dict[str, tuple[str, str]]:
    """Each as it is typed, and its meaning."""
    headings = Headings(schema := load_schema(SETTINGS))
    typed = {
        headings.field(key.scalar): ", ".join(cell_text(n.scalar) for n in node.items or [node])
        for key, node in source.settings().pairs or ()
    }
    return {
        key: (typed.get(key, ""), MEANINGS.get(key) or schema["properties"][key]["description"])
        for key in LABELS
    }


def read_settings(
    texts: Mapping[str, str], source: Source, context: ParseContext, even_if_wrong: bool = False
) -> dict[str, Any]:
    """The values of the changed `texts`. A new length clears the end date, and the reverse."""
    values = {}
    for key, text in texts.items():
        try:
            values[key] = _value(key, text.strip(), context)
        except InputError:
            if not even_if_wrong:
                raise
            values[key] = UNPRINTABLE.sub("", text).strip()
    if not values.keys() & LENGTHS:
        return values
    typed, label = typed_settings(source), context.front_end.option("days")
    given = [key for key in LENGTHS if values.get(key)]
    if given[1:]:
        raise input_error(label, "is given, and so is the end date. Clear one of the two.")
    kept = [key for key in LENGTHS if key not in values and typed[key][0]]
    if not (given or kept or even_if_wrong):
        raise input_error(label, "is blank. Fill it in, or give the end date.")
    return values | dict.fromkeys(kept if given else ())


def _value(key: str, text: str, case_context: ParseContext) -> Any:
    """Reads one setting just as it would be read from the case's file."""
    context, schema = workbench_context(), load_schema(SETTINGS)
    context.date_order, context.decimal_mark = case_context.date_order, case_context.decimal_mark
    if schema["properties"][key]["type"] == "array":
        text = text.removeprefix("[").removesuffix("]")
    record = read_document(
        Node(1, pairs=[(Node(1, key), Node(1, text))]), SETTINGS, schema, context
    )
    if context.faults:
        raise input_error(context.front_end.option(key), context.faults[0].message)
    return record.get(key) if text else None
