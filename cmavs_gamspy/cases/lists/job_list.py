"""A list of jobs as a case, whose workforces and length are still to be chosen."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from ...domain.case import MOST_DAYS, Case, code_key
from ...domain.errors import Place
from ...domain.reconciliation import Reconciliation
from ...tables.mappings.exports import Export, ExportTable
from ...tables.parse_context import ParseContext
from ...tables.schema import load_schema
from ...tables.table_reader import Row
from ..from_rows import assemble_case, calendar_of
from ..package_order import in_row_order, note_odd_packages
from ..to_rows import TABLES
from ..work_from_rows import Work, work_of
from .case_tables import CaseTables
from .first_day import first_date
from .job_rows import fields_of, shop_rows, with_working_days
from .links import LinkReader, Network, PassedOn, without_groups
from .list_rows import ListRows, why_no_work
from .packages import package_of, steps_by_package
from .passed_dates import pass_dates_on

DEFAULT_PRIORITY = 3


@dataclass(frozen=True)
class JobList:
    """`headings` has the meaning of each heading that was known unaided, and `sizes` each shop's
    largest crew. `unranked` jobs gave no priority. `ordered` packages were linked in row order.
    """

    case: Case
    headings: dict[str, str]
    sizes: dict[str, float]
    unranked: int
    ordered: list[str]
    reconciliation: Reconciliation


def read_job_list(export: Export, settings: dict[str, Any], context: ParseContext) -> JobList:
    """The case has the most days and workers that a case may have."""
    schema = load_schema("job_list")
    opened = export.open(schema, context)
    start = settings.get("start_date") or first_date(export, opened, schema, context, date.today())
    settings = {"name": export.path.stem, **settings, "start_date": start, "days": MOST_DAYS}
    context.calendar = calendar_of(settings)
    table = export.read(opened, schema, context)
    context.raise_faults()
    listing = _Listing(table, export.may_have_skipped, context)
    names = dict.fromkeys(TABLES, table.name)
    case = assemble_case(settings, listing.tables.checked(context), names, context)
    steps = {key: [[code] for code in codes] for key, codes in listing.packages.items()}
    case, ordered = in_row_order(case, {code: steps[code_key(code)] for code in case.packages})
    note_odd_packages(case, Place(table.name), context)
    sizes: dict[str, float] = defaultdict(int)
    for work in listing.work.values():
        for shop, workers in work.crews.items():
            sizes[shop] = max(sizes[shop], workers, work.sizes.get(shop, 0))
    unread = schema["properties"].keys() - {name for row in table.rows for name in row.given}
    hours = [
        work.hours(code, case.job[code].description, case.hours_per_day)
        for code, work in listing.work.items()
    ]
    return JobList(
        case,
        {heading: name for heading, name in table.read_as.items() if name not in unread},
        sizes,
        listing.unranked,
        ordered,
        table.reconciliation(listing.jobs, context, hours=hours),
    )


class _Listing:
    """Lays a list's jobs out as `tables`, with all that its other rows pass on to them.

    `jobs` and `work` are by code, and `packages` has the codes of each one's steps, by its key.
    """

    def __init__(
        self, table: ExportTable, was_skipped: Callable[[str], bool], context: ParseContext
    ) -> None:
        self.context = context
        self.tables = CaseTables()
        self.alone = {code_key(row["shop"]) for row in table.rows if row["shop"]}
        listed = ListRows(table, context)
        self.packages = steps_by_package(listed.work)
        self.work = {code: self._work(rows) for code, rows in listed.work.items()}
        network = Network(
            {code_key(code): work.duration for code, work in self.work.items()},
            listed.summaries,
            {key: [*map(code_key, codes)] for key, codes in self.packages.items()},
            listed.points,
        )
        rows = {code_key(each[0]["job"]): each for each in listed.work.values()} | listed.others
        links = [*LinkReader(rows, listed.codes, network, was_skipped, context).links()]
        passed = PassedOn(without_groups(links, network.groups), network.points, context)
        fields = {key: fields_of(each, context) for key, each in rows.items()}
        pass_dates_on(fields, network, passed.removed, context.calendar)
        self.jobs = listed.work
        self.unranked = sum("priority" not in fields[code_key(code)] for code in self.jobs)
        for code, each in self.jobs.items():
            own = {
                "priority": DEFAULT_PRIORITY,
                **fields[code_key(code)],
                "package": package_of(each),
            }
            self.tables.add_job(code, each, own, self.work[code])
        codes = {code_key(code): code for code in self.jobs}
        for job, before, kind, least, most, place in passed.links():
            lags: dict[str, Any] = {"type": kind, "min_lag": least, "max_lag": most}
            self.tables.add(
                "prerequisites", place, job=codes[job], predecessor=codes[before], **lags
            )

    def _work(self, rows: Sequence[Row]) -> Work:
        by_shop = [
            (shop and self.tables.shop(shop, row.place()), row)
            for each in rows
            if not why_no_work([each])
            for shop, row in shop_rows(
                with_working_days(each, self.context), self.alone, self.context
            )
        ]
        return work_of(by_shop, self.context)
