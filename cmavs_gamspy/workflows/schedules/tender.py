"""`tender`."""

from dataclasses import replace
from pathlib import Path

from ...domain.errors import input_error
from ...domain.tender import Tender, tender_of
from ...results.tender_files import tender_files
from ...tables.writing.writer import write_output
from ..monitor import Monitor, Run, Step
from ..options import PathName
from ..public_call import public
from .other_boats import ResultSources, read_boats


@public
def tender(
    results: ResultSources, *, out: PathName | None = None, monitor: Monitor | None = None
) -> Tender:
    """Adds up what the boats book of the shops that they share. Each result is one boat's."""
    run = Run(monitor)
    with run.reading() as context:
        if not (boats := read_boats(results, context)):
            raise input_error("RESULT", "is missing. Name the result of each boat.")
    found = tender_of(boats)
    if out is None:
        return found
    run.begin(Step.WRITING)
    return replace(found, written=write_output(Path(out), tender_files(found)))
