"""Values as YAML text that any YAML reader takes the way we mean it."""

import json
import re
from collections.abc import Mapping
from typing import Any

PLAIN = re.compile(r"[A-Za-z]([\w ./()&+'-]*[\w.)])?")
KEYWORDS = frozenset({"y", "n", "yes", "no", "on", "off", "true", "false", "null"})


def flow(value: Any) -> str:
    """On one line."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{flow(k)}: {flow(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(flow, value)) + "]"
    if isinstance(value, float):
        # YAML 1.1 reads 1e-05 as text.
        return re.sub(r"^(-?\d+)e", r"\1.0e", repr(value)).removesuffix(".0")
    if isinstance(value, str) and (not PLAIN.fullmatch(value) or value.lower() in KEYWORDS):
        return json.dumps(value, ensure_ascii=False)
    return "null" if value is None else str(value)


def block(values: Mapping[str, Any], depth: int = 1, indent: str = "") -> str:
    """`depth` levels of keys get a line each. Every line begins with its line break."""
    return "".join(
        f"\n{indent}{flow(key)}:"
        + (
            block(value, depth - 1, indent + "  ")
            if depth > 1 and value and isinstance(value, Mapping)
            else f" {flow(value)}"
        )
        for key, value in values.items()
    )
