"""One element of a Project file, with its values read as Project really writes them."""

import re
from collections.abc import Callable, Iterator
from datetime import datetime
from functools import cached_property
from math import isfinite
from typing import TypeVar
from xml.etree.ElementTree import Element

from ..domain.errors import Place, input_error
from ..tables.parse_context import quoted
from ..tables.values.cells import CONTROL, cell_text
from ..tables.values.dates import YEARS
from . import fields

Value = TypeVar("Value")
SPAN = re.compile(r"(-?)P(?:(-?[\d.]+)D)?(?:T(?:(-?[\d.]+)H)?(?:(-?[\d.]+)M)?(?:(-?[\d.]+)S)?)?")
LARGEST = 1e15


class Part:
    """One element. Only its own children count: the same names recur further down."""

    def __init__(self, element: Element, file: str) -> None:
        self.element = element
        self.file = file

    @cached_property
    def uid(self) -> str:
        return self.text("UID")

    @property
    def place(self) -> Place:
        return Place(self.file, int(self.element.get("line", 0)) or None)

    def parts(self, path: str) -> Iterator["Part"]:
        return (Part(each, self.file) for each in self.element.iterfind(path))

    def rows(self, path: str) -> list["Part"]:
        """Tasks or resources, less blank rows and the one that stands for the whole project."""
        return [row for row in self.parts(path) if row.uid != "0" and not row.flag("IsNull")]

    def text(self, tag: str) -> str:
        return CONTROL.sub("", cell_text(self.element.findtext(tag)))

    def flag(self, tag: str) -> bool:
        return self.text(tag).lower() in ("1", "true")

    def number(self, tag: str, otherwise: float = 0) -> float:
        found = self._read(tag, _number, "a number")
        return otherwise if found is None else found

    def minutes(self, tag: str) -> float | None:
        return self._read(tag, _minutes, "a duration such as PT8H0M0S")

    def moment(self, tag: str) -> datetime | None:
        return self._read(tag, _moment, f"a date between {YEARS[0]} and {YEARS[-1]}")

    def custom(self, field: fields.Field) -> "Part | None":
        found = self.parts("ExtendedAttribute")
        return next((each for each in found if each.text("FieldID") == str(field.id)), None)

    def custom_text(self, field: fields.Field) -> str:
        return found.text("Value") if (found := self.custom(field)) else ""

    def _read(self, tag: str, convert: Callable[[str], Value], kind: str) -> Value | None:
        if (text := self.text(tag)) in ("", "NA"):
            return None
        try:
            return convert(text)
        except ValueError:
            place = next(self.parts(tag)).place
            raise input_error(place, f"{tag} {quoted(text)} is not {kind}. Correct it.") from None


def _number(text: str) -> float:
    if not isfinite(number := float(text.replace(",", "."))) or abs(number) > LARGEST:
        raise ValueError(text)
    return number


def _minutes(text: str) -> float:
    if not (match := SPAN.fullmatch(text)):
        raise ValueError(text)
    days, hours, minutes, seconds = (_number(part or "0") for part in match.groups()[1:])
    return (-1 if match[1] else 1) * (1440 * days + 60 * hours + minutes + seconds / 60)


def _moment(text: str) -> datetime:
    moment = datetime.fromisoformat(text).replace(tzinfo=None)
    if moment.year not in YEARS:
        raise ValueError(text)
    return moment
