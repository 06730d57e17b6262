"""What `db validate` looks for beyond the faults that stop every command."""

from collections.abc import Iterator

from ..domain.case import Job, Link
from ..domain.phrases import listed
from ..domain.time_lags import contradictory_loops
from ..tables.parse_context import ParseContext, quoted
from .matching import entries_by_wording, wording_key, wordings
from .reader import Database, prerequisites_of


def check_loops(database: Database, context: ParseContext) -> None:
    entries = {entry.code: entry for entry in database.items["jobs"].values()}
    jobs = {code: Job(code=code, duration=e.fields["duration"]) for code, e in entries.items()}
    links = [
        Link(job=code, predecessor=database.spelt("jobs", link.pop("entry")), **link)
        for code, entry in entries.items()
        for link in prerequisites_of(entry.fields)
    ]
    for loop in contradictory_loops(links, jobs):
        path = " -> ".join([loop[0].earlier, *(step.later for step in loop)])
        context.fault(
            entries[loop[0].link.job].fields.place("prerequisites"),
            f"the links of the loop {path} conflict. Delete one of them, or loosen a lag.",
        )
    context.raise_faults()


def warnings_of(database: Database) -> Iterator[str]:
    for shop in database.items["shops"].values():
        if "workforce" not in shop.fields:
            yield f"{shop.place}: the shop {shop.code} has no workforce."
    for key, entries in entries_by_wording(database).items():
        if len(entries) > 1:
            text = next(text for text in wordings(entries[0]) if wording_key(text) == key)
            codes = listed(entry.code for entry in entries)
            yield f"{quoted(text)} fits {codes}, so a MAF so worded will not match by itself."
