"""The MAFs that a case was built without, because they matched no entry."""

import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ...cases.destination import side_file
from ...database.building.unmatched_mafs import NEW_JOB, UNMATCHED
from ...domain.errors import InputError
from ...domain.phrases import count, listed, titled
from .folder import WorkFolder, runs_home
from .typed_table import TypedTable, typed_file

RECORD = "build.json"
BETWEEN_CODES = re.compile(r" and [\d,]+ more$|, | and ")


def build_files(folder: WorkFolder, name: str) -> list[Path]:
    """The case's questions, and the record of how it was built. Neither need exist."""
    questions = side_file(folder.path(name), UNMATCHED)
    return [folder.path(questions), folder.path(runs_home(name) / RECORD)]


def unanswered_mafs(case: Path) -> dict[str, str]:
    """Each one's description, by its code."""
    return {code: row.get("description", "") for row in _rows(case) for code in codes_asked(row)}


def answered_mafs(case: Path) -> list[str]:
    """Those whose answer is given, but whose job has not been added yet."""
    return [row.get("job", "") for row in _rows(case) if any(map(row.get, ("entry", *NEW_JOB)))]


def _rows(case: Path) -> list[Mapping[str, str]]:
    with suppress(InputError, OSError):
        return [*typed_file(side_file(case, UNMATCHED), "unmatched").rows.values()]
    return []


def edited_questions(table: TypedTable, edits: Mapping[int, Mapping[str, str]]) -> bytes | None:
    """The file goes with its last question."""
    is_done = all(edits.get(line) == {} for line in table.rows)
    return None if is_done else table.edited(edits)


def codes_asked(row: Mapping[str, str]) -> list[str]:
    """One question is about all the MAFs that are worded the same."""
    return [*filter(None, (row.get("job"), *BETWEEN_CODES.split(row.get("also", ""))))]


def unanswered_words(case: Path) -> str:
    """One sentence for a banner. It is empty if every MAF is in the case."""
    if not (mafs := unanswered_mafs(case)):
        return ""
    which = listed((titled(code, wording[:60]) for code, wording in mafs.items()), 3)
    return f"Not in this case until answered: {count(len(mafs), 'MAF')} ({which})."
