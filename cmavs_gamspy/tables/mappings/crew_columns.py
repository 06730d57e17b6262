"""Finds the further crews in a table's headings: a column for each trade, or assisting shops."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

from ..formats.sheet import Cell
from ..header import Headings
from ..schema import Schema, name_key
from ..values.cells import cell_text, is_readable, says_nothing
from ..values.time_spans import REPEAT, split_unit
from .mapping import CrewColumns

Columns = Mapping[str, Sequence[Cell]]
CREW_FIELDS = ("shop", "workers", "man_hours")
ROLE = re.compile(
    r"(?:(lead|primary|main|1st)|(assist(?:ing|ant)?|asst|support(?:ing)?|second(?:ary)?|2nd|helper"
    r"|other)|(3rd|third))?[ ._-]*(.*?)[ _#-]*(?:\(?([1-9])\)?)?",
    re.I,
)
NAVY_ROLE = re.compile(r"(lwc|awcs?|assist(?:s|ing)?$)[ _-]*(\d?)[ _-]*(.*)", re.I)
# A role is whether the shop assists, and its number.
LEAD_ROLE = (False, 1)
LABOUR = r"(?:(?:man|person)[ _-]?)?(?:hours|hrs)|m/?h|md|mhrs|(?:man|person)[ _-]?days"
OF_TRADE = {
    name: (
        re.compile(rf"(.+?)[ _(-]+(?:{words})\.?\)?", re.I),
        re.compile(rf"(?:{words})[ _(:-]+(.+?)\)?", re.I),
    )
    for name, words in (("man_hours", LABOUR), ("workers", "men|workers|people|persons"))
}
NO_TRADE = re.compile(
    r"(?<![a-z])(act(ual)?|total|sum|rem(aining)?|plan(ned)?|est(imated?)?|budget(ed)?|earned|spent"
    r"|overtime|ot|st|running|run|elapsed|baseline|used|left|booked|charged|min|max|std|standard"
    r"|regular|per|to|of|no|man|person|work(ed|ing)?|labou?r|down(time)?|forecast|original|last"
    r"|due|interval|duration|lag|float|required|needed|available|clock|time|variance|\d"
    r"|travel|setup|set-up|wait(ing)?|idle|lost|delay|day|night"
    r"|week|wk|mon|tue|wed|thu|fri|sat|sun|(mon|tues|wednes|thurs|fri|satur|sun)day)(?![a-z])",
    re.I,
)


def crews_in(columns: Columns, headings: Headings) -> tuple[dict[str, str], list[CrewColumns]]:
    """Among these columns: the headings of a lead shop by field, and the crews beside it."""
    lead, assisting = _by_role(columns, headings)
    taken = {*lead.values(), *(x for crew in assisting for x in crew.headings.values())}
    trades: dict[str, dict[str, str]] = defaultdict(dict)
    for heading, cells in columns.items():
        for name, forms in () if heading in taken or headings.field(heading) else OF_TRADE.items():
            found = next(filter(None, (form.fullmatch(heading) for form in forms)), None)
            field = headings.schema["properties"][name]
            is_trade = found and found[1] not in columns and not NO_TRADE.search(found[1])
            if found and is_trade and _mostly_read(cells, field):
                trades[found[1].strip().upper()][name] = heading
    by_trade = [CrewColumns(each, shop) for shop, each in trades.items() if len(trades) > 1]
    return lead, [*by_trade, *assisting]


def _by_role(columns: Columns, headings: Headings) -> tuple[dict[str, str], list[CrewColumns]]:
    roles: dict[tuple[bool, int], dict[str, str]] = defaultdict(dict)
    last_shop = LEAD_ROLE
    for position, heading in enumerate(columns):
        found = ROLE.fullmatch(_spelt_out(REPEAT.sub("", heading)))
        assert found
        is_lead, assists, is_third, rest, number = found.groups()
        name = "shop" if name_key(rest) in ("wc", "shops") else headings.field(rest)
        name = "duration" if name == "elapsed_hours" and split_unit(rest)[1] else name
        if REPEAT.search(heading):
            # A repeated heading goes with the shop before it.
            role = (True, -position) if name == "shop" else last_shop
        elif is_lead or assists or is_third or number:
            role = (bool(assists), 3 if is_third else int(number or 1))
        else:
            continue
        # The lead shop's time is the job's, and a `Lead time` is no time of work.
        if name in CREW_FIELDS or (name == "duration" and role != LEAD_ROLE):
            roles[role].setdefault(name, heading)
            last_shop = role if name == "shop" else last_shop
    lead = {k: x for k, x in roles.pop(LEAD_ROLE, {}).items() if not REPEAT.search(x)}
    assisting = [CrewColumns(each) for each in roles.values() if "shop" in each]
    return lead if assisting else {}, assisting


def _spelt_out(heading: str) -> str:
    """The Navy's LWC and AWC are the lead and the assisting work center."""
    if not (found := NAVY_ROLE.fullmatch(heading)):
        return heading
    role = "lead" if found[1].lower() == "lwc" else "assist"
    return f"{role} {found[3] or 'shop'} {found[2]}".strip()


def _mostly_read(cells: Sequence[Cell], field: Schema) -> bool:
    filled = [cell for cell in {*cells[:200]} if cell_text(cell) and not says_nothing(cell, field)]
    return 2 * sum(is_readable(cell, field) for cell in filled) >= len(filled)
