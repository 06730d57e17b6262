"""How one system's files are read. This is what a saved match holds."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ....tables.mappings.guesses import LISTS
from ....tables.mappings.mapping import CrewColumns
from .kinds import label_of

# As the reading of a value, such as a priority.
LEAVE_OUT = "(leave out)"
APART, SUMMED, PACKAGE = "apart", "summed", "package"
# Several columns may give each of these.
JOINED = ("job", "requirement", "description", "equipment", "package", "boat", *LISTS)
OF_A_CREW = ("shop", "workers", "duration", "man_hours")


class Meaning(NamedTuple):
    """A column that is not read has no `field`. One of a further crew has the number of that
    `assisting` shop, or else the `trade` whose column it is.
    """

    field: str = ""
    assisting: int = 0
    trade: str = ""

    @property
    def words(self) -> str:
        label = label_of(self.field)
        if self.assisting:
            return f"Assisting shop {self.assisting}" + f": {label.lower()}" * (
                self.field != "shop"
            )
        return f"{label} of the shop {self.trade}" if self.trade else label or "(not read)"


NOT_READ = Meaning()


@dataclass
class Answers:
    """`columns` and `units` go by heading, `values` and `defaults` by field.

    `wanted` says, by heading and value, whether such rows are read, and `marked` whether the
    hidden and the struck-out ones are. What is absent from any of these has not been answered.
    """

    columns: dict[str, Meaning] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    values: dict[str, dict[str, str]] = field(default_factory=dict)
    defaults: dict[str, str] = field(default_factory=dict)
    wanted: dict[str, dict[str, bool]] = field(default_factory=dict)
    marked: dict[str, bool] = field(default_factory=dict)
    operations: str = APART
    date_order: str = ""
    decimal_mark: str = ""
    workdays: str = ""
    hours_per_day: str = ""

    def give(self, heading: str, meaning: Meaning, has_crews: bool) -> None:
        """A second shop, or its workers, is an assisting one. Any other field that can have only
        one column is taken from the column that had it.
        """
        self.columns.pop(heading, None)
        self.units.pop(heading, None)
        is_plain = meaning == Meaning(meaning.field)
        if meaning.field and not (is_plain and meaning.field in JOINED):
            taken = {*self.columns.values()}
            if has_crews and is_plain and meaning.field in ("shop", "workers"):
                while meaning in taken:
                    meaning = Meaning(meaning.field, meaning.assisting + 1)
            self.columns |= {x: NOT_READ for x, old in self.columns.items() if old == meaning}
        self.columns[heading] = meaning

    def fields(self) -> dict[str, list[str]]:
        """The headings of each field, apart from those of further crews."""
        found = defaultdict(list)
        for heading, meaning in self.columns.items():
            if meaning.field and meaning == Meaning(meaning.field):
                found[meaning.field].append(heading)
        return dict(found)

    def crews(self) -> list[CrewColumns]:
        found: dict[tuple[int, str], dict[str, str]] = defaultdict(dict)
        for heading, (name, assisting, trade) in self.columns.items():
            if assisting or trade:
                found[assisting, trade][name] = heading
        in_order = sorted(found, key=lambda crew: crew[0])
        return [CrewColumns(found[crew], crew[1]) for crew in in_order]


def meanings_of(
    fields: Mapping[str, Iterable[str]], crews: Iterable[CrewColumns]
) -> dict[str, Meaning]:
    """By heading."""
    found = {heading: Meaning(name) for name, each in fields.items() for heading in each}
    assisting = 0
    for crew in crews:
        assisting += not crew.shop
        for name, heading in crew.headings.items():
            found[heading] = Meaning(name, 0 if crew.shop else assisting, crew.shop)
    return found
