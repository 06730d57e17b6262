"""Renders gams/cmavs.gms from the GAMSPy formulation, through calls that need no licence."""

import re
import textwrap
from itertools import pairwise
from pathlib import Path
from typing import Any

from gamspy import Alias, Container, Parameter, Set
from jinja2 import StrictUndefined, Template

from cmavs_gamspy.engines.gams.formulation import Definition, formulate

WIDTH = 88
LOOSEST_FIRST = (r"=[elg]= ", r"(?<=,)", r"(?<= )and ", r"(?<= )[-+] ")


def gams_source() -> str:
    container = Container()
    formulation = formulate(container)
    symbols = container.getSymbols()
    text = Path(__file__).with_name("cmavs.gms.jinja").read_text("utf-8")
    template: Template = Template(
        text, trim_blocks=True, keep_trailing_newline=True, undefined=StrictUndefined
    )
    return template.render(
        data=[
            (_declaration(symbol), None if isinstance(symbol, Alias) else symbol.name)
            for symbol in symbols
            if isinstance(symbol, Set | Alias | Parameter)
        ],
        variables=[_declaration(symbol) for symbol in container.getVariables()],
        equations=[_equation(each) for each in formulation.definitions],
    )


def _declaration(symbol: Any) -> str:
    """Without GAMSPy's empty data statement, which the real data could not then refill."""
    text: str = symbol.getDeclaration().removesuffix(";").removesuffix(" / /")
    return text[0].upper() + text[1:]


def _equation(each: Definition) -> tuple[str, str, str, str]:
    head: Any = each.equation[each.indices]
    if each.condition is not None:
        head = head.where[each.condition]
    meaning = textwrap.fill(each.meaning, WIDTH, initial_indent="* ", subsequent_indent="* ")
    return meaning, _declaration(each.equation), head.gamsRepr(), _lines(each.relation.gamsRepr())


def _lines(text: str, indent: str = "    ") -> str:
    """Breaks a long expression at its loosest operator, or else inside its last brackets."""
    if len(indent + text) <= WIDTH:
        return indent + text

    def outermost(pattern: str) -> list[int]:
        found = (match.start() for match in re.finditer(pattern, text))
        return [at for at in found if text.count("(", 0, at) <= text.count(")", 0, at)]

    for operator in LOOSEST_FIRST:
        if cuts := [at for at in outermost(operator) if 0 < at < len(text)]:
            parts = (text[a:b].rstrip() for a, b in pairwise([0, *cuts, len(text)]))
            return "\n".join(_lines(part, indent) for part in parts)
    opening = outermost(r"\(")[-1] + 1
    return f"{indent}{text[:opening]}\n{_lines(text[opening:], indent + '    ')}"
