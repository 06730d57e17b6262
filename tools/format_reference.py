"""Renders the reference pages on the file formats from the JSON Schemas."""

from collections.abc import Iterable, Iterator

from cmavs_gamspy.tables.schema import Schema, load_schema
from cmavs_gamspy.tables.values.schema_errors import allowed_range


def reference_page(title: str, lead: str, names: Iterable[str]) -> str:
    lines = [f"# {title}", "", "<!-- Made from schemas/ by `python -m tools.render`. -->", "", lead]
    for name in names:
        schema = load_schema(name)
        lines += ["", f"## {schema['title']}", "", schema["description"], ""]
        lines += ["| Field | Holds | If absent | Meaning |", "| --- | --- | --- | --- |"]
        lines += _rows(schema)
    return "\n".join(lines) + "\n"


def _rows(schema: Schema, prefix: str = "") -> Iterator[str]:
    for name, field in schema["properties"].items():
        default = field.get("default", "")
        absent = {True: "yes", False: "no"}[default] if isinstance(default, bool) else default
        absent = "**required**" if name in schema.get("required", ()) else absent
        if field.get("x-heading-required"):
            absent = f"{absent}{'; ' * bool(absent)}**the column is required**"
        meaning = field.get("description", "")
        if aliases := field.get("x-aliases"):
            meaning += f" Also headed: {', '.join(aliases)}."
        yield f"| `{prefix}{name}` | {_holds(field)} | {absent} | {meaning} |"
        inner = field.get("items") or field.get("additionalProperties") or field
        inner, levels = inner.get("anyOf", [inner])[-1], 1
        if "propertyNames" in inner:
            inner, levels = inner["additionalProperties"], 2
        if "properties" in inner:
            named = "NAME." * levels if isinstance(field.get("additionalProperties"), dict) else ""
            yield from _rows(inner, f"{prefix}{name}.{named}")


def _holds(field: Schema) -> str:
    if "anyOf" in field:
        return " or ".join(map(_holds, field["anyOf"]))
    if "enum" in field:
        return ", ".join(field["enum"])
    if field.get("x-unit") in ("days", "hours"):
        elapsed = " or 3ed" * ("x-elapsed" in field)
        return f"{field['x-unit']} {allowed_range(field)}, or a time such as 16h{elapsed}"
    if "const" in field:
        return str(field["const"])
    match field["type"]:
        case "integer":
            return (
                f"whole number {allowed_range(field)}{', a date or an event' * ('x-date' in field)}"
            )
        case "number":
            places = f", to {field['x-places']} decimals" if "x-places" in field else ""
            return f"number {allowed_range(field)}{places}"
        case "array":
            return f"list of: {_holds(field['items'])}"
        case "object" if "properties" not in field:
            return f"for each name or code: {_holds(field['additionalProperties'])}"
        case "object":
            return "the keys below"
        case "boolean":
            return "yes, no"
    return str(field.get("format", "code" if "pattern" in field else "text"))
