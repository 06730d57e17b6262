"""The sentences for what became of a file's rows and man-hours."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...domain.errors import Place
from ...domain.phrases import count, figure, listed, titled
from ...domain.reconciliation import GapCause, JobHours, LeftOut, Reconciliation

GAPS_TITLE = "Where the man-hours booked differ from the file's:"
MOST_NAMED = 6
MOST_SHEETS = 60
ALL = 10**9
LEFT_OUT = {
    LeftOut.HEADINGS: "a row of column headings, units or rules",
    LeftOut.TOTALS: "a total",
    LeftOut.SIGNATURES: "part of a signature block",
    LeftOut.SKIPPED: "unwanted",
    LeftOut.NOTHING_READ: "blank in every column that is read",
    LeftOut.HEADING: "a heading, or a code with no work",
    LeftOut.SUMMARY: "a summary, whose links go to the rows under it",
    LeftOut.MILESTONE: "a milestone, which passes its links and dates on",
    LeftOut.NO_HOURS: "having 0 man-hours and no duration",
    LeftOut.WAIT: "a wait with no crew, which became an elapsed lag",
    LeftOut.INACTIVE: "inactive, a level of effort, or a task of another plan",
    LeftOut.CONDITION: "a step of a ship condition",
    LeftOut.UNMATCHED: "matching no single entry",
}
CAUSES = {
    GapCause.WHOLE_DAYS: "its time is rounded up to whole days",
    GapCause.LARGEST_CREW: "a shop's largest crew is booked for all its rows",
    GapCause.WHOLE_WORKERS: "its crew is rounded up to whole workers",
    GapCause.WORKERS_AND_TIME: "its workers and its time do not multiply to its man-hours",
    GapCause.DAYS_AND_HOURS: "its elapsed hours do not fit in its days",
    GapCause.UNTIMED_ROW: "one of a shop's rows has no time of its own",
    GapCause.ASSUMED_CREW: "a shop with no workers given has an assumed crew",
    GapCause.NO_SHOP: "work with no shop is not booked",
    GapCause.SMALL_SHARE: "a share of a worker is kept to three decimals",
    GapCause.OVERTIME: "overtime is not booked",
    GapCause.OTHER_CALENDAR: "its crew is booked for the case's days and hours, and not its own",
    GapCause.ENTRY: "it has the crews of its entry in the database",
}


def summary_lines(
    found: Reconciliation, most: int = MOST_NAMED, noun: str = "line"
) -> Iterator[str]:
    """Names at `most` so many sheets, jobs or lines in each sentence, and calls a line `noun`."""
    sheets = f" on {count(len(found.sheets), 'sheet')}" * (len(found.sheets) > 1)
    merged = sum(len(rows) - 1 for rows in found.merged.values())
    yield (
        f"{count(found.rows, 'row')} read{sheets}: {count(len(found.made), *found.nouns)} made, "
        f"{count(merged, 'row')} merged, {len(found.left_out):,} left out."
    )
    if found.other_sheets:
        others = listed(found.other_sheets, max(most, MOST_SHEETS))
        read = f"Only the sheet {found.sheets[0]} is read. " if len(found.sheets) == 1 else ""
        yield f"{read}Sheets not read: {others}."
    if merged:
        each = (f"{code} ({_lines(rows, most, noun)})" for code, rows in found.merged.items())
        yield f"Merged, as they share a code: {listed(each, most)}."
    by_reason = defaultdict(list)
    for place, why in found.left_out.items():
        by_reason[why].append(place)
    for why, places in by_reason.items():
        where = _lines(places, most, noun, by_sheet=len(found.sheets) > 1)
        rows = count(len(places), "row") + ", each" * (len(places) > 1)
        yield f"Left out {rows} as {LEFT_OUT[why]}: {where}."
    yield from _hours_lines(found)


def _lines(places: Sequence[Place], most: int, noun: str, by_sheet: bool = False) -> str:
    by_file = defaultdict(list)
    for place in places:
        by_file[place.file].append(place)
    if by_sheet or len(by_file) > 1:
        each = [
            f"{file.partition(' sheet ')[2]} {_lines(x, most, noun)}" for file, x in by_file.items()
        ]
        shown = each[: max(most // 2, 1)]
        more = [f"and on {count(len(each) - len(shown), 'more sheet')}"] * (shown != each)
        return "; ".join([*shown, *more])
    if places[0].line is None:
        return listed((place.field for place in places), most)
    return f"{noun}{'s' * (len(places) > 1)} {listed((str(place.line) for place in places), most)}"


def _hours_lines(found: Reconciliation) -> Iterator[str]:
    unstated = [job for job in found.hours if job.in_file is None]
    if len(unstated) < len(found.hours):
        in_file, booked = found.hours_in_file, found.hours_booked
        gap = round(100 * (booked - in_file) / in_file, 1) if in_file else 0
        change = f" ({figure(abs(gap), 1)}% {'more' if gap > 0 else 'fewer'})" if gap else ""
        rows = " of the rows kept" * bool(found.left_out)
        both = f"{figure(in_file, 1)} in the file, {figure(booked, 1)} booked"
        yield f"Man-hours{rows}: {both}{change}."
    if unstated:
        booked = sum(job.booked for job in unstated)
        assumed = (
            f"On assumed crews or times, {figure(booked, 1)} are booked"
            if booked
            else "None are booked"
        )
        yield f"The file gives no man-hours for {count(len(unstated), *found.nouns)}. {assumed}."


def gap_lines(found: Reconciliation) -> Iterator[str]:
    """The largest gap first."""
    gaps = sorted((x for x in found.hours if x.needs_explaining), key=lambda x: -abs(x.gap))
    return map(_gap_words, gaps)


def _gap_words(job: JobHours) -> str:
    causes = listed(words for cause, words in CAUSES.items() if cause in job.causes)
    hours = f"{figure(job.in_file or 0, 2)} in the file, {figure(job.booked, 2)} booked"
    return f"{titled(job.job, job.description[:80])}: {hours}{causes and ', as '}{causes}."


def reconciliation_lines(found: Reconciliation | None) -> list[str]:
    """In one short list, for a dialog."""
    if found is None:
        return []
    gaps = [f"Man-hours of {line}" for line in gap_lines(found)]
    more = [f"The man-hours of {len(gaps) - MOST_NAMED:,} more differ too."]
    return [*summary_lines(found, noun="row"), *gaps[:MOST_NAMED], *more * (len(gaps) > MOST_NAMED)]


def full_text(found: Reconciliation, file: str) -> str:
    lines = [f"Reconciliation of {file}:", *(f"  {x}" for x in summary_lines(found, ALL))]
    if gaps := [f"  {line}" for line in gap_lines(found)]:
        lines += [GAPS_TITLE, *gaps]
    return "\n".join([*lines, ""])
