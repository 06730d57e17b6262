"""Holds the arguments of a public function to its annotations, and says what it takes."""

from collections.abc import Iterable, Mapping
from os import PathLike
from types import NoneType, UnionType
from typing import Any, Union, get_args, get_origin

from ..domain.errors import input_error
from ..domain.phrases import listed

NOUNS: dict[Any, str] = {
    bool: "True or False",
    int: "a whole number",
    float: "a number",
    str: "text",
    PathLike: "a path",
    Mapping: "a dict",
    Iterable: "a list",
}


def plain_value(value: Any) -> Any:
    """NumPy's numbers as Python's, and a pandas Series as a dict."""
    if type(value).__module__ == "numpy" and not getattr(value, "ndim", 1):
        return value.item()
    return value.to_dict() if type(value).__name__ == "Series" else value


def accepted(name: str, value: Any, annotation: Any) -> Any:
    choices = get_args(annotation) if get_origin(annotation) in (Union, UnionType) else [annotation]
    kinds = tuple(get_origin(each) or each for each in choices)
    if Any in kinds or (Iterable in kinds and isinstance(value, Iterable)):
        return value
    value = plain_value(value)
    if kinds == (bool,) and isinstance(value, int | NoneType):
        return bool(value)
    if isinstance(value, int) and float in kinds:
        value = float(value)
    if isinstance(value, kinds) and not isinstance(value, bool):
        return value
    shown = (
        kind for kind in kinds if kind is not NoneType and (kind, PathLike in kinds) != (str, True)
    )
    wanted = listed((NOUNS.get(kind, f"a {kind.__name__}") for kind in shown), last="or")
    raise input_error(name, f"is of the type {type(value).__name__}. Pass {wanted}.")
