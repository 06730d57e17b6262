"""Expressions, checked once and turned into functions of `at`: the label of each index."""

import operator
from itertools import product

from .source import GamsError, require

OPERATORS = {
    **{"plus": operator.add, "minus": operator.sub},
    **{"times": operator.mul, "divided": operator.truediv},
    **{"<": operator.lt, "<=": operator.le, "=": operator.eq},
    **{">": operator.gt, ">=": operator.ge, "<>": operator.ne},
}
VARIABLES = ("binary", "free")


class Algebra:
    """`controlled` names the indices that the enclosing statement runs over."""

    def __init__(self, symbols, controlled=frozenset()):
        self.symbols = symbols
        self.controlled = controlled

    def over(self, names, condition):
        """A function that yields once for each combination, and the algebra inside."""
        names = [name.lower() for name in names]
        fresh = len({*names, *self.controlled}) == len(names) + len(self.controlled)
        require(fresh, f"one of {names} is already controlled")
        members = [self.symbols.members(self.symbols.index(name)) for name in names]
        inside = Algebra(self.symbols, self.controlled | set(names))
        holds = inside.number(condition) if condition else lambda at: True

        def each(at):
            for labels in product(*members):
                at.update(zip(names, labels, strict=True))
                if holds(at):
                    yield labels

        return each, inside

    def number(self, tree):
        match tree.data, tree.children:
            case "number", [text]:
                value = float(text)
                return lambda at: value
            case "card", [name]:
                size = len(self.symbols.find(name, "set").data)
                return lambda at: size
            case "reference", [name, suffix, arguments]:
                data, key = self._data(name, suffix, arguments)
                return lambda at: data.get(key(at), 0)
            case "total", [over, body]:
                each, inside = self.over(over.children[0].children, over.children[1])
                term = inside.number(body)
                return lambda at: sum(term(at) for _ in each(at))
            case "denial", [operand]:
                test = self.number(operand)
                return lambda at: not test(at)
        left, right = self.number(tree.children[0]), self.number(tree.children[-1])
        if tree.data == "both":
            return lambda at: bool(left(at) and right(at))
        if tree.data == "either":
            return lambda at: bool(left(at) or right(at))
        apply = OPERATORS[tree.children[1] if tree.data == "comparison" else tree.data]
        return lambda at: apply(left(at), right(at))

    def linear(self, tree):
        """A function that adds `factor` times the expression to a row. None keys the constant."""
        if not self._has_variable(tree):
            constant = self.number(tree)
            return lambda at, factor, row: _add(row, None, factor * constant(at))
        match tree.data, tree.children:
            case "reference", [name, None, arguments]:
                symbol = self.symbols.find(name, *VARIABLES)
                key = self.key(symbol, arguments.children)
                # A lag that falls off its set drops the term, and keeps the row.
                return lambda at, f, row: None in key(at) or _add(row, (symbol, key(at)), f)
            case "total", [over, body]:
                each, inside = self.over(over.children[0].children, over.children[1])
                term = inside.linear(body)
                return lambda at, factor, row: [term(at, factor, row) for _ in each(at)]
            case "plus" | "minus", [left, right]:
                first, second = self.linear(left), self.linear(right)
                sign = 1 if tree.data == "plus" else -1
                return lambda at, f, row: (first(at, f, row), second(at, sign * f, row))
            case "times", [left, right] if not self._has_variable(left):
                scale, term = self.number(left), self.linear(right)
                return lambda at, factor, row: (k := scale(at)) and term(at, factor * k, row)
        raise GamsError(f"{tree.data} of a variable is not linear, or not known here")

    def key(self, symbol, arguments):
        require(len(arguments) == len(symbol.domain), f"wrong dimension for {symbol.name}")
        parts = [
            self._label(each.children, domain or symbol)
            for each, domain in zip(arguments, symbol.domain, strict=True)
        ]
        return lambda at: tuple([part(at) for part in parts])

    def _label(self, argument, domain):
        name = argument[0].lower()
        if argument[0].type == "TEXT":
            label = name.strip('"')
            require((label,) in domain.data, f"domain violation: {name}")
            return lambda at: label
        require(self.symbols.index(name) is domain, f"domain violation: {name}")
        require(name in self.controlled, f"{name} is not controlled")
        if argument[1] is None:
            return operator.itemgetter(name)
        labels = self.symbols.ordered_members(domain)
        earlier = dict(zip(labels[int(argument[1]) :], labels, strict=False))
        return lambda at: earlier.get(at[name])

    def _data(self, name, suffix, arguments):
        if suffix in ("modelStat", "objEst"):
            return self.symbols.find(name, "model").data, lambda at: suffix
        require(suffix in (None, "l"), f"the suffix {suffix} is not known")
        symbol = self.symbols.find(name, *(VARIABLES if suffix else ("set", "parameter")))
        return symbol.data, self.key(symbol, arguments.children)

    def _has_variable(self, tree):
        names = (each.children[0] for each in tree.find_data("reference") if not each.children[1])
        kinds = (*VARIABLES, "set", "parameter")
        return any(self.symbols.find(name, *kinds).kind in VARIABLES for name in names)


def _add(row, column, coefficient):
    row[column] = row.get(column, 0) + coefficient
