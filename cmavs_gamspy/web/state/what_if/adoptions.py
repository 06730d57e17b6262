"""The record of a case's adopted what-ifs.

It lies beside them and not in them, so that deleting one never stands in the way of Undo.
"""

import json
from contextlib import suppress
from pathlib import Path

from ....tables.writing.held_files import content_of
from ....tables.writing.writer import Contents
from ..folder import WHAT_IFS
from ..open_case import OpenCase

# No what-if's name begins with a dot.
ADOPTED = ".adopted.json"


def _path(real: OpenCase) -> Path:
    return real.folder.path(real.runs.home / WHAT_IFS / ADOPTED)


def adoptions(real: OpenCase) -> dict[str, str]:
    """By each what-if's identity, the digest of its case as it was when it was adopted."""
    with suppress(ValueError, TypeError, KeyError):
        return dict(json.loads(content_of(_path(real)) or b"")["adopted"])
    return {}


def with_adoption(real: OpenCase, identity: str, case_digest: str) -> Contents:
    told = {"format": 1, "adopted": adoptions(real) | {identity: case_digest}}
    return {_path(real): json.dumps(told).encode()}
