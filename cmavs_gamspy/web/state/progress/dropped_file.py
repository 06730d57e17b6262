"""A table or a Project file that is dropped on the grid of progress, before it is taken in."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from ....domain.case import code_key
from ....domain.errors import input_error
from ....domain.phrases import count, listed
from ....msproject.plan_of_case import PlanOfCase
from ....msproject.xml_document import is_project_file
from ....tables.parse_context import closest
from ....tables.values.cells import cell_text
from ....workflows.schedules.entered_progress import COLUMNS, Cells, EnteredProgress
from ..typed_table import typed_file
from .clashes import HEADINGS, Clash
from .entries import project_in
from .marks import NO_PROGRESS
from .sheet import ProgressSheet
from .standing import Standing

# The grid's other columns come back with a sheet that was copied from it.
GRID_HEADINGS = {"description", "planned", "mark", "shop", ""}
LIKELY_THE_SAME, MOST_NAMED = 85, 12


@dataclass(frozen=True)
class DroppedFile:
    """`rows` are its progress as of the status `day`, and `lines` say what it holds.

    A table's rows become typed ones. A Project file stays beneath what is typed, as it also has
    conditions and edits.
    """

    name: str
    is_project: bool
    day: int
    rows: Cells
    clashes: list[Clash]
    lines: list[str]
    seen: Standing


def read_dropped(sheet: ProgressSheet, name: str, date_order: str | None = None) -> DroppedFile:
    now, path = sheet.current(), sheet.session.folder.path(name)
    if is_project := is_project_file(path):
        day, rows, lines = _of_project(path, now, keeps_day=sheet.close_out)
    else:
        day, (rows, lines) = now.day, _of_table(path, sheet, now, date_order)
        if not rows:
            raise input_error(path.name, " ".join(["has no progress for this case.", *lines]))
    lines.insert(0, f"It has progress for {count(len(rows), 'job')}.")
    clashes = now.clashes(rows)
    return DroppedFile(name, is_project, day, rows, clashes, lines, now)


def _of_project(path: Path, now: Standing, keeps_day: bool) -> tuple[int, Cells, list[str]]:
    entries, project, names = now.entries, project_in(path), now.names
    day, lines, own = now.day, [], PlanOfCase(project, now.case).status_day
    if own is not None and own != day and not keeps_day:
        # A file that was only edited still has the status date of the last update.
        if own in entries.days and own > entries.since:
            day = own
            told = f"Its status date, {names.day(own)}, takes the place of {names.day(now.day)}."
            lines.append(told)
        else:
            told = f"Its status date is {names.day(own)}. The status date here stays"
            lines.append(f"{told} {names.day(day)}, which you can change afterwards.")
    found = Standing(entries, day, EnteredProgress({}, project))
    if entries.choices.project:
        lines.append(f"It takes the place of {Path(entries.choices.project).name}.")
    return day, found.filed, [*lines, *(f"{path.name}: {x}" for x in found.outcome.remarks)]


def _of_table(
    path: Path, sheet: ProgressSheet, now: Standing, date_order: str | None
) -> tuple[Cells, list[str]]:
    table, case = typed_file(path, "progress"), now.case
    present = {name for name, column in table.columns.items() if column.position is not None}
    if table.data and ("job" not in present or present.isdisjoint(COLUMNS)):
        told = f"needs a column headed Job, and any of {listed(HEADINGS.values(), last='or')}."
        raise input_error(path.name, f"{told} Give it those headings, and drop it again.")
    steps = {code_key(code): found for code, found in case.packages.items()}
    jobs = {code_key(code): code for code in case.job}
    given: dict[str, dict[str, str]] = {}
    unknown, packages, repeated = list[str](), list[str](), list[str]()
    for row in table.rows.values():
        # As in the grid, a blank row says nothing.
        if not (cells := {name: row[name] for name in COLUMNS if row.get(name)}):
            continue
        key = code_key(code := row.get("job", ""))
        if key in jobs or (key in steps and cells.keys() <= {"status", "remark"}):
            for job in [jobs[key]] if key in jobs else steps[key]:
                repeated += [job] * (job in given)
                given[job] = given.get(job, {}) | cells
        elif key in steps:
            packages.append(code)
        else:
            like = closest(code, case.job, LIKELY_THE_SAME) if len(unknown) < MOST_NAMED else None
            unknown.append((code or "(no job)") + f" (is it {like}?)" * bool(like))
    unit = cell_text(table.columns["remaining"].heading).casefold()
    if any(word in unit for word in ("hour", "hrs", "(h)", "week", "wk")):
        told = f"gives the work that is left in other units than days ({unit})."
        raise input_error(path.name, f"{told} Give it in working days, and drop it again.")
    stored = sheet.as_stored(given, {}, now.without_typing(), now.context, date_order)
    unread = [
        column.heading
        for name, column in table.columns.items()
        if name.startswith("own_") and column.heading.casefold() not in GRID_HEADINGS
    ]
    lists = (
        (unknown, "Left out, as the case has no such job"),
        (packages, "Left out, as a package's dates go on the rows of its steps"),
        (repeated, "Listed more than once, so the later row counts where they differ"),
        (unread, f"Not read, as only {listed(HEADINGS.values())} are progress"),
    )
    rows = {job: {name: text for name, text in row.items() if text} for job, row in stored.items()}
    return rows, [f"{words}: {listed(found)}." for found, words in lists if found]


def take_dropped(sheet: ProgressSheet, dropped: DroppedFile, from_file: Collection[str]) -> None:
    """Where the two clash, the typed row stays, unless its job is among those `from_file`."""
    entries, cells = dropped.seen.entries, {}
    clashing = {clash.job for clash in dropped.clashes}
    for job, row in dropped.rows.items():
        if job in clashing and job in from_file:
            cells[job] = NO_PROGRESS | ({"remark": ""} if "remark" in row else {})
        if not dropped.is_project and (job not in clashing or job in from_file):
            cells[job] = {**cells.get(job, {}), **row}
        elif not dropped.is_project and "remark" in row.keys() - entries.typed[job].keys():
            cells[job] = {"remark": row["remark"]}
    label = f"Fill in progress from {Path(dropped.name).name}"
    if dropped.is_project:
        entries.save(label, cells, sheet.day_to_keep(entries, dropped.day), dropped.name)
    else:
        sheet.save(label, cells, dropped.seen)
