"""Declared names and their data. Names and labels ignore case, as in GAMS."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from .source import GamsError, require

RESERVED = re.compile(
    "abort|acronym|alias|all|and|binary|card|diag|display|else|eps|eq|equation|file|for|free|ge|"
    "gt|if|inf|integer|le|loop|lt|model|na|ne|no|not|option|or|ord|parameter|prod|put|sameas|"
    "scalar|set|smax|smin|solve|sum|system|table|until|using|variable|while|xor|yes"
)
LONGEST_LABEL = 63
MOST_DIGITS = 15


@dataclass(eq=False)
class Symbol:
    """`domain` holds sets, or None for the universe. `data` is by tuple of lower-case labels."""

    name: str
    kind: str
    domain: list = field(default_factory=list)
    data: dict = field(default_factory=dict)


class Symbols:
    def __init__(self):
        self.named = {}
        self.spelling = {}
        self.switches = set()

    def find(self, name, *kinds):
        require(name.lower() in self.named, f"{name} is not declared")
        symbol = self.named[name.lower()]
        require(symbol.kind in kinds, f"{name} is a {symbol.kind}, not a {' or '.join(kinds)}")
        return symbol

    def index(self, name):
        found = self.find(name, "set")
        require(found.domain == [None], f"{name} cannot serve as an index")
        return found

    def add(self, name, symbol):
        require(not RESERVED.fullmatch(name.lower()), f"{name} is a reserved word")
        require(name.lower() not in self.named, f"{name} is declared twice")
        self.named[name.lower()] = symbol
        return symbol

    def declare(self, name, kind, domain=()):
        sets = [None if each == "*" else self.index(each) for each in domain]
        return self.add(name, Symbol(str(name), kind, sets))

    def load(self, symbol, records):
        require(records or "$onEmpty" in self.switches, f"{symbol.name} is empty")
        for record in records:
            labels, number = re.findall('"([^"]*)"', record), record.rpartition('"')[2].strip()
            shaped = len(labels) == len(symbol.domain) and bool(number) == (symbol.kind != "set")
            require(shaped, f"{record} does not suit {symbol.name}")
            key = tuple(map(self._label, labels, symbol.domain))
            require(key not in symbol.data, f"{record} is in {symbol.name} twice")
            symbol.data[key] = self._number(number) if number else 1

    def _label(self, text, domain):
        require(len(text) <= LONGEST_LABEL, f"the label {text} is too long")
        label = text.lower()
        require(domain is None or (label,) in domain.data, f"domain violation: {text}")
        self.spelling.setdefault(label, text)
        return label

    def _number(self, text):
        try:
            digits = len(Decimal(text).as_tuple().digits)
        except ArithmeticError:
            raise GamsError(f"{text} is not a number") from None
        require(digits <= MOST_DIGITS or "$offDigit" in self.switches, f"too many digits: {text}")
        return float(text)

    def members(self, found):
        """In the order in which the program first met them, whatever the set's own."""
        return [label for label in self.spelling if (label,) in found.data]

    def ordered_members(self, found):
        labels = self.members(found)
        require(labels == [key[0] for key in found.data], f"{found.name} is not ordered")
        return labels
