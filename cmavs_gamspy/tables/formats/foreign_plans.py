"""Files of scheduling programs that cmavs cannot read unaided, and how to get one that it can."""

from pathlib import Path

from ...domain.errors import InputError, input_error

SAVE_AS = "In Project, choose File, Save As, XML Format."
PROJECT = f"is in Project's own format, which cmavs cannot read by itself. {SAVE_AS}"
EXPORT_FROM_P6 = (
    "In P6, choose File, Export, Microsoft Project XML; or export the activities as a spreadsheet, "
    "which can be imported as a list."
)
PRIMAVERA = f"is a Primavera file, which cmavs cannot read by itself. {EXPORT_FROM_P6}"
EXPORT = "is a file of {0}, which cmavs cannot read. In {0}, export it as Microsoft Project XML."
MPX = f"is in the old MPX format, which cmavs cannot read. Open it in Project. {SAVE_AS}"
BY_SUFFIX = {
    ".mpp": PROJECT,
    ".mpt": PROJECT,
    ".mpx": MPX,
    ".xer": PRIMAVERA,
    ".pmxml": PRIMAVERA,
    ".pp": EXPORT.format("Powerproject"),
    ".gan": EXPORT.format("GanttProject"),
    ".pod": EXPORT.format("ProjectLibre"),
}
BY_BEGINNING = {b"ERMHDR\t": PRIMAVERA, b"MPX,Microsoft": MPX, b"MPX;Microsoft": MPX}


def foreign_plan_error(path: Path, name: str, data: bytes) -> InputError | None:
    by_content = (told for start, told in BY_BEGINNING.items() if data.startswith(start))
    told = next(by_content, None)
    # XML that was saved under another program's suffix is still XML.
    if not told and b"schemas.microsoft.com/project" not in data[:400]:
        told = BY_SUFFIX.get(path.suffix.lower())
    return input_error(name, told) if told else None
