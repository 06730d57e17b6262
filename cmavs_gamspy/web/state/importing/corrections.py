"""Errors in a table's rows, each with its cell to correct and its row to leave out."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from ....domain.errors import Fault, Place
from ....domain.phrases import count, one_line
from ....tables.mappings.crew_rows import field_of
from ....tables.values.cells import cell_text
from .question import Control, Question, Section
from .table_match import TableMatch

MOST_ROWS_SHOWN = 15
# The case's own tables call these otherwise.
LIST_FIELDS = {"predecessor": "predecessors", "min_lag": "predecessors", "max_lag": "predecessors"}


def row_of(fault: Fault) -> Place:
    return Place(fault.place.file, fault.place.line)


def headings_of(match: TableMatch, place: Place) -> list[str]:
    """The file's own headings for the column that a message is about."""
    name, columns = place.field.removeprefix("column "), match.answers.columns
    of_crews = [heading for heading in columns if field_of(heading) == name]
    return of_crews or match.answers.fields().get(LIST_FIELDS.get(name, name), [])


def fault_words(match: TableMatch, fault: Fault) -> str:
    """With the row's number as Excel shows it, and the file's own heading."""
    if row_of(fault) not in match.layout.rows:
        is_of_sheet = match.titles[1:] or not fault.place.file.startswith(str(match.file.path))
        return f"{fault.place.file if is_of_sheet else match.file.path.name}: {fault.message}"
    where = ", ".join([match.layout.row_words(row_of(fault)), *headings_of(match, fault.place)])
    return f"{_capitalized(where)}: {fault.message}"


def correction_questions(match: TableMatch, faults: Sequence[Fault]) -> Iterator[Question]:
    """The rows that have been dealt with stay, so that a correction can be changed again."""
    by_row: dict[Place, list[Fault]] = defaultdict(list)
    for fault in (x for x in faults if row_of(x) in match.layout.rows):
        by_row[row_of(fault)].append(fault)
    dealt_with = {*match.left_out, *(place for place, _ in match.corrections)} - by_row.keys()
    shown = {*[*by_row][:MOST_ROWS_SHOWN]}
    shown.update([x for x in match.layout.rows if x in dealt_with][-MOST_ROWS_SHOWN:])
    if len(by_row) > 1:
        label = f"Leave out the {count(len(by_row), 'row')} with errors"
        yield _button(label, lambda _: match.left_out.update(by_row))
    if len(match.left_out) > 1:
        label = f"Put back the {count(len(match.left_out), 'row')} left out"
        yield _button(label, lambda _: match.left_out.clear())
    for place in (x for x in match.layout.rows if x in shown):
        yield from _row_questions(match, place, by_row.get(place, ()))


def _button(label: str, press: Callable[[object], None]) -> Question:
    return Question(Section.ERRORS, label, "", press, control=Control.BUTTON)


def _row_questions(match: TableMatch, place: Place, faults: Sequence[Fault]) -> Iterator[Question]:
    row, cells = match.layout.row_words(place), match.layout.rows[place]
    read = [x for x in cells if x in match.answers.columns and match.answers.columns[x].field]
    errors: dict[str, list[str]] = {x: [] for x in read if (place, x) in match.corrections}
    of_row = []
    for fault in faults:
        if headings := [x for x in headings_of(match, fault.place) if x in cells]:
            for heading in headings:
                errors.setdefault(heading, []).append(fault.message)
        else:
            of_row.append(fault.message)
    yield Question(
        Section.ERRORS,
        f"Leave out {row}",
        place in match.left_out,
        lambda is_out: (match.left_out.add if is_out else match.left_out.discard)(place),
        control=Control.TICK,
        hint=one_line(" | ".join(filter(None, (cell_text(cells[x]) for x in read))))[:120],
        error=" ".join(
            f"This row {message}" if message[0].islower() else message for message in of_row
        ),
    )
    for heading in () if place in match.left_out else (x for x in read if of_row or x in errors):
        was = cell_text(cells[heading])
        yield Question(
            Section.ERRORS,
            f"{_capitalized(row)}, {heading}",
            cell_text(match.cell(place, heading)),
            partial(match.corrections.__setitem__, (place, heading)),
            control=Control.TEXT,
            hint=f"The file has: {was or '(blank)'}" * ((place, heading) in match.corrections),
            error=" ".join(
                f"{heading} {x}" if x[0].islower() else x
                for x in dict.fromkeys(errors.get(heading, ()))
            ),
        )


def _capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]
