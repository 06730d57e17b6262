"""The answers that were given for earlier files, kept for the next file with such headings."""

import json
from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from ....domain.case import code_key
from ....domain.errors import InputError
from ....tables.mappings.mapping import SHEET_NAME, read_mapping
from ....tables.writing.writer import contents_of
from ..folder import MAPPINGS, WorkFolder
from ..history import put_contents
from ..reading import workbench_context
from .answers import PACKAGE, SUMMED, Answers, Meaning, meanings_of
from .kinds import Kind, schema_of

# A file is of the same system if it has this share of the columns that were read.
LEAST_SHARE = 0.6


@dataclass(frozen=True)
class SavedMatch:
    """A mapping, as the commands take, has no `kind`, and lists only the columns that it reads."""

    path: Path
    kind: str
    answers: Answers
    has_several_sheets: bool

    def suits(self, kind: Kind) -> bool:
        fields = {each.field for each in self.answers.columns.values()} - {""}
        return self.kind in (kind, "") and fields <= schema_of(kind)["properties"].keys()

    def fit(self, headings: Iterable[str]) -> tuple[int, int] | None:
        """The higher, the better. None if these headings are another system's."""
        keys, columns = {*map(code_key, headings)}, self.answers.columns
        read = [code_key(heading) in keys for heading in columns if columns[heading].field]
        if sum(read) < max(LEAST_SHARE * len(read), 1):
            return None
        known = sum(code_key(heading) in keys for heading in columns)
        return known, known - len(columns)


def saved_matches(folder: WorkFolder) -> list[SavedMatch]:
    """The newest first. One that is damaged is passed over."""
    found = []
    for path in folder.path(MAPPINGS).glob("*.*"):
        with suppress(OSError, ValueError, TypeError, KeyError, AttributeError, RecursionError):
            if read := {".json": _stored_match, ".yaml": _mapping_as_match}.get(path.suffix):
                found.append((path.stat().st_mtime_ns, read(path)))
    return [match for _, match in sorted(found, key=lambda each: -each[0])]


def best_match(
    matches: Iterable[SavedMatch], kind: Kind, headings: Collection[str]
) -> SavedMatch | None:
    fits = [(fit, x) for x in matches if x.suits(kind) and (fit := x.fit(headings))]
    return max(fits, key=lambda each: each[0])[1] if fits else None


def save_match(
    folder: WorkFolder, name: str, kind: Kind, answers: Answers, has_several_sheets: bool
) -> None:
    """It takes the place of a match only if that is of the very same headings."""
    record = {"format": 1, "kind": kind, "several_sheets": has_several_sheets, **asdict(answers)}
    data = json.dumps(record, indent=1).encode()
    keys = {*map(code_key, answers.columns)}
    for old in saved_matches(folder):
        if old.kind == kind and {*map(code_key, old.answers.columns)} == keys:
            put_contents({old.path: data}, contents_of([old.path]))
            return
    folder.keep(MAPPINGS, f"{name}.json", data)


def _stored_match(path: Path) -> SavedMatch:
    told = json.loads(path.read_bytes())

    def texts(record: Any) -> dict[str, str]:
        return {key: str(value) for key, value in record.items()}

    answers = Answers(
        {x: Meaning(str(a), int(b), str(c)) for x, (a, b, c) in told["columns"].items()},
        texts(told["units"]),
        {name: texts(each) for name, each in told["values"].items()},
        texts(told["defaults"]),
        {heading: dict(each) for heading, each in told["wanted"].items()},
        dict(told["marked"]),
        str(told["operations"]),
        str(told["date_order"]),
        str(told["decimal_mark"]),
        str(told["workdays"]),
        str(told["hours_per_day"]),
    )
    return SavedMatch(path, Kind(told["kind"]), answers, bool(told["several_sheets"]))


def _mapping_as_match(path: Path) -> SavedMatch:
    mapping = read_mapping(path, {}, workbench_context())
    fields = {name: [*each] for name, each in mapping.columns.items()}
    fields = {name: each for name, each in fields.items() if each != [SHEET_NAME]}
    is_packaged = "package" in fields and fields["package"] == fields.get("job", [])[:1]
    if is_packaged:
        del fields["package"]
    headings = [heading for each in fields.values() for heading in each]
    if len({*headings, SHEET_NAME}) <= len(headings):
        # On screen, a column has one meaning.
        raise InputError(())
    answers = Answers(
        meanings_of(fields, mapping.crews),
        {fields[name][0]: unit for name, unit in mapping.units.items() if name in fields},
        {name: {code_key(k): v for k, v in each.items()} for name, each in mapping.values.items()},
        dict(mapping.defaults),
        {x: dict.fromkeys(map(code_key, each), True) for x, each in mapping.only.items()},
        dict.fromkeys(mapping.skip, False),
        PACKAGE if is_packaged else mapping.operations or SUMMED,
    )
    return SavedMatch(path, "", answers, len(mapping.sheets) > 1 or mapping.sheets == ["all"])
