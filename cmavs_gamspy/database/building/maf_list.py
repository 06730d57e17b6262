"""A boat's list of maintenance action forms, with the rows of each gathered."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...cases.code_lookup import unique_rows
from ...cases.work_from_rows import Work, are_operations, gives_length, summed_fields
from ...domain.case import Case, code_key
from ...domain.errors import Place
from ...domain.reconciliation import GapCause, JobHours, LeftOut, Reconciliation
from ...tables.mappings.exports import ExportTable
from ...tables.parse_context import ParseContext
from ...tables.schema import defaults, load_schema
from ...tables.table_reader import Row
from ...tables.values.cells import CellReader

# The columns that give a day, and the day that stands for a date that is not worked.
DAY_COLUMNS = {"earliest": "next", "deadline": "previous", "finish_by": "previous", "pin": "exact"}
OWN_CREW = frozenset({"shop", "workers", "elapsed_hours", "man_hours"})


@dataclass(frozen=True)
class Maf:
    """`row` speaks for the whole form. `work` are its rows, if each gives its own time and crew."""

    row: Row
    work: Sequence[Row]
    carried: bool = False


class _KeptRow(Row):
    """It is no longer in any file, so it goes by its MAF."""

    def place(self, column: str = "") -> Place:
        return Place(self.file, field=column.replace("_", " "))


def read_mafs(table: ExportTable, context: ParseContext) -> list[Maf]:
    by_job = defaultdict(list)
    for row in table.rows:
        by_job[code_key(row["job"] or "")].append(row)
    mafs = []
    for rows in by_job.values():
        if all(map(_gives_work, rows)) and rows[0]["job"]:
            by_shop = [(code_key(row["shop"]), row) for row in rows]
            values = {name: row[name] for row in reversed(rows) for name in row.given}
            values |= summed_fields(by_shop) if are_operations(by_shop) else {}
            given = frozenset(values) - ({"duration"} if rows[1:] else set())
            mafs.append(
                Maf(replace(rows[0], values={**rows[0].values, **values}, given=given), rows)
            )
        else:
            mafs += [Maf(row, ()) for row in unique_rows(rows, context, "job")]
    for row in (maf.row for maf in mafs):
        if row.is_valid and not (row["description"] or row["requirement"]):
            context.fault(row.place("description"), "is blank. Say what the work is.")
    return mafs


def maf_cells(maf: Maf) -> dict[str, Any]:
    """What the MAF gives, but for its crew: once it is answered, it has its entry's."""
    return {name: maf.row[name] for name in sorted(maf.row.given - OWN_CREW)}


def maf_of_cells(cells: Mapping[str, Any], context: ParseContext) -> Maf:
    """Reads back `maf_cells`, in which a date may have become text."""
    schema, reader = load_schema("mafs"), CellReader(context, decimal_mark="point")
    name, values = f"MAF {cells.get('job')}", {}
    for column in cells.keys() & schema["properties"].keys():
        try:
            values[column] = reader.read(cells[column], schema["properties"][column])
        except ValueError as error:
            context.fault(Place(name), str(error))
    return Maf(_KeptRow(name, 0, defaults(schema) | values, frozenset(values), True), ())


def reconciled_mafs(
    table: ExportTable,
    own_work: Mapping[str, Work],
    unmatched: Collection[str],
    case: Case,
    context: ParseContext,
) -> Reconciliation:
    """`own_work` is that of the MAFs that match no entry. Any other has its entry's crews."""
    made, hours, left_out = defaultdict(list), [], {*map(code_key, unmatched)}
    for row in table.rows:
        if code_key(row["job"]) in left_out:
            context.left_out[row.place()] = LeftOut.UNMATCHED
        else:
            made[row["job"]].append(row)
    for code, rows in made.items():
        wording, stated = (
            rows[0]["description"] or "",
            [x["man_hours"] for x in rows if x["man_hours"]],
        )
        if code in own_work:
            hours.append(own_work[code].hours(code, wording, case.hours_per_day))
        elif stated:
            steps = (x for x in case.jobs if code in (x.code, x.code.rpartition(".")[0]))
            booked = sum(sum(x.crews.values()) * x.duration for x in steps) * case.hours_per_day
            hours.append(JobHours(code, wording, sum(stated), booked, frozenset({GapCause.ENTRY})))
    return table.reconciliation(made, context, hours=hours)


def _gives_work(row: Row) -> bool:
    crewed = row["shop"] and not row.given.isdisjoint(("workers", "man_hours"))
    return bool(row.is_valid and crewed and gives_length(row))
