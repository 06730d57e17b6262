"""Several values typed into one cell."""

import re
from collections.abc import Container

from ...domain.case import code_key
from ...domain.shop import workers_sum
from .cells import NOTHING

LAG = r"\d+(?:\.\d+)?(?: ?[a-z%]+\??)?"
TYPED_LINK = re.compile(rf"(.*?\S)( ?)(FS|SS|FF|SF)(?: ?([-+] ?{LAG})(?:\.\.([-+]?{LAG}))?)?", re.I)
# As GanttProject writes them, `2-FF` and `1-FS=P-1D`; and as Primavera does, `A100: SS 2`.
OTHER_LINKS = (
    re.compile(r"(.*?\S)-(FS|SS|FF|SF)(?:[=>]P(-?\d+)D)?", re.I),
    re.compile(rf"(.*?\S)(?: ?: ?| ?\(| |-)(FS|SS|FF|SF) ?([-+]? ?{LAG})?\)?", re.I),
)
BARE_LAG = re.compile(rf"(.*?\S)( ?)()(\+ ?{LAG})()", re.I)
CREW = re.compile(r"(.+?)(?: +[x*\u00d7] *| *[:=(] *| +)(\d{1,5}(?:\.\d{1,3})?)\)?", re.IGNORECASE)


def split_codes(text: str | None, known: Container[str] = ()) -> list[str]:
    """`known` holds the keys of codes, which stay whole even if they hold a comma."""
    codes: list[str] = []
    for part in re.split(r"[;\n]", text or ""):
        for piece in (
            each.strip() for each in ([part] if code_key(part) in known else re.split("[,|]", part))
        ):
            if piece and (code_key(piece) in known or piece.lower() not in NOTHING - {"na"}):
                codes.append(piece)
    return list({code_key(code): code for code in codes}.values())


def split_link(text: str, known: Container[str]) -> tuple[str, dict[str, str]]:
    """The code, and the link's cells, from a form such as `J1 SS+2..4` or `3FS+2 days`."""
    if code_key(text) in known:
        return text, {}
    for form in (TYPED_LINK, BARE_LAG):
        if found := form.fullmatch(text):
            code, space, kind, least, most = found.groups()
            is_other = code.endswith(("-", ":", "("))
            if code_key(code) in known or (kind and (space or least) and not is_other):
                cells = {"type": (kind or "FS").upper(), "min_lag": least or "0", "max_lag": most}
                return code, {name: cell for name, cell in cells.items() if cell}
    for found in filter(None, (form.fullmatch(text) for form in OTHER_LINKS)):
        return found[1], {"type": found[2].upper(), "min_lag": found[3] or "0"}
    return text, {}


def split_crew(text: str) -> tuple[str, float] | None:
    """The shop and its workers, from a form such as `31F x2`."""
    found = CREW.fullmatch(text)
    return (found[1], workers_sum(float(found[2]))) if found else None
