"""`to_frames`."""

import pandas as pd

from ...cases.frames import case_frames, frame_of
from ...domain.case import Case
from ...domain.findings.whatif import Comparison
from ...domain.result import Result
from ...results.schedule_tables import result_tables
from ...results.whatif_files import comparison_rows
from ..public_call import public


@public
def to_frames(source: Case | Result | Comparison) -> dict[str, pd.DataFrame]:
    """The tables of a case, a result or a comparison, by the names of their files."""
    if isinstance(source, Case):
        return case_frames(source)
    if isinstance(source, Comparison):
        return {"whatif": frame_of(comparison_rows(source))}
    frames = {name: frame_of(rows) for name, rows in result_tables(source).items()}
    dates = {"date", "start_date", "finish_date"}
    return {
        name: frame.astype(dict.fromkeys(dates.intersection(frame.columns), "datetime64[s]"))
        for name, frame in frames.items()
    }
