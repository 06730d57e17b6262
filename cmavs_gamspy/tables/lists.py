"""Several values typed into one cell."""

import re
from collections.abc import Container

from ..domain.case import code_key

NOTHING = frozenset({"-", "none", "n/a"})


def split_codes(text: str | None, known: Container[str] = ()) -> list[str]:
    """`known` holds the keys of codes, which stay whole even if they hold a comma."""
    codes: list[str] = []
    for part in re.split(r"[;\n]", text or ""):
        whole = code_key(part) in known
        pieces = (piece.strip() for piece in ([part] if whole else re.split("[,|]", part)))
        codes += [piece for piece in pieces if piece and (whole or piece.lower() not in NOTHING)]
    return list({code_key(code): code for code in codes}.values())
