"""The MAFs that a case was built without, because they matched no entry."""

from contextlib import suppress
from pathlib import Path

from ...database.building.unmatched_mafs import UNMATCHED
from ...domain.errors import InputError
from .typed_table import typed_file


def unanswered_mafs(case: Path) -> dict[str, str]:
    """Each one's description, by its code."""
    with suppress(InputError, OSError):
        rows = typed_file(case / UNMATCHED, "unmatched").rows.values() if case.is_dir() else ()
        return {row.get("job", ""): row.get("description", "") for row in rows}
    return {}
