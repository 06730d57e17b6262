"""A boat's list of maintenance action forms, with the rows of each gathered."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...cases.code_lookup import unique_rows
from ...cases.work_from_rows import are_operations, gives_length, summed_fields
from ...domain.case import code_key
from ...tables.mappings.exports import Export
from ...tables.parse_context import ParseContext
from ...tables.schema import load_schema
from ...tables.table_reader import Row

# The columns that give a day, and the day that stands for a date that is not worked.
DAY_COLUMNS = {"earliest": "next", "deadline": "previous", "finish_by": "previous", "pin": "exact"}


@dataclass(frozen=True)
class Maf:
    """`row` speaks for the whole form. `work` are its rows, if each gives its own time and crew."""

    row: Row
    work: Sequence[Row]
    carried: bool = False


def read_mafs(export: Export, context: ParseContext) -> list[Maf]:
    schema, by_job = load_schema("mafs"), defaultdict(list)
    for row in export.rows(export.open(schema, context), schema, context):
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


def _gives_work(row: Row) -> bool:
    crewed = row["shop"] and not row.given.isdisjoint(("workers", "man_hours"))
    return bool(row.is_valid and crewed and gives_length(row))
