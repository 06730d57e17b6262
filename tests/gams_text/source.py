"""Compile time: comments, dollar control and syntax."""

import re
from functools import cache
from pathlib import Path

from lark import Lark, LarkError


class GamsError(Exception):
    """GAMS would refuse this, or the reader does not know it."""


def require(holds, message):
    if not holds:
        raise GamsError(message)


@cache
def _parser():
    return Lark(Path(__file__).with_name("grammar.lark").read_text("utf-8"), parser="lalr")


def parse(path, arguments):
    lines = _Compiler(path.parent, dict(arguments)).lines(path)
    try:
        return _parser().parse("\n".join(lines) + "\n").children
    except LarkError as error:
        raise GamsError(f"syntax: {error}") from None


class _Compiler:
    def __init__(self, folder, variables):
        self.folder = folder
        self.variables = variables
        self.delimited = False

    def lines(self, path):
        in_text = False
        for line in path.read_text("ascii").splitlines():
            if in_text or line == "$onText":
                in_text = line != "$offText"
            elif line.startswith("$"):
                yield from self._dollar(line)
            elif not line.startswith("*"):
                line = re.sub(r"%(\w+)%", self._variable, line)
                yield line.replace(",", " ") if self.delimited else line
        require(not in_text, "$onText is never closed")

    def _variable(self, match):
        require(match[1] in self.variables, f"{match[0]} is not set")
        return str(self.variables[match[1]])

    def _dollar(self, line):
        match line.split():
            case ["$title", *_] | ["$onListing" | "$offListing"]:
                pass
            case ["$onEmpty" | "$offDigit"]:
                yield line
            case ["$onDelim" | "$offDelim"]:
                self.delimited = line == "$onDelim"
            case ["$if", "not", "set", name, "$set", same, value] if name == same:
                self.variables.setdefault(name, value)
            case ["$include", name] if (path := self.folder / name.strip('"')).is_file():
                yield from self.lines(path)
            case _:
                raise GamsError(f"cannot follow {line}")
