"""The JSON Schemas that state each file's fields, and the limits on the size of any file."""

import json
import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from ..bundled_files import bundled
from ..domain.errors import InputError, input_error

Schema = Mapping[str, Any]


@cache
def load_schema(name: str) -> Schema:
    schema: Schema = json.loads(bundled("schemas", f"{name}.schema.json").read_text("utf-8"))
    return schema


def name_key(name: object) -> str:
    """`Set-up Workers`, `setup_workers` and `SETUPWORKERS` are one name."""
    return re.sub(r"[\W_]+", "", str(name)[:200].casefold())


def spellings(fields: Mapping[str, Schema]) -> dict[str, str]:
    """Each accepted spelling's key -> the field it names. A field's own name always wins."""
    aliases: Iterable[tuple[str, str]] = (
        (alias, name) for name, field in fields.items() for alias in field.get("x-aliases", ())
    )
    return {name_key(alias): name for alias, name in aliases} | {name_key(n): n for n in fields}


def defaults(schema: Schema) -> dict[str, Any]:
    return {name: field.get("default") for name, field in schema["properties"].items()}


MOST_BYTES = 50 * 1024 * 1024
MOST_ROWS = 200_000
MOST_COLUMNS = 1_100
MOST_CELLS = 3_000_000
MOST_YAML_DEPTH = 20
MOST_YAML_ALIASED_VALUES = 100_000


class LimitError(InputError):
    """Stops all reading at once, where another fault would wait for the rest."""


def over_limit(where: object, message: str) -> LimitError:
    return LimitError(input_error(where, message).faults)
