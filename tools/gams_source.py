"""Renders gams/cmavs.gms from the GAMSPy formulation, through calls that need no licence."""

import re
import textwrap
from pathlib import Path
from typing import Any

from gamspy import Alias, Container, Parameter, Set
from jinja2 import StrictUndefined, Template

from cmavs_gamspy.engines.gams.formulation import Definition, formulate

WIDTH = 88


def gams_source() -> str:
    container = Container()
    formulation = formulate(container)
    symbols = container.getSymbols()
    text = Path(__file__).with_name("cmavs.gms.jinja").read_text("utf-8")
    template = Template(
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


def _lines(text: str, depth: int = 0) -> str:
    """Breaks a long expression between its outermost terms."""
    indent = "    " * (depth + 1)
    if len(indent + text) <= WIDTH or depth > 2:
        return indent + text
    cuts = [
        match.start()
        for match in re.finditer(r"(?<= )([-+]|=[elg]=) |(?<=\),)", text)
        if text.count("(", 0, match.start()) - text.count(")", 0, match.start()) == depth
    ]
    if not cuts:
        return _lines(text, depth + 1)[4:]
    parts = [text[a:b].rstrip() for a, b in zip([0, *cuts], [*cuts, None], strict=True)]
    lines = [indent + parts[0]] if len(parts[0]) < WIDTH - 8 else [_lines(parts[0], depth + 1)[4:]]
    for part in parts[1:]:
        fits = len(indent + part) <= WIDTH
        lines.append(indent + part if fits else _lines(part, depth + 1)[4:])
    return "\n".join(lines)
