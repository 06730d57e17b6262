"""What the folder around a schedule says of it, if GAMS wrote it there."""

from dataclasses import replace
from pathlib import Path

from ...cases.differences import differences
from ...cases.first_gams_export import first_layout_differences
from ...cases.gams_tables import read_gams_tables
from ...domain.case import Case, Overrides
from ...domain.errors import InputError, Place, input_error
from ...domain.findings.notes import Caveat, Note, RunDataDiffer
from ...domain.gams_folder import (
    GAMS_TABLES,
    LISTING,
    MODEL,
    NO_RESULT,
    OWN_EQUATIONS,
    RUN_SCHEDULE,
)
from ...domain.names import Names
from ...results.gams_status import read_run_status
from ...results.wording.notes import note_words
from ...tables.parse_context import ParseContext
from ..cases.load_case import paths_among
from ..options import make_overrides


def is_gams_schedule(source: object) -> bool:
    return any(
        path.name == RUN_SCHEDULE and path.with_name(MODEL).is_file()
        for path in paths_among(source)
    )


def length_of_run(schedule: Path, case: Case) -> Overrides:
    """Raises if the last run there found no schedule."""
    if schedule.is_file() and schedule.read_bytes().startswith(
        (NO_RESULT.encode(), b"No schedule")
    ):
        listing = schedule.with_name(LISTING)
        raise input_error(schedule, f"holds no schedule, as the last run found none. See {listing}")
    ran = read_run_status(schedule.parent)
    return make_overrides(ran.days if ran and ran.days != case.days else None)


def compare_with_run(folder: Path, case: Case, context: ParseContext) -> list[Note]:
    """Also tells `context`, which is heard even if the schedule is then refused."""
    notes: list[Note] = [Caveat.OWN_EQUATIONS] * (folder / OWN_EQUATIONS).exists()
    try:
        if (folder / GAMS_TABLES["jobs"].file).exists():
            theirs = read_gams_tables(folder, ParseContext())
            changes = differences(case, replace(theirs, days=case.days))
        else:
            changes = first_layout_differences(folder, case, ParseContext())
    except InputError as error:
        context.note(
            Place(str(folder)), f"its data cannot be compared with the case: {error.faults[0]}"
        )
        return notes
    if not changes:
        return notes
    note = RunDataDiffer(str(folder), tuple(changes))
    context.note(
        Place(str(folder / RUN_SCHEDULE)), note_words(note, Names(case), context.front_end)
    )
    return [note, *notes]
